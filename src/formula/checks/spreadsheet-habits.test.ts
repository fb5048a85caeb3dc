import fc from "fast-check";
import { expect, test } from "vitest";
import { load, resultsOf } from "../../testing/engine";
import { runs } from "../../testing/runs";
import { variedData, withInputs } from "../../testing/varied-data";
import { analyse } from "../analyse";
import { applyPatches } from "../syntax/diagnostic";

const dataSets = await Promise.all([1, 2, 3].map((seed) => load(variedData(seed))));
const { catalog } = dataSets[0];
const diagnosticsOf = (text) => analyse(text, catalog).diagnostics;

/** What was typed, and then what may have been meant: one formula for each fix, in their order. */
const TRAPS = [
  ["if year >= 2021 then a else 0", "a * ({{Year}} - 2020)"],
  ["if YEAR >= 2021 then a else 0", "a * ({{Year}} - 2020)"],
  ["a - AVERAGE(a)", "all = {{T+A | company: Peers; unknown: Unknown}}.filter isKnown\na - SUM(all) / all.length"],
  ["RANK(a, a)", "own = a\n{{T+A | company: Peers; unknown: 0}}.filter((x) -> x > own).length + 1"],
  ["MAX({{T+A}})", "own = {{T+A | unknown: 0}}\nMAX peers"],
  [
    "a + b + SUMPRODUCT(a, b)",
    "a + b + SUMPRODUCT({{T+A | company: Peers; only: paired}}, {{T+B | company: Peers; only: paired}})",
  ],
  [
    "a + SUMPRODUCT(peers, bPeers) / SUM(bPeers)",
    "w = {{T+B | company: all; only: paired}}\na + SUMPRODUCT({{T+A | company: all; only: paired}}, w) / SUM(w)",
  ],
  ["a + bPeers.sort().at(-1)", "a + MAX bPeers"],
  ["n = 1\nn++ for x of peers when x > a\nn", 'COUNTIF(peers, ">" + a) + 1'],
  ["RANK(peers, a)", 'COUNTIF(peers, ">" + a) + 1'],
  ["PERCENTRANK a, peers", "PERCENTRANK peers, a"],
  ['own = a\nCOUNTIF(peers, ">own")', "RANK(a, peers) - 1"],
  ["PERCENTILE(peers, a)", "PERCENTRANK(peers, a)"],
  ["a - Math.max(peers)", "a - MAX(peers)"],
  ["a + YEAR({{Year}})", "a + {{Year}}"],
  [
    "COUNTA {{T+Topics | company: Same[T+Policy]; only: known}}",
    "{{T+Topics | company: Same[T+Policy]; only: known}}.length",
  ],
  ["RANK {{T+A | unknown: 0}}, {{T+A | company: all; only: known}}", "RANK {{T+A | unknown: 0}}, peers"],
  ["SUM {{T+A | company: same Policy; only: known}}", "SUM {{T+A | company: Same[T+Policy]; only: known}}"],
  ["a + SUM {{T+A | company: Partly; only: known}}", "a + SUM {{T+A | company: Same[T+Policy]; only: known}}"],
  ["SUM {{T+A | company: Same[{{T+Policy}}]; only: known}}", "SUM {{T+A | company: Same[T+Policy]; only: known}}"],
  ["SUM peers", "SUM(peers) + 0 * Number(isKnown {{T+A | unknown: Unknown}})"],
  ["a / SUM {{T+A | company: T+Policy; unknown: 0}}", "a / SUM {{T+A | company: Same[T+Policy]; unknown: 0}}"],
  ["a / SUM {{T+A | company: Same(T+Policy); unknown: 0}}", "a / SUM {{T+A | company: Same[T+Policy]; unknown: 0}}"],
  ["a / SUM {{T+A | company: all companies; unknown: 0}}", "a / SUM peers"],
  ["a / SUM {{T+A | company: all; only: knwon}}", "a / SUM peers"],
  ["a / MIN {{T+A | company: all; only: known; unknown: 0}}", "a / MIN peers.filter((x) -> x > 0)", "a / MIN peers"],
  ["IF(a > 0,5; 1; 0)", "if a > 0.5 then 1 else 0"],
  ["SUM(a * 0,5; b)", "a / 2 + b"],
  ["IF(a>0,5;MAX(b*0,25;1);0)", "if a > 0.5 then Math.max(b / 4, 1) else 0"],
  ["IF(b > 1,500; 1; 0)", "Number(b > 1.5)", "Number(b > 1500)"],
  ["IF(b > 1.000,5; 1; 0)", "Number(b > 1000.5)"],
  ["IF(a > 0,5, 1, 0)", "Number(a > 0.5)"],
  ["IF(a>0,5,1,0)", "Number(a > 0.5)"],
  ["ROUND(a * 0,5)", "Math.round(a / 2)"],
  ["a * 0,5", "a / 2"],
  ["IF(b > 1,500, 1, 0)", "Number(b > 1500)", "Number(b > 1.5)"],
  ["IF(b>1,500,1,0)", "Number(b > 1500)", "Number(b > 1.5)"],
  ["IFS(b > 1,500, 1, true, 0)", "Number(b > 1500)", "Number(b > 1.5)"],
  ["MIN(b, 2,500)", "Math.min(b, 2500)", "Math.min(b, 2.5)"],
  ["MIN(b,2,500)", "Math.min(b, 2500)", "Math.min(b, 2.5)"],
  ["SUM(b, 2,500)", "b + 2500", "b + 2.5", "b + 502"],
  ["MAX b, 1,000,000", "b * 0 + 1e6"],
  ["b > 10.000", "b > 10000", "b > 10"],
  ["b / 1.000.000", "b / 1e6"],
  ["b > 10 000", "b > 10000"],
  ['COUNTIF(policy, audit, "Yes")', 'Number(policy == "Yes") + Number(audit == "Yes")'],
  ['SUMIF(a, b, ">2")', "(if a > 2 then a else 0) + (if b > 2 then b else 0)"],
  ["LARGE(a, b, 1)", "Math.max(a, b)"],
  ['COUNTIF([policy], "Yse")', 'Number(policy == "Yes")'],
  ['COUNTIF([policy, audit], "<>Yse")', 'Number(policy != "Yes") + Number(audit != "Yes")'],
  ['COUNTIFS([policy], "Yes", [audit], "Yse")', 'Number(policy == "Yes" and audit == "Yes")'],
  ['SWITCH(policy, "Yse", 1, 0)', 'Number(policy == "Yes")'],
  ['rubric policy, "Yse": 10, else: 1', 'if policy == "Yes" then 10 else 1'],
  ["points = {Yes: 2, Prtly: 1, No: 0}\npoints[policy]", '["No", "Partly", "Yes"].indexOf policy'],
  ['VLOOKUP(policy, [["Yes", 2], ["Partyl", 1], ["No", 0]], 2, false)', '["No", "Partly", "Yes"].indexOf policy'],
  ['VLOOKUP(policy, [["No", 0], ["Yes", 2]], 2)', "{No: 0, Yes: 2}[policy] ? NaN"],
  ['policy = "Unknown" if policy == "no"\npolicy', 'if policy == "No" then "Unknown" else policy'],
  ['b = 1 if b == "0"\nb', "b or 1"],
  ['policy = "No" if a > 4\npolicy == "yes"', 'a <= 4 and policy == "Yes"'],
  ['"Watr" in [topics].flat()', '"Water" in topics'],
  ['[topics, risks].flat().includes("Flod")', 'topics.length > 0 and "Flood" in risks'],
  ['good = ["Yes", "Prtly"]\npolicy in good', 'policy != "No"'],
  ['["Water", "Wage"].filter((t) -> t in topics).length', 'topics.filter((t) -> t != "Waste").length'],
  ['topics.some((t) -> t == "Watre")', '"Water" in topics'],
  ['has = (list, option) -> option in list\nhas(topics, "Watr")', '"Water" in topics'],
  ['isYes = (x) -> x == "Yse"\nisYes(policy)', 'policy == "Yes"'],
  ['policy.toLowerCase() == "Yes"', 'policy == "Yes"'],
  ['level = if a > 4 then "High" else "Low"\nlevel == "Hihg"', "a > 4"],
  ["IF(policy, 1, 0)", 'Number(policy == "Yes")'],
  ["IFS(policy, 1, true, 0)", 'Number(policy == "Yes")'],
  ["AND(policy, a > 1)", 'policy == "Yes" and a > 1'],
  ["SWITCH(true, policy, 1, 0)", 'Number(policy == "Yes")'],
  ["a / 2 * 100%", "a * 50", "a / 2"],
  ["NOT(policy)", 'policy != "Yes"'],
  ["not policy", 'policy != "Yes"'],
  ['OR(policy == "Yes", "Partly")', 'policy != "No"'],
  ['AND(policy != "Yes", "Partly")', 'policy == "No"'],
  ["OR(a == 1, 3, 5)", "a in [1, 3, 5]"],
  ['policy == OR("Yes", "Partly")', 'policy != "No"'],
  ['IF(policy = "Yes", 1, 0)', 'Number(policy == "Yes")'],
  ['(policy = "Yes") * 5', 'if policy == "Yes" then 5 else 0'],
  ["SWITCH(policy, yes, 1, 0)", 'Number(policy == "Yes")'],
  ["COUNT(topics)", "topics.length"],
  ["COUNT(risks)", 'risks.length - Number("None" in risks)'],
  ["LEN(topics)", "topics.length"],
  ['IF(ISNUMBER(SEARCH("Water", topics)), 1, 0)', 'Number("Water" in topics)'],
  ['SEARCH("Water", topics)', '"Water" in topics'],
  ['ISERROR(FIND("Water", topics)) * 2', 'if "Water" in topics then 0 else 2'],
  ['ISNUMBER(SEARCH("ast", topics))', '"Waste" in topics'],
  ["SUM([a > 1, b > 1])", "Number(a > 1) + Number(b > 1)"],
  ["risks.length", 'risks.length - Number("None" in risks)'],
  ["COUNTA(risks)", 'risks.length - Number("None" in risks)'],
  ["seen.length", "if isKnown(seen) then seen.length else 0"],
  ["IF(ISBLANK(b), 0, b) + a", "zeroed + a"],
  ["IFERROR(b, 0) + a", "zeroed + a"],
  ["IFERROR(b, a) * 2", "(gap ? a) * 2"],
  ["IFERROR(gap, 0) + a", "zeroed + a"],
  ['IF(b == "", 7, b) + a', "(gap ? 7) + a"],
  ["IF(ISNUMBER(b), b, 7) + a", "{{T+B | unknown: 7; not_researched: 7}} + a"],
  ["if isKnown(b) then b else 7", "if isKnown(maybe) then maybe else 7"],
  ["share > 0.3", "share > 30"],
  ["limit = 0.3\nshare > limit", "share > 30"],
  ['share > "30%"', "share > 30"],
  ['share == "35%"', "share == 35"],
  ["share > 30%", "share > 30"],
  ["IF(share >= 30%, 1, 0)", "Number(share >= 30)"],
  ['COUNTIF([share], ">30%")', "Number(share > 30)"],
  ["share * 30%", "share * 0.3"],
  ["a > 50%", "a > 0.5", "a > 50"],
  ["a / 10 * 100 > 50%", "a > 5", "a > 0.05"],
  ['IF(a > 1, "1", "0") + IF(b > 1, "1", "0")', "Number(a > 1) + Number(b > 1)"],
  ['x = if a > 1 then "1" else "0"\nx + b', "Number(a > 1) + b"],
  ["IF(a > 1, 1, 0)\nIF(b > 1, 1, 0)", "Number(a > 1) + Number(b > 1)"],
  ["n = 0\ntopics.forEach\n(t) -> n += 1\nn", "topics.length"],
  ["DATE(2021, 1, a * 10) - DATE(2021, 1, 1)", "Math.trunc(a * 10) - 1"],
  ["DATE(2021, 1, b) == DATE(2021, 1, 2)", "b == 2"],
  ["DAY(DATE(2021, 1, 1) + a * 0 + 30)", "a * 0 + 31"],
  ['if(policy = "Yes", 1, 0)', 'Number(policy == "Yes")'],
  ['if(and(policy = "Yes", a > 1),1,0)', 'Number(policy == "Yes" and a > 1)'],
  ["if (a > 1, 1, 0)", "Number(a > 1)"],
  ["If(a > 1,1,0)", "Number(a > 1)"],
  ["Women part = a / 2\nWomen part * 100", "a * 50"],
  ["Part of women = a / 2\nPart of women * 100", "a * 50"],
  ["Scope 1 = a\nScope 1 + 1", "a + 1"],
  ["x = a # was:\u2028* 1000\nx", "a", "a * 1000"],
  ["x = a # was:\u2029* 1000\nx", "a", "a * 1000"],
  ["a # \u202e note", "a"],
  ["a * PI", "a * Math.PI"],
  ["SUM(years.map(ROUND))", "SUM(years.map((x) -> Math.round(x)))"],
  ["stdev.s(a, b)", "STDEV(a, b)"],
  ["AVRAGE(a, b)", "(a + b) / 2"],
  ["T.DIST.2T(a, 5)", "TDIST(a, 5, 2)"],
  ['a & " of " & b + 1', '"#{a} of #{b + 1}"'],
  ["-a ^ 2", "a * a", "0 - a * a"],
  ["b * (1 - share)", "b * (1 - share / 100)"],
  ["b * (100% - share)", "b * (1 - share / 100)"],
  ["b * share", "b * share / 100"],
  ["b * share%", "b * share / 100"],
  ["share * 100", "share"],
  ['TEXT(share, "0.0%")', '"#{share.toFixed(1)}%"'],
  ["share / 100 > 30%", "share > 30", "share > 3000"],
  ["b + 10%", "b + 0.1", "b + 10", "b * 1.1"],
  ["MIN(a*1,5,100)", "a * 1.5"],
  ["IF(b>10.000,1,0)", "Number(b > 10000)", "Number(b > 10)"],
  ["IF(b>10 000,1,0)", "Number(b > 10000)"],
  ["LEFT(tier, 1) + a", "Number(tier) + a"],
  ["LEFT(tier, 1) == 2", 'tier == "2"'],
  ['VLOOKUP(policy, {"Yes",10;"Partly",5;"No",0}, 2, false)', '5 * ["No", "Partly", "Yes"].indexOf policy'],
  ['OR(policy={"Yes","Partly"})', 'policy != "No"'],
  ["SUMPRODUCT({0.5,2}, [a, b])", "a / 2 + b * 2"],
  ['IF(NOT policy == "Yes", 1, 0)', 'Number(policy != "Yes")'],
  ['IF(topics == "", 0, 1) + a', "Number({{T+Topics | not_researched: false}}?) + a"],
  ['DAYS("01/07/2021", "2021-01-01") + a', "181 + a", "6 + a"],
  ['DAYS("01.07.2021", "2021-01-01") + a', "181 + a"],
  ["DAY(30/06/2022) + a", "30 + a"],
  ['"2022-#{tier}0-01" > "2022/6/30"', '"2022-#{tier}0-01" > "2022-06-30"'],
  ["DATE(2021, 1, 1) / 365 + a", "44197 / 365 + a"],
  ['TEXT(b, "#.##0,00")', "FIXED(b, 2)"],
  ["WENN(a > 1; 1; 0)", "Number(a > 1)"],
  ["IF(b == 0, null, a / b)", "if b then a / b", 'if b then a / b else "Unknown"', "if b then a / b else 0"],
];

const withoutMessages = (results) =>
  Object.entries(results).map(([row, value]) => [row, value?.error ? "fails" : value]);

async function expectFixes([typed, ...meanings], data, spell = withInputs) {
  const text = spell(typed);
  const [{ fixes } = { fixes: [] }, ...more] = diagnosticsOf(text);
  expect([fixes.length, more], text).toEqual([meanings.length, []]);
  for (const [index, meant] of meanings.entries()) {
    const fixed = applyPatches(text, fixes[index].patches);
    expect(diagnosticsOf(fixed), fixed).toEqual([]);
    expect(withoutMessages(await resultsOf(fixed, data)), fixed).toEqual(
      withoutMessages(await resultsOf(withInputs(meant), data)),
    );
  }
}

test.each(TRAPS.map((trap) => [trap[0], trap]))("%j gets one diagnostic, whose fixes give what was meant", (_, trap) =>
  expectFixes(trap, dataSets[0]),
);

test("so it is on other answers, with references in place, and among comments", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...TRAPS),
      fc.constantFrom(...dataSets),
      fc.boolean(),
      fc.constantFrom("", "# CoffeeScript\n", "# 1,5; if(a = 1\n\n"),
      (trap, data, inPlace, head) => expectFixes(trap, data, (typed) => head + withInputs(typed, inPlace)),
    ),
    { seed: 14, numRuns: runs(400) },
  );
});

test.each([
  ["IF(a, 1, 2, 3)", /takes 2 or 3 arguments. Here it has 4/],
  ["SUM {{T+A | company: Same[T+Policy = Yes]}}", /takes no condition/],
  ["SUM {{T+A | sector: same}}", /company: Same/],
  ["a + SUM FILTER(peers, 1)", /list\.filter/],
  ["MID(policy, 2)", /takes 3 arguments/],
  ["IFS(a > 1, 1, 0)", /in pairs/],
  ["a - AVERAGE(a)", /one value, not a column/],
  ["a / MAX(a)", /not a column/],
  ["a / SUM(a)", /not a column/],
  ['COUNTIF(a, ">" + a) + 1', /not a column/],
  ['SUMIF(policy, "Yes", a)', /not a column/],
  ["a / COUNTA(policy)", /not a column/],
  ["RANK(a, a)", /not a column/],
  ["PERCENTRANK.INC([a], a)", /not a column/],
  ["a * 0 + SUMPRODUCT(peers, bPeers)", /need not line up/],
  ['a * 0 + COUNTIFS(peers, ">1", bPeers, ">1")', /need not line up/],
  ["CORREL(history, bHistory)", /need not line up/],
  ["SLOPE(years.filter((x) -> x > 1), bYears)", /need not line up/],
  ["SUM(x * bHistory[i] for x, i in history)", /need not line up/],
  ["SUM(policy)", /holds text.*rubric/],
  ["AVERAGE(policy, audit)", /holds text/],
  ["COUNT(policy)", /always 0/],
  ["ROUND(years)", /is a list/],
  ["IF(topics, 1, 0)", /is a list/],
  ["ISBLANK(zeroed)", /never blank/],
  ['IF(a > 1, 1, "") + b', /may be ""/],
  ['IF(a > 1, "x", "y")\nb', /lost/],
  ['XLOOKUP(policy, ["Yes", "Half", "No"], [2, 1, 0], 0)', /"Half" is not an option/],
  ["NORM(a)", /no function NORM.*NORM.DIST/],
  ["BESSELJ(a, 1)", /differs/],
  ["TAKE([[a]], 1)", /unverified/],
  ["if YEAR >= 2020 then a else 0", /function, not a value/],
])("%j is explained", (typed, message) => {
  for (const inPlace of [false, true]) expect(diagnosticsOf(withInputs(typed, inPlace))[0]?.message).toMatch(message);
});

test.each(["m1 = a\nm2 = m1\nm2 + m3", "total = totl + a", "a * Women", "Women(a)", "B2 * a"])(
  "%j is refused with no fix, since none fits the place",
  (typed) =>
    expect(diagnosticsOf(withInputs(typed)).map(({ severity, fixes }) => [severity, fixes])).toEqual([["error", []]]),
);

const SOUND = [
  "IF(a>4,1,0)",
  "IF(a > 4, 1,0)",
  "IF(a > 4; 1; 0)",
  "SUM(a,10,100)",
  "MAX(a - 1,0)",
  "MIN(a * 2,10)",
  "IFS(a > 4,10, a > 2,5, true,0)",
  "ROUND(a*1.609,2)",
  "VLOOKUP(a, [[0,10], [5,100]], 2)",
  "[0,5,10].includes a",
  "SUM(a + b)",
  "x = a\nx or= 1\n`void 0`\nx %\n  2",
  "b * share / 100 + (100 - share) + share * 2",
  "a % 2 + a%2 + a % -2",
  'TEXT(a, "0.000") + TEXT(a, "#,##0") + TEXT(a, "#.###")',
  'XLOOKUP(audit, ["Yes", "Partly", "No"], [2, 1, 0])',
  'DAYS("2021-07-01", "6/30/2021") + a / 2 / 1000',
  '{"Yes": 1, "No": 0}[audit]',
  'LEFT(policy, 1) + a + " points"',
  "SUM(maybe) + COUNT(gap)",
  'COUNTIF([policy, audit], "yes") + COUNTIF(topics, "Wa*") + COUNTIF(policy, "P*")',
  'SWITCH(policy, "yes", 1, "NO", 0, 2)',
  'scale = ["Yes", "Partly"]\npolicy in scale and audit in scale',
  'maybe = 0 if maybe == "Unknown"\nmaybe * 2',
  "x = if isKnown(maybe) then maybe else 0\nx * 2",
  'policy = "Other" if a > 1\npolicy == "Other"',
  'policy = 1 if policy == "Yes"\npolicy = 0 unless policy == 1\npolicy * 2',
  "share = share / 100\nshare > 0.3",
  "share / 100 > 0.3 and share > 30 and share > 0",
  "double = (x) -> x * 2\nif isKnown(maybe) then double(maybe) else 0",
  "SUMPRODUCT(years, bYears) + SUMPRODUCT(history, history)",
  "IFERROR(a / b, 0)",
  "IF(ISBLANK(gap), 0, gap)",
  'risks.filter((risk) -> risk != "None").length',
  'if "None" in risks then 0 else risks.length',
  "if isKnown(seen) then seen.length else 0",
  '"Tier " + tier + " of " + "2"',
  "(DATE(2021, 1, a) - DATE(2020, 1, 1)) / 86400000",
  "DATE(2021, 1, a) > DATE(2020, 1, 1)",
  "years.map(ABS).filter(ISNUMBER)",
  "notes = []\nnotes.push policy\nnotes.push 'Other'\n'Other' in notes",
  "f = (x, y = 1) -> x + y\nf a",
  "n = 0\nn = n + 1 for t in topics\nn",
  'SUM([a > 1, b > 1].map(Number)) # 👩‍💻 "\u200b"',
  "Math.max(years...) + MAX(years...)",
];

test.each(SOUND)("the sound formula %j gets no warning", (text) => {
  for (const inPlace of [false, true]) expect(diagnosticsOf(withInputs(text, inPlace))).toEqual([]);
});

test("no fix turns a formula that runs into one that is refused", () => {
  const part = fc.constantFrom(...TRAPS.map(([typed]) => typed), ...SOUND).filter((text) => !/\n|#/.test(text));
  const joined = fc.tuple(
    part,
    part,
    fc.constantFrom(
      "(A) + (B)",
      "IF((A), 1, (B))",
      "x = A\n[x, (B)]",
      "A + 1",
      "1 + A",
      "not A",
      "[A][0]",
      "if A then (B) else 0",
    ),
  );
  fc.assert(
    fc.property(joined, fc.boolean(), ([first, second, frame], inPlace) => {
      const text = withInputs(
        frame.replace(/\b[AB]\b/g, (letter) => (letter === "A" ? first : second)),
        inPlace,
      );
      const { program, diagnostics } = analyse(text, catalog);
      for (const { patches } of program ? diagnostics.flatMap(({ fixes }) => fixes) : []) {
        const fixed = applyPatches(text, patches);
        expect(
          diagnosticsOf(fixed).filter(({ severity }) => severity === "error"),
          `${text}\n${fixed}`,
        ).toEqual([]);
      }
    }),
    { seed: Number(process.env.SEED ?? 15), numRuns: runs(800) },
  );
});
