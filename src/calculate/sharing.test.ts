// Holds every way in which rows share a list equal to the plain way: the text as it is, on a list for each row.
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../formula/analyse";
import { compile } from "../formula/compile/coffeescript";
import { load, programOf, sandbox } from "../testing/engine";
import { runs } from "../testing/runs";
import { countBranches } from "./branches";
import { runAll, scriptOf } from "./calculate";
import { explainFailures } from "./failures";
import { gather, selectionKey } from "./gather";
import { selectionFor } from "./selection";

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

/** One store of selections for all formulas, as in the editor, so that each meets what earlier ones left behind. */
const selections = new Map();

async function outcomesOf(program, gathered) {
  const script = scriptOf(program, data.catalog);
  const outcomes = await runAll(sandbox, script, gathered);
  const report = await countBranches(sandbox, program, script, { gathered, outcomes });
  const rows = Array.from(gathered.years, (_, row) => ({ ...outcomes.at(row), at: undefined }));
  await explainFailures(sandbox, program, script, gathered.columns, outcomes);
  const thrownAt = rows.map(({ message }, row) => (/^thrown/.test(message) ? outcomes.at(row).line : 0));
  return { rows, thrownAt, branches: report?.branches };
}

async function expectSameAsPlain(program) {
  const { references } = program;
  const unshared = references.map((reference) => [
    selectionKey(reference),
    { ...selectionFor(reference, data.catalog.companies, data.source), shared: undefined },
  ]);
  const plain = { ...program, ...compile(program.code), sharing: undefined };
  expect(await outcomesOf(program, gather(references, data, { selections })), program.text).toEqual(
    await outcomesOf(plain, gather(references, data, { selections: new Map(unshared) })),
  );
}

const LISTS = [
  "T+N | company: all; only: known",
  "T+N | company: all; only: known",
  "T+N | company: Same[T+Sector]; only: known",
  "T+N | company: Same[T+Topics]; unknown: Unknown; not_researched: 0",
  "T+N | company: all; unknown: false",
  "T+N | company: all; year: -1..0; unknown: 2; not_researched: false",
  "T+Words | company: all; unknown: Unknown",
  "T+Topics | company: Same[T+Sector]; only: known",
];

const { value, statement } = fc.letrec((tie) => {
  const from = (...templates) =>
    fc
      .tuple(fc.constantFrom(...templates), tie("list"), tie("list"), tie("value"))
      .map(([template, list, other, one]) =>
        template.replace(/%[LMV]/g, (hole) => ({ "%L": list, "%M": other, "%V": one })[hole]),
      );
  const lines = (text) =>
    text
      .trim()
      .split(/\s*¦\s*/)
      .map((line) => line.replace(/\n {6}/g, "\n"));
  return {
    list: fc.oneof(
      { depthSize: "small", maxDepth: 3, depthIdentifier: "expression" },
      fc.constantFrom("a", "a", "b", "b", "w"),
      from(
        ...lines(`%L.filter(isKnown) ¦ %L.filter((x) -> x > %V) ¦ %L.map((x) -> if x > 1 then x else %V) ¦ %L.slice(1) ¦
        %L.concat(%M) ¦ [%L..., %V] ¦ (x for x in %L when x > %V) ¦ (x * i for x, i in %L) ¦ %L[0..2] ¦ %L[0..k] ¦ FLATTEN(%L) ¦
        %L.slice().sort((p, q) -> q - p) ¦ %L.toSorted() ¦ %L.sort((p, q) -> p - q) ¦ %L.reverse() ¦ UNIQUE(%L) ¦ SORT(%L) ¦
        (if own > 1 then %L else %M) ¦ IF(own > 1, %L, %M) ¦ %L?.filter?(ISNUMBER) ¦ %L?.slice(1).reverse() ¦ twice(%L)`),
      ),
    ),
    value: fc.oneof(
      { depthSize: "small", maxDepth: 3, depthIdentifier: "expression" },
      fc.constantFrom("own", "own", "k", "k", "0.3", "2"),
      from(
        ...lines(`SUM(%L) ¦ MEDIAN(%L) ¦ STDEV.P(%L) ¦ MAX(%L, %V) ¦ %L.length ¦ %L[0] ¦ %L[own] ¦ (%V / MIN(%L)) ¦ numKnown(%L) ¦
        RANK(%V, %L) ¦ RANK.AVG(%V, %L, 1) ¦ PERCENTRANK(%L, %V) ¦ PERCENTRANK.EXC(%L, %V, 5) ¦ LARGE(%L, %V) ¦ QUARTILE(%L, %V) ¦
        COUNTIF(%L, %V) ¦ COUNTIF(%L, ">=" + %V) ¦ SUMIF(%L, "<" + %V) ¦ SUMPRODUCT(%L, %M) ¦ %L.indexOf(%V) ¦ (%V in %L) ¦
        %L.reduce(((s, x) -> s + x), %V) ¦ Math.max(%L...) ¦ new Set(%L).size ¦ %L.find((x) -> x > %V) ¦ mean(%L) ¦ (%L == %M) ¦
        %L.pop() ¦ %L.push(%V) ¦ IFERROR(1 / MIN(%L) > 1, %V) ¦ "#{%L}" ¦ %L.some((x) -> 1 / x > %V)`),
      ),
    ),
    statement: from(
      ...lines(`k = %V ¦ k = %V ¦ b = %L ¦ b = %L ¦ a = %L ¦ b = %L if own > 1 ¦ k = %V unless k > 2 ¦ a.sort (p, q) -> q - p ¦
      b = a.sort (p, q) -> p - q ¦ b.reverse() ¦ b[0] = %V ¦ b.push %V ¦ k += x for x in %L ¦ return %V if own == 2 ¦ k = x if (x for x in %L) ¦
      throw new Error "thrown" if %V > 6 ¦ a.forEach (x) -> k += 1 ¦ b = %L for n in [1, 2] ¦ [a, b] = [b, a] ¦ if own > 0
        b = %L
        k = MAX(b)`),
    ),
  };
});

test("formulas over shared lists give what they give on a list for each row", async () => {
  const seen = { shared: 0, once: 0, copied: 0 };
  const formulas = fc
    .tuple(
      fc.constantFrom(...LISTS),
      fc.constantFrom("a", "a.slice()", "FLATTEN(a)"),
      fc.array(statement, { maxLength: 3 }),
      value,
      value,
    )
    .map(([list, second, statements, first, last]) =>
      [
        "own = {{T+N}}",
        `a = {{${list}}}`,
        "w = {{T+W | company: Same[T+Sector]; only: known}}",
        `b = ${second}`,
        "k = 1",
        "mean = (list) -> SUM(list) / list.length",
        "twice = (list) -> list.concat(list)",
        ...statements,
        `JSON.stringify [${first}, ${last}]`,
      ].join("\n"),
    );
  await fc.assert(
    fc.asyncProperty(formulas, async (text) => {
      const { program } = analyse(text, data.catalog);
      fc.pre(program !== undefined);
      seen[program.sharing ? "shared" : "copied"]++;
      seen.once += Number(program.sharing?.once.length > 0);
      await expectSameAsPlain(program);
    }),
    { seed: 13, numRuns: runs(200) },
  );
  expect(Math.min(seen.once, seen.copied * 4)).toBeGreaterThan(runs(200) / 4);
});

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
  ...LISTS.slice(1).map((list) => `{{${list}}}`),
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
