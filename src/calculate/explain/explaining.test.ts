import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../../formula/analyse";
import { renameVariable, variableAt } from "../../formula/assist/rename-variable";
import { withBranchProbes } from "../../formula/compile/branch-probes";
import { withValueProbes } from "../../formula/compile/probes";
import { applyPatches, lineAt } from "../../formula/syntax/diagnostic";
import { withFullNames } from "../../formula/syntax/rewrite";
import { programOf, resultsOf, sandbox, small } from "../../testing/engine";
import { runs } from "../../testing/runs";
import { SHARE } from "../../testing/small-data";
import { gather } from "../gather/gather";
import { calculate, runAll, scriptOf } from "../run/calculate";
import { branchSetUp, countBranches } from "./branches";
import { runTests } from "./formula-tests";
import { runSamples } from "./sample";
import { traceRow } from "./trace";

const { catalog } = small;

const { expression } = fc.letrec((tie) => {
  const of = (template) =>
    fc
      .tuple(tie("expression"), tie("expression"), tie("expression"))
      .map((parts) => template.replace(/[ABC]\b/g, (letter) => parts["ABC".indexOf(letter)]));
  const templates = [
    "(A + B)",
    "(A / B)",
    "(A * -B)",
    "(A < B <= C)",
    "(A and B or C)",
    "(A ? B)",
    "(not A)",
    "(A in [B, C])",
    "(A not in [1..3])",
    "(if A then B else C)",
    "(A unless B)",
    "(if A > 9 then 1 else if B then C)",
    "(switch A\n  when 10, 5 then B\n  else C\n)",
    "(switch\n  when A then B\n)",
    "MAX(A, B)",
    "IF(A > B, C, A)",
    "(IF A, B)",
    "IFS(A == 2, B, true, C)",
    "SWITCH(A, 2, B, C)",
    "IFERROR(A, B)",
    "AND(A, B)",
    '(String(A) isnt "nan")',
    "(0 unless A < B)",
    "[A, B].length",
    '"#{A}-#{B}".length',
    "SUM(s1 * A for s1 in [1, 2] when B)",
    "((s1) -> s1 + A)(B)",
    "({s1, k: A}).s1",
    "(s10 += A)",
    "s10++",
    "[A, B].map((v) -> v + s1)[1]",
    "(do (s1) -> s1 + A)",
    "(try A.no.such catch then B)",
    "Math.max([A, B]...)",
    "[A][0]?.toFixed?(1)",
  ];
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      fc.constantFrom("s1", "s10", "{{M0}}", "{{M1 | year: -1; not_researched: false}}", "0", "2"),
      ...templates.map(of),
    ),
  };
});

test("tracing, counting branches, renaming and the short-name rewrite never change a result", async () => {
  const shortNames = { M0: "Core+Part", M1: "Core+Whole" };
  await fc.assert(
    fc.asyncProperty(expression, async (body) => {
      const text = `s1 = {{M0}}\ns10 = {{M1}}\nr = ${body}\nJSON.stringify [String(r), s1, s10]`;
      const { parsed, program } = analyse(text, catalog, shortNames);
      fc.pre(program !== undefined);
      const gathered = gather(program.references, small);
      const run = async (script) => {
        const outcomes = await runAll(sandbox, { parameters: program.parameters, body: script }, gathered);
        return Array.from(gathered.years, (_, row) => outcomes.at(row).value ?? outcomes.kindAt(row));
      };
      const plain = await run(program.body);
      expect(await run(`var $_see = (id, value) => value;\n${withValueProbes(program, "many").body}`)).toEqual(plain);
      const probed = withBranchProbes(program);
      expect(await run(`${branchSetUp(program, probed.calls)}\n${probed.body}`), probed.body).toEqual(plain);
      const renamed = applyPatches(text, renameVariable(parsed, variableAt(parsed, 0), "renamed").patches);
      expect(await run(programOf(renamed, small, shortNames).body)).toEqual(plain);
      // A failure's message quotes the text, names included.
      const linesOfFailures = (results) => Object.values(results).map((value) => (value?.error ? [value.line] : value));
      expect(linesOfFailures(await resultsOf(withFullNames(text, catalog, shortNames)))).toEqual(
        linesOfFailures(await resultsOf(text, small, { shortNames })),
      );
    }),
    { seed: 5, numRuns: runs(300) },
  );
});

test("a trace has each line's value, the lines that did not run, and every sub-expression", async () => {
  const program = programOf('part = {{Core+Part}}\nif part > 5\n  (part + 2) * 1000\nelse\n  "low"');
  const { lines, skippedLines, values } = await traceRow(sandbox, program, scriptOf(program, catalog), [10]);
  expect(lines).toEqual([
    { line: 1, shown: "10" },
    { line: 2, shown: "true" },
    { line: 3, shown: "12,000" },
  ]);
  expect(skippedLines).toEqual([5]);
  expect(values.map(({ from, to, shown }) => `${program.text.slice(from, to)} = ${shown}`)).toEqual(
    expect.arrayContaining(["{{Core+Part}} = 10", "part + 2 = 12"]),
  );
});

test("each branch counts the rows that take it", async () => {
  const program = programOf(
    'switch {{Core+Policy}}\n  when "Yes" then 2\n  when "Partly" then 1\n  else\n    if {{Core+Part}} > 6 then 1',
  );
  const { branches } = await countBranches(
    sandbox,
    program,
    scriptOf(program, catalog),
    await calculate(sandbox, program, small),
  );
  expect(branches.map(({ from, label, rows }) => `${lineAt(program.text, from)} ${label} ${rows}`)).toEqual([
    "2 when 2",
    "3 when 0",
    "4 else 1",
    "5 then 0",
    "5 else 1",
  ]);
});

test.each([
  [SHARE, "Birch 2020", "whole is 0, so the result is Infinity", 3],
  [
    "x = {{Core+Part | unknown: Unknown}}\ny = x * 2\ny + 1",
    "Birch 2021",
    'x is "Unknown", so the result is not a number (NaN)',
    2,
  ],
  ["{{Core+Part}} / {{Core+Whole}}", "Birch 2020", "{{Core+Whole}} is 0, so the result is Infinity", 1],
  [
    "SUM([1, {{Core+Part}} / {{Core+Whole}}])",
    "Birch 2020",
    "{{Core+Whole}} is 0, so the result is the spreadsheet error #NUM!",
    1,
  ],
  [
    'w = {{Core+Whole}}\nAVERAGEIF([w], ">0")',
    "Birch 2020",
    'AVERAGEIF([w], ">0") has no value, so the result is the spreadsheet error #DIV/0!',
    2,
  ],
  [
    "w = {{Core+Whole}}\nr = 5 / w\nspare = IFERROR(SQRT(w - 1), 0)\nIF(w < 9, r, SQRT(-1)) + spare",
    "Birch 2020",
    "w is 0, so the result is Infinity",
    2,
  ],
  [
    'SEARCH("x", {{Core+Policy}})',
    "Birch 2020",
    '{{Core+Policy}} is "No" in SEARCH("x", {{Core+Policy}}), so the result is the spreadsheet error #VALUE!',
    1,
  ],
])("a failing row of %j names its cause and its line", async (text, row, error, line) => {
  expect((await resultsOf(text))[row]).toEqual({ error, line });
});

test("coverage counts what each reference loses", () => {
  const [part, whole] = gather(programOf(SHARE).references, small).losses;
  expect([part.droppedMissing, part.madeUnknown, whole.droppedMissing, whole.madeUnknown]).toEqual([0, 1, 1, 0]);
});

test("a sample without a result says why", async () => {
  const program = programOf(SHARE);
  const outcomes = await runSamples(
    sandbox,
    program,
    scriptOf(program, catalog),
    [
      [1, null],
      ["Unknown", 4],
      [1, 4],
    ],
    false,
  );
  expect(outcomes.map(({ reason, value }) => reason ?? value)).toEqual([
    '"Whole" is not researched, so there is no result.',
    '"Part" is Unknown, so the result is Unknown and the formula does not run.',
    25,
  ]);
});

test("tests name metrics, so they outlive renamed variables and reordered references", async () => {
  const tests = [
    {
      name: "quarter",
      inputs: [
        { metric: "Core+Part", value: 1 },
        { metric: "Core+Whole", value: 4 },
      ],
      expected: 25,
    },
  ];
  const verdict = async (text) => {
    const program = programOf(text, small, { M0: "Core+Whole" });
    const [{ passed, message }] = await runTests(sandbox, program, scriptOf(program, catalog), tests, false);
    return message ?? passed;
  };
  expect(await verdict("w = {{M0}}\n100 / w * {{Core+Part}}")).toBe(true);
  expect(await verdict("{{Core+Part}} / {{M0}}")).toBe("Expected 25, but the formula gives 0.25.");
  expect(await verdict("{{Core+Revenue}}")).toMatch(/no answer for "Revenue"/);
});
