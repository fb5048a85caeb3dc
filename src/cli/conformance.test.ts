import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Scratch } from "../testing/command";

/** The suites list some overrides last. */
const inOrder = (rows) => rows.toSorted((a, b) => a[0].localeCompare(b[0], "en") || a[1] - b[1]);

function testSuite(suite) {
  const { data, cases } = JSON.parse(readFileSync(`e2e/fixtures/conformance/${suite}.json`, "utf8"));
  const scratch = new Scratch();
  let output = { results: [], errors: [] };
  afterAll(() => scratch.remove());
  beforeAll(async () => {
    for (const { name, formula } of cases) scratch.write(`formulas/${name}.coffee`, formula);
    const scoped = cases
      .filter(({ applicability }) => applicability)
      .map(({ name, applicability }) => ({ name, applicability }));
    scratch.write("data.json", { ...data, metrics: [...data.metrics, ...scoped] });
    output = JSON.parse((await scratch.run(["run", "formulas", "--data", "data.json", "--format", "json"])).stdout);
  }, 120_000);

  test.each(cases)("$name", ({ name, results = [], rowErrors = [], refused, line }) => {
    const errors = output.errors.filter(({ metric }) => metric === name);
    const rows = output.results
      .filter(({ metric }) => metric === name)
      .map(({ company, year, value }) => [company, year, value]);
    expect(rows).toEqual(
      inOrder(results).map(([company, year, value]) => [
        company,
        year,
        typeof value === "number"
          ? expect.closeTo(value, 7 - Math.floor(Math.log10(1 + Math.abs(value) / 100)))
          : value,
      ]),
    );
    if (refused === undefined) expect(errors.map(({ company, year }) => [company, year])).toEqual(rowErrors);
    else
      expect(errors[0]).toEqual({
        metric: name,
        line: line ?? expect.any(Number),
        message: expect.stringMatching(new RegExp(refused, "i")),
      });
  });
}

describe("the syntax suite", () => testSuite("syntax"));
describe("the options suite", () => testSuite("options"));
describe("the peers suite", { tags: "slow" }, () => testSuite("peers"));
describe("the functions suite", { tags: "slow" }, () => testSuite("functions"));
describe("the benchmarks suite", { tags: "slow" }, () => testSuite("benchmarks"));
describe("the limits suite", { tags: "slow" }, () => testSuite("limits"));

test.for(["options", "benchmarks"])(
  "the server stores the same results for the %s suite",
  { tags: "server" },
  async (suite) => {
    const { data, cases } = JSON.parse(readFileSync(`e2e/fixtures/conformance/${suite}.json`, "utf8"));
    const scratch = new Scratch();
    onTestFinished(() => scratch.remove());
    const metrics = cases.map(({ name, formula, applicability }) => ({ name, formula, applicability }));
    // Failing rows make its status 1.
    await scratch.run(["import", scratch.write("data.json", { ...data, metrics: [...data.metrics, ...metrics] })]);
    const server = await scratch.serve();
    for (const { name, results } of cases) expect(await server.answers(name), name).toEqual(inOrder(results));
  },
);
