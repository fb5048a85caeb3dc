import { describe, expect, test } from "vitest";
import { small } from "../../testing/engine";
import { analyse } from "../analyse";
import { applyPatches } from "../syntax/diagnostic";

const INPUTS = {
  a: "Core+Part",
  b: "Core+Whole",
  revenue: "Core+Revenue",
  policy: "Core+Policy",
  tier: "Core+Tier",
  topics: "Core+Topics",
  maybe: "Core+Part | unknown: Unknown",
  years: "Core+Part | year: -2..0",
  gappy: "Core+Part | year: -2..0; not_researched: Unknown",
};

/** Defines the inputs that the body names, and checks the whole. */
function check(body) {
  const head = Object.entries(INPUTS)
    .filter(([name]) => new RegExp(`\\b${name}\\b`).test(body))
    .map(([name, reference]) => `${name} = {{${reference}}}\n`)
    .join("");
  const { diagnostics } = analyse(head + body, small.catalog);
  return diagnostics.map(({ message, fixes: [fix] }) => ({
    message,
    fixed: fix && applyPatches(head + body, fix.patches).slice(head.length),
  }));
}

describe("a mistake with a clear intent is fixed in one step", () => {
  test.each([
    ['if policy = "Yes" then 1 else 0', 'if policy == "Yes" then 1 else 0'],
    ['if (policy = "Yes") then 1 else 0', 'if (policy == "Yes") then 1 else 0'],
    ["unless a=1 then 1 else 0", "unless a==1 then 1 else 0"],
    ["if a > 1 and b = 2 then 1 else 0", "if a > 1 and b == 2 then 1 else 0"],
    ["return 1 if a = 2\n0", "return 1 if a == 2\n0"],
    ['if {{Core+Policy}} = "Yes" then 1 else 0', 'if {{Core+Policy}} == "Yes" then 1 else 0'],
    ["IF(a = 1, 2, 3)", "IF(a == 1, 2, 3)"],
    ["switch\n  when a = 1 then 2\n  else 3", "switch\n  when a == 1 then 2\n  else 3"],
    ["a is not b", "a isnt b"],
    ["a == not b", "a isnt b"],
    ["not a == b", "a != b"],
    ["if not a is b then 1 else 0", "if a isnt b then 1 else 0"],
    ["policy == yes", 'policy == "Yes"'],
    ["policy is Yes", 'policy is "Yes"'],
    ["policy isnt no", 'policy isnt "No"'],
    ["policy == Partly", 'policy == "Partly"'],
    ["switch policy\n  when yes then 1\n  else 0", 'switch policy\n  when "Yes" then 1\n  else 0'],
    ['policy == "Yes" or "Partly"', 'policy in ["Yes", "Partly"]'],
    ['policy is "Yes" || "Partly" || "No"', 'policy in ["Yes", "Partly", "No"]'],
    ["a == 1 or 2", "a in [1, 2]"],
    ["a > 1 ? 2 : 3", "if a > 1 then 2 else 3"],
    ['x = a > 1 ? "high" : "low"\nx', 'x = if a > 1 then "high" else "low"\nx'],
    ["(a > 1) ? b : 0", "if (a > 1) then b else 0"],
    ["a ^ 3", "a ** 3"],
    ["a^2", "a**2"],
    ["a > 1 & b > 1", "a > 1 and b > 1"],
    ["a > 1 | b > 1", "a > 1 or b > 1"],
    ["a\n+ b", "a +\nb"],
    ["x = a\n- b\nx", "x = a -\nb\nx"],
    ["a -1", "a - 1"],
    ["a +b", "a + b"],
    ["(a + b) -1", "(a + b) - 1"],
    ["{{Core+Part}} -1", "{{Core+Part}} - 1"],
    ["SUM(a, b) -1", "SUM(a, b) - 1"],
    ["SUM (a + b) / 2", "SUM(a + b) / 2"],
    ["if a => 5 then 1 else 0", "if a >= 5 then 1 else 0"],
    ["a =< 5", "a <= 5"],
    ["a <> b", "a != b"],
    ["a > 1 AND b > 1", "a > 1 and b > 1"],
    ["a > 1 OR b > 1", "a > 1 or b > 1"],
    ["a === b", "a == b"],
    ["=a + b", "a + b"],
    ["a * 10%", "a * 0.1"],
    ["a / 1,000", "a / 1000"],
    ["MAX a, 1,000,000", "MAX a, 1000000"],
    ["2(a + b)", "2 * (a + b)"],
    ["a // the part", "a # the part"],
    ["// a note\na", "# a note\na"],
    ["policy == “Yes”", 'policy == "Yes"'],
    ["a − b", "a - b"],
    ["a – b", "a - b"],
    ["a × b", "a * b"],
    ["a\u200b + b", "a + b"],
    ["public = a\npublic * 2", "publicValue = a\npublicValue * 2"],
    ["default = a\ndefault * 2", "defaultValue = a\ndefaultValue * 2"],
    ["no = a\nno * 2", "noValue = a\nnoValue * 2"],
    ['topics == "Water"', '"Water" in topics'],
    ['topics isnt "Water"', '"Water" not in topics'],
    ["years == 5", "5 in years"],
    ['policy == "yes"', 'policy == "Yes"'],
    ['policy in ["Yes", "partly"]', 'policy in ["Yes", "Partly"]'],
    ['"water" in topics', '"Water" in topics'],
    ['switch policy\n  when "Yse" then 1\n  else 0', 'switch policy\n  when "Yes" then 1\n  else 0'],
    ["tier == 1", 'tier == "1"'],
    ["MEDIAN gappy", "MEDIAN gappy.filter(isKnown)"],
    ["AVERAGE(gappy)", "AVERAGE(gappy.filter(isKnown))"],
    ["Total[years]", "SUM(years)"],
    ["If[a > 1, 2, 3]", "IF(a > 1, 2, 3)"],
    ["sum(years)", "SUM(years)"],
    ["total = a\ntotl * total", "total = a\ntotal * total"],
    ["if policy then 1 else 0", 'if policy == "Yes" then 1 else 0'],
    ["if a > 1 and {{Core+Policy}} then 1 else 0", 'if a > 1 and {{Core+Policy}} == "Yes" then 1 else 0'],
    ["if a > 9 then 2\nif a > 1 then 1 else 0", "if a > 9 then return 2\nif a > 1 then 1 else 0"],
    ["if a > 9\n  (a + 1) * 2\n0", "if a > 9\n  return (a + 1) * 2\n0"],
    ['"high" if a > 9\n"low"', 'return "high" if a > 9\n"low"'],
    ["if a > 1 then\n  1", "if a > 1\n  1"],
    ["if a > 1:\n  1", "if a > 1\n  1"],
    ["{{Core+Part}} | year: -1}} * 2", "{{Core+Part | year: -1}} * 2"],
    ["{Core+Part} * 2", "{{Core+Part}} * 2"],
    ["{{Core+Prat}}", "{{Core+Part}}"],
    ["{{Core+Part | yaer: -1}}", "{{Core+Part | year: -1}}"],
    ["SUM {{Core+Part | year: 2..0}}", "SUM {{Core+Part | year: -2..0}}"],
    ["spare = {{Core+Whole}}\na * 2", "a * 2"],
  ])("%j becomes %j", (typed, meant) => {
    expect(check(typed).map(({ fixed }) => fixed)).toContain(meant);
    expect(check(meant)).toEqual([]);
  });
});

test.each([
  ["maybe * 2", /Unknown/],
  ["policy + 1", /category|text/],
  ["a + revenue", /GJ.*EUR/],
  ["a > revenue", /GJ.*EUR/],
  ['MAX [a, "Unknown", 8]', /text|Unknown/],
  ["if a > 1\n2", /then/],
])("%j is explained", (typed, message) => {
  expect(check(typed)[0].message).toMatch(message);
});

test.each([
  'a + b + " if a = 1, 10% ^ “b” <> 1,000 // x".length # a is not b ? 1 : 2 × 3',
  "if isKnown maybe then maybe * 2 else 0",
  'return "Unknown" unless isKnown maybe\nmaybe * 2',
  "a / revenue",
  "a // b",
  "a % 10",
  "MAX(a, -1)",
  "ABS -a",
  "SUM(years) / years.length",
  "[1, 100].includes a",
  "years.map((x) => x * 2)[0]",
  "(year * 2 for year in years)",
  "a ? 0",
  "a +\n  b",
  "scores = {Yes: 2, Partly: 1}\nscores[policy] ? 0",
  "not (a == b)",
  "if {{Core+Policy | not_researched: false}} then 1 else 0",
  "{{Core+Whole}}\nx = 0\nif a > 1 then x = 1\nx",
  "sum = 0\nsum += year for year in years\nsum",
])("the sound formula %j gets no warning", (text) => {
  expect(check(text)).toEqual([]);
});
