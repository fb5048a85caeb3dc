// Holds every way in which rows share a list equal to the plain way: the text as it is, on a list for each row.
// These are chosen formulas. `generated.test.ts` has those that nobody thought of.
import { expect, test } from "vitest";
import { compile } from "../../formula/compile/coffeescript";
import { load, programOf, resultsOf } from "../../testing/engine";
import { bothWays } from "../../testing/plain-run";

const NUMBERS = [0, 0, 1, 2, 2, 2, -3.5, 0.3, 0.1 + 0.2, 7, 1e15 + 1, 1e15 + 2.5, 40, "Unknown"];
const rowsOf = (metric, values) =>
  Array.from({ length: 42 }, (_, index) => ({
    metric,
    company: `C${index % 14}`,
    year: 2020 + Math.floor(index / 14),
    value: values[(index * 5 + Math.floor(index / 14) * index) % values.length],
  })).filter((_, index) => index % 13 !== 5);
const data = await load({
  format: 1,
  metrics: [
    { name: "T+Words", valueType: "Free Text" },
    { name: "T+Topics", valueType: "Multi-Category" },
  ],
  answers: [
    ...rowsOf("T+N", NUMBERS),
    ...rowsOf("T+W", [3, 1, "Unknown", 4, 8, 5, 9]),
    ...rowsOf("T+Sector", ["Food", "Oil", "Unknown", "Mining"]),
    ...rowsOf("T+Words", ["Yes", "yes", "No", "2", "y*", "true", "Unknown"]),
    ...rowsOf("T+Topics", [["A"], ["A", "B"], ["C", "B"], "Unknown"]),
  ],
});

async function expectSameAsPlain(program) {
  const { quick, plain } = await bothWays(program, data);
  expect(quick, program.text).toEqual(plain);
}

const four = await load({
  format: 1,
  answers: [3, 1, 9, 5].map((value, index) => ({ metric: "R+a", company: `C${index}`, year: 2020, value })),
});

test.each([
  ["own > 4 and peers.sort((a, b) -> b - a)\nSUM peers[0..1]", [4, 4, 14, 14]],
  ["peers.reverse() if own > 4\nSUM peers[0..1]", [4, 4, 14, 14]],
  ["top = own > 4 and peers.sort((a, b) -> b - a)\nSUM peers[0..1]", [4, 4, 14, 14]],
  ['limit = 0\nCOUNTIF(peers, ">" + limit) if limit = own', [2, 3, 0, 1]],
  ["limit = 0\n(MAX(peers, limit * 2) for limit in [own])[0]", [9, 9, 18, 10]],
  ["limit = 0\nabove = -> MAX(peers, limit * 2)\nlimit = own\nabove()", [9, 9, 18, 10]],
  ["limit = 0\nset = -> limit = own\nset()\nMAX(peers, limit * 2)", [9, 9, 18, 10]],
  ["a = DATE(2020, 1, MAX(peers))\nb = DATE(2020, 1, MAX(peers))\nif a == b then 0 else own", [3, 1, 9, 5]],
  ["own * COUNTUNIQUE(DATE(2020, 1, MAX(peers)), DATE(2020, 1, MAX(peers)))", [6, 2, 18, 10]],
  ["own * COUNTUNIQUE(WORKDAY(9, 1, peers), WORKDAY(9, 1, peers))", [6, 2, 18, 10]],
  ["same = (list) -> list\nif same(peers.slice()) == same(peers.slice()) then 0 else own", [3, 1, 9, 5]],
  ["asked = 0\n[peers.slice(), peers.slice()].sort -> asked++\nown + asked", [4, 2, 10, 6]],
  ["asked = 0\n[peers.join(), peers.join()].toSorted -> asked++\nown + asked", [4, 2, 10, 6]],
])("each row gets its own result: %s", async (rest, expected) => {
  const text = `own = {{R+a}}\npeers = {{R+a | company: all}}\n${rest}`;
  expect(Object.values(await resultsOf(text, four))).toEqual(expected);
});

test.each(["rows = peers.map (x) -> {x}\nown / rows.length", "seen = new Set(peers)\nown / seen.size"])(
  "a table or a Set is kept where no function can tell: %s",
  (rest) => {
    const keeps = (more) =>
      programOf(`own = {{R+a}}\npeers = {{R+a | company: all}}\n${rest}${more}`, four).sharing.keepsObjects;
    expect([keeps(" + STDEV.P(peers)"), keeps(" + COUNTUNIQUE(peers)"), keeps(" + peers.map(UNIQUE)[0]")]).toEqual([
      true,
      false,
      false,
    ]);
  },
);

test("a sort with a function treats gaps, holes and ties as JavaScript does", async () => {
  const compare = (a, b) => String(a).length - String(b).length;
  const list = Object.assign(["bb", undefined, "a", null, [1], "aa"], { 7: 12 });
  const shown = (sorted) => [sorted, Object.keys(sorted)];
  const text = `own = {{R+a}}
compare = (a, b) -> String(a).length - String(b).length
list = ["bb", undefined, "a", null, [1], "aa", , 12]
shown = (sorted) -> [sorted, Object.keys sorted]
JSON.stringify [shown(list.toSorted compare), shown(list.sort compare), shown(list)]`;
  const expected = JSON.stringify([shown(list.toSorted(compare)), shown(list.sort(compare)), shown(list)]);
  expect((await resultsOf(text, four))["C0 2020"]).toBe(expected);
});

test("what was worked out from a list is forgotten when the region table changes", async () => {
  const answers = [{ metric: "R+Region", company: "Alder", year: 2020, value: "Tirol" }];
  const regional = await load({ format: 1, answers });
  const text = "own = {{R+Region}}\n{{R+Region | company: all}}.map(country).join()";
  for (const country of ["Austria", "Italy"]) {
    regional.catalog.regions = { Tirol: { country } };
    const { quick } = await bothWays(programOf(text, regional), regional);
    expect(quick.rows).toEqual([{ kind: "known", value: country }]);
  }
});

const LISTS = [
  "T+N | company: all; only: known",
  "T+N | company: Same[T+Sector]; only: known",
  "T+N | company: Same[T+Topics]; unknown: Unknown; not_researched: 0",
  "T+N | company: all; unknown: false",
  "T+N | company: all; year: -1..0; unknown: 2; not_researched: false",
  "T+Words | company: all; unknown: Unknown",
  "T+Topics | company: Same[T+Sector]; only: known",
];

const CRITERIA = [
  '""',
  '"="',
  '"<>"',
  '"yes"',
  '"<>YES"',
  '"y*"',
  '"y~*"',
  '">m"',
  '"true"',
  "true",
  "null",
  '"2"',
  '"200%"',
  "NA()",
  '"#{NA()}"',
  "1 / 0",
  "[1, 2]",
];
const LOOKUPS = [
  ...["", '"<" + ', '"<=" + ', '">" + ', '">=" + ', '"<>" + ', '"=" + '].map((sign) => `COUNTIF(list, ${sign}sought)`),
  ...["RANK", "RANK.AVG"].flatMap((name) =>
    ["", ", 1", ", 0", ", true", ', "x"'].map((more) => `${name}(sought, list${more})`),
  ),
  ...["PERCENTRANK", "PERCENTRANK.EXC"].flatMap((name) =>
    ["", ", 6", ", 0", ", 2.5"].map((more) => `${name}(list, sought${more})`),
  ),
  "PERCENTRANK(list, [][0])",
  "PERCENTRANKEXC([list]...)",
  ...["LARGE", "SMALL", "PERCENTILE", "PERCENTILE.EXC", "QUARTILE"].map((name) => `${name}(list, sought)`),
];

test.each([
  ...LISTS.map((list) => `{{${list}}}`),
  "{{T+N | company: all; only: known}}.concat([1 / 0, -1 / 0])",
  "{{T+N | company: all; only: known}}.concat([NA()])",
  '{{T+N | company: all; only: known}}.concat([DATE(1900, 1, 2), true, "7"])',
  "{{T+N | company: all; only: known}}.filter((x) -> x > 1e20)",
])("each lookup gives what a walk through the list gives: %s", { tags: ["slow"] }, async (list) => {
  for (const sought of ["{{T+N}}", "{{T+N}} + 0.25", "{{T+Words}}", `[${CRITERIA}][{{T+W}} + {{Year}} % 3 * 4 - 1]`]) {
    const program = programOf(`list = ${list}\nsought = ${sought}\nJSON.stringify [${LOOKUPS.join(", ")}]`, data);
    expect(program.sharing).toBeDefined();
    await expectSameAsPlain(program);
  }
});

test.each([
  'a["pop"]()',
  'name = "pop"\na[name]()',
  "Array::pop.call a",
  "a.length = 1",
  "Object.assign a, [own]",
  "Reflect.set a, 0, own",
  "delete a[0]",
  "a[0]++",
  "[a[0]] = [own]",
  "a.forEach (x, i, list) -> list[i] = x + own",
  "a.forEach a.pop, a",
  "a.slice(0, 1).forEach [].pop, a",
  "JSON.stringify a, [].pop",
  "arguments[1].pop()",
  'eval "a.pop()"',
  "`a.pop()`",
  "{pop} = a\npop.call a",
  "b = a\nb.pop()",
  "IF(own, a, a).pop()",
  "[a][0].pop()",
  "[a].concat([1])[0].pop()",
  "do (a) -> a.pop()",
  "take = -> {{T+N | company: all; only: known}}.pop()\nown += take() + take()",
  'o = concat: {}.constructor["assign"]\no.concat a, [own]',
  'o = []\no["concat"] = {}.constructor.assign\no.concat a, [own]',
  "make = (list) ->\n  n = 0\n  valueOf: -> n++\nown += make(a)",
  "pattern = /2/g\nown += a.filter((x) -> pattern.test x).length + pattern.lastIndex",
  "own += (x for x in a).length + x",
  "sorted = a.sort()\nsorted.pop()",
  "make = (list) -> {length: list.length, valueOf: [].push}\nown += make(a)",
  "e = SUM a\nf = ->\n  try throw own\n  catch e then 0\nf()\nown = SUM a, e",
  "b = a\na.sort()\nown += b[0]",
])("no row sees what another did: %s", async (change) => {
  const text = `own = {{T+N}}\na = {{T+N | company: all; only: known}}\n${change}\nJSON.stringify [own, a.length, a[0], SUM(a)]`;
  await expectSameAsPlain(programOf(text, data));
});

const PEERS = "own = {{T+N}}\npeers = {{T+N | company: all; only: known}}\n";

test.each([
  "(own - AVERAGE(peers)) / STDEV.P(peers)",
  "RANK own, peers.filter(isKnown)",
  'COUNTIF(peers, ">" + own) / peers.length',
  "known = peers.filter isKnown\nbig = (x for x in known when x > 0)\nown - MEDIAN big",
  "peers = peers.filter (x) -> x > 0\nPERCENTRANK peers, own",
  "if anyKnown peers\n  mean = AVERAGE peers\n  own - SUM peers.map (x) -> (x - mean) ** 2",
  "peers.sort (a, b) -> b - a\nown / peers[0] + peers.length",
  "own / peers.slice().sort((a, b) -> b - a)[0...10].reduce((a, b) -> a + b)",
  'return "Unknown" if peers.length < 2\npeers.sort (a, b) -> a - b\npeers.reverse()\nown / SUM peers[0..9]',
  "if own > 0\n  big = peers.filter (x) -> x > 0\n  sorted = big.sort (a, b) -> b - a\n  own / SUM(sorted[0..2]) + big[0]",
  "own / peers[0..4].sort((a, b) -> b - a)[0]",
  "own / new Set(peers).size + peers.filter((x, i) -> peers.indexOf(x) == i).length",
  "seen = new Set(peers)\nif seen.has own then seen.size else 0",
  "rows = peers.map (x, i) -> {value: x, place: i}\nrows.sort (a, b) -> b.value - a.value\nown / rows[0].place",
  "mean = (list = []) -> SUM(list) / list.length\nown - mean peers",
  "own / [peers...].sort().reverse()[0] / Math.max(peers...)",
  "mean = (list) ->\n  total = 0\n  total += x for x in list\n  total / list.length\nown - mean peers",
  "z = (x, list) -> (x - AVERAGE list) / STDEV list\nz own, peers",
  "try own / AVERAGE peers\ncatch error then 0",
  'points = {high: MAX(peers), low: 0}\npoints[if own > 1 then "high" else "low"]',
  'notes = []\nnotes.push "high" if own > MEDIAN peers\nnotes',
  "own - AVERAGEIF {{T+Sector | company: all; only: paired}}, {{T+Sector}}, {{T+N | company: all; only: paired}}",
])("no row goes through its peers in: %s", async (rest) => {
  const program = programOf(PEERS + rest, data);
  expect([program.walk, Boolean(program.sharing)]).toEqual([undefined, true]);
  await expectSameAsPlain(program);
});

test.each([
  ["(x for x in peers when x > own).length", "loop"],
  ["peers.filter((x) -> x > own).length", "loop"],
  ["total = 0\ntotal += x for x in peers\nown / total", "loop"],
  ['SUMIF peers, ">" + own', "loop"],
  ["above = (list) -> list.filter((x) -> x > own)\nabove(peers).length", "loop"],
  ["peers.push own\nSUM peers", "change"],
  ["own > 4 and peers.sort()\npeers.length + SUM peers[0..1]", "change"],
  ["seen = new Set(peers)\nCOUNTUNIQUE seen.has own", "loop"],
  ["own + Reflect.get peers, 0", "doubt"],
])("each row goes through its peers in: %s", (rest, cause) => {
  expect(programOf(PEERS + rest, data).walk).toMatchObject({ cause, inputs: [1] });
});

test("the JavaScript that is shown has nothing of the sharing in it", () => {
  const { plainBody, body, code } = programOf(
    `${PEERS}own - MEDIAN(peers.filter isKnown) * peers.slice().sort()[0]`,
    data,
  );
  expect([plainBody, body === plainBody]).toEqual([compile(code).body, false]);
});
