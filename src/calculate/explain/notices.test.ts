import { expect, test } from "vitest";
import { load, programOf, sandbox } from "../../testing/engine";
import { variedData, withInputs } from "../../testing/varied-data";
import { calculate, scriptOf } from "../run/calculate";
import { countBranches } from "./branches";
import { noticesOf } from "./notices";

const dataSet = variedData(1);
const data = await load(dataSet);

async function noticesFor(body, chosen = data) {
  const program = programOf(withInputs(body), chosen);
  const calculated = await calculate(sandbox, program, chosen);
  const report = await countBranches(sandbox, program, scriptOf(program, chosen.catalog), calculated);
  return noticesOf(program, calculated, report?.branches).map(({ message }) => message);
}

const known = (metric) => dataSet.answers.filter((answer) => answer.metric === metric && answer.value !== "Unknown");
const zeros = known("T+B").filter(
  ({ company, year, value }) =>
    value === 0 && known("T+A").some((other) => other.company === company && other.year === year),
).length;

test.each([
  ["a - a", `All ${known("T+A").length} known results are the same, 0.`],
  ["a > 100", 'are the same, "false"'],
  ['a\n"Unknown"', "are Unknown"],
  [
    'if a > 1 then a else "low"',
    `numbers with ${known("T+A").filter(({ value }) => value <= 1).length} texts, such as "low"`,
  ],
  ['IF(a > 1, "Large")', "lack its last argument"],
  ['LEFT(policy, 2) == "no" or a > 1', 'only capital letters keep the texts in LEFT(policy, 2) == "no" apart'],
  ["IF(a > 1, a)", "lack its last argument"],
  ["if a > 100 then 1 else a", "No row takes the branch for a > 100"],
  ["if a > 0 then a else if a > 5 then 2", "No row takes the branch for a > 5"],
  ["if a > 0 then a else (if a > 5 then 2 else 3)", "No row takes this else branch"],
  ["switch a\n  when 4 then 1\n  else a", "No row takes the branch for 4"],
  ["IF(a > 100, 1, a)", "No row takes the branch for a > 100"],
  ["IF(a > 0, a, 7)", "No row takes the branch that gives 7"],
  ["IF(a > 2, 1, IF(a > 4, 2, 3))", "No row takes the branch for a > 4"],
  ["IFS(a > 2, 1, a > 4, 2, true, 3)", "No row takes the branch for a > 4"],
  ["SWITCH(a, 1, 10, 4, 40, 0)", "No row takes the branch for 4"],
  [
    'if a / b > 0.01 then "High" else "Low"',
    `In ${zeros} rows, a / b is an error value or comes from a division by zero`,
  ],
  ["r = a / b\nIF(r > 0.01, 1, 0)", `In ${zeros} rows, r is`],
  ["0.001 < QUOTIENT(a, b) + 1 < 2", `In ${zeros} rows, QUOTIENT(a, b) + 1 is`],
  ["MIN(a / b, 1)", `In ${zeros} rows`],
  ['if SEARCH("Y", policy) then policy', 'SEARCH("Y", policy) is an error value'],
])("%j gets one notice", async (body, message) => {
  expect(await noticesFor(body)).toEqual([expect.stringContaining(message)]);
});

test.each([
  "a / b",
  "IF(a>4,1,0)",
  "if a > 4 then 1",
  'LEFT(policy, 2) == "no" or LEFT(policy, 2) == "No"',
  'if a == 0 then "Unknown" else b / a',
  "IF(a == 0, 0, b / a)",
  "if a > 0 then a",
  "IF(b == 0, 0, IF(a / b > 0.01, 1, 2))",
  "IF(AND(b > 0, a / b > 0.01), 1, 2)",
  "IFS(b == 0, 0, a / b > 0.01, 1, true, 2)",
  "IFERROR(a / b, 0) > 0.01",
  "if b != 0 and a / b > 0.01 then 1 else 2",
  "if a / b == Infinity then 0 else a / b",
  'if a / b > 0.01 then a / b else "Unknown"',
  "SWITCH(policy, 'Yes', 2, 'Partly', 1, 'No', 0)",
])("%j gets none", async (body) => expect(await noticesFor(body)).toEqual([]));

test("fewer than 20 results may well be the same", async () => {
  const rows = (count) => load({ format: 1, answers: known("T+A").slice(0, count) });
  expect([await noticesFor("a * 0", await rows(19)), await noticesFor("a * 0", await rows(20))]).toEqual([
    [],
    [expect.stringContaining("All 20 results")],
  ]);
});
