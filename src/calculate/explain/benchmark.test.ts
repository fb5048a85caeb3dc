import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ColumnBuilder, sortedOrder } from "../../answers/column";
import { load, programOf, resultsOf, sandbox } from "../../testing/engine";
import { runs } from "../../testing/runs";
import { ranksOf } from "../compare/ranks";
import { calculate } from "../run/calculate";
import { noticesOf } from "./notices";

const weighing = async (parts) => (await resultsOf(`a = {{Core+Tier}}\nweighted ${parts}`))["Alder 2020"];

test.each([
  ["[[2, 1], [8, 3]]", 6.5],
  ["[[2, 1], [null, 3]]", 2],
  ["[[null, 1], [null, 0]]", null],
  ['[[2, 1], ["Unknown", 0]]', "Unknown"],
  ['[["Unknown", 1], ["high", 1]]', /one value is "high"/],
  ['[["Unknown", 0], [null, 1]]', /has the weight 0/],
  ["[[null, 0]]", /weights are all 0/],
  ["[[null, -1], [1, 1]]", /this one is -1/],
  ['[[1, "1"]]', /this one is "1"/],
  ["[[true, 1]]", /one value is true/],
  ["[[SQRT(-1), 1]]", /#NUM/],
  ["[[0.5, 1e308], [0.5, 1e308]]", /too large to add up/],
  ["[1, 2]", /is a pair/],
])("weighted %s", async (parts, expected) => {
  expect(await weighing(parts)).toEqual(
    expected instanceof RegExp ? { error: expect.stringMatching(expected), line: 2 } : expected,
  );
});

test("a rating's shortcut gives exactly what weighted does", async () => {
  const values = [undefined, "Unknown", 0, -0.1, 10 / 3, 1e308];
  const combinations = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
  const answers = combinations.flatMap((row, company) =>
    row.flatMap((value, at) =>
      value === undefined ? [] : { metric: `A+M${at}`, company: `C${company}`, year: 2020, value },
    ),
  );
  const data = await load({ format: 1, answers });
  const options = fc.constantFrom(
    "",
    "| not_researched: false",
    "| unknown: Unknown; not_researched: false",
    "| unknown: high; not_researched: 0",
  );
  const part = fc.tuple(options, fc.constantFrom(0, 0, 0.1, 16.67, 1e-7, 3));
  await fc.assert(
    fc.asyncProperty(fc.tuple(part, part, part), async (parts) => {
      const text = `weighted [${parts.map(([option, weight], at) => `[{{A+M${at} ${option}}}, ${weight}]`).join(", ")}]`;
      const plain = `(${text})`;
      expect([text, plain].map((one) => Boolean(programOf(one, data).shortcut))).toEqual([true, false]);
      const outcomes = async (one) =>
        Object.values(await resultsOf(one, data)).map((value) => (value?.error ? "fails" : value));
      expect(await outcomes(text)).toEqual(await outcomes(plain));
    }),
    { seed: 14, numRuns: runs(60) },
  );
});

test("rows with the same inputs run once, and each gets its own inputs' result", async () => {
  const rows = Array.from({ length: 3000 }, (_, at) => ({
    company: `C${at}`,
    choice: ["Yes", "No", "Unknown"][at % 3],
    size: [0, 1, 1 + 2 ** -40, -1, 2 ** 40][at % 5],
  }));
  const data = await load({
    format: 1,
    answers: rows.flatMap(({ company, choice, size }) => [
      { metric: "A+Choice", company, year: 2020, value: choice },
      { metric: "A+Size", company, year: 2020, value: size },
    ]),
  });
  const run = vi.spyOn(sandbox, "run");
  const results = await resultsOf('if {{A+Choice}} is "Yes" then 1 / {{A+Size}} else "No #{{{A+Size}}}"', data);
  const [[, , ran]] = run.mock.calls;
  run.mockRestore();
  expect(ran.length).toBe(10);
  for (const { company, choice, size } of rows) {
    const ifYes = size ? 1 / size : { error: expect.stringContaining("is 0"), line: 1 };
    expect(results[`${company} 2020`]).toEqual({ Yes: ifYes, No: `No ${size}`, Unknown: "Unknown" }[choice]);
  }
});

const cells = fc.array(
  fc.tuple(fc.nat(12), fc.integer({ min: 2019, max: 2021 }), fc.constantFrom(-2, 0, 1.5, 7, "Unknown")),
);

test("a rank is one more than the count of higher numbers in its year", () => {
  fc.assert(
    fc.property(cells, (given) => {
      const builder = new ColumnBuilder();
      for (const cell of given) builder.add(...cell);
      const sorted = given.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
      const rankOf = ([, year, value]) =>
        value === "Unknown" ? 0 : 1 + given.filter((other) => other[1] === year && other[2] > value).length;
      const column = builder.finish();
      expect([sortedOrder(column), [...ranksOf(column)]]).toEqual([undefined, sorted.map(rankOf)]);
    }),
    { seed: 14, numRuns: runs(300) },
  );
});

test("numbers that differ only by the order of their terms share a rank", () => {
  const builder = new ColumnBuilder();
  for (const [company, value] of [0.1 + 0.2 + 0.3, 0.3 + 0.2 + 0.1, 0.5999999].entries())
    builder.add(company, 2020, value);
  expect([...ranksOf(builder.finish())]).toEqual([1, 1, 3]);
});

test("a rating's input on another scale gets a notice on its line", async () => {
  const answers = Object.entries({ "A+One": 8, "A+Two": 10, "A+Share": 64 }).map(([metric, value]) => ({
    metric,
    company: "C",
    year: 2020,
    value,
  }));
  const data = await load({ format: 1, answers });
  const program = programOf("weighted [\n  [{{A+One}}, 1]\n  [{{A+Share}}, 1]\n  [{{A+Two}}, 1]\n]", data);
  expect(noticesOf(program, await calculate(sandbox, program, data))).toEqual([
    { line: 3, message: expect.stringMatching(/^"Share" runs from 64 to 64.*up to 10.*for more/) },
  ]);
});
