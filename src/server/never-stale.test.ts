/** @module-tag server */
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { answerAt } from "../calculate/calculate";
import { calculateFormulas } from "../calculate/formula-set";
import { formulaRoute, metricRoute, Scratch } from "../testing/command";
import { load, sandbox } from "../testing/engine";
import { SMALL_DATA } from "../testing/small-data";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const company = fc.constantFrom("Alder", "Birch", "Cedar", "Aspen", "Damson");
const year = fc.integer({ min: 2018, max: 2022 });
/** Metrics are chosen by a number, since their names change. */
const input = fc.nat(4);
const options = fc.constantFrom(
  "",
  "year: -1",
  "year: latest",
  "year: previous",
  "year: all; unknown: 0",
  "year: 2020",
  "not_researched: 1",
  "unknown: no_result",
  "company: Birch; not_researched: 0",
  "company: Pair; not_researched: 0",
  "company: Related[Core+Supplied by]",
  "company: Related[Core+Supplier of = Tier 1]; not_researched: 0",
  "company: Core+Supplied by; year: -1..0; not_researched: 0",
);
const changes = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant("save"),
      target: fc.nat(2),
      first: input,
      second: input,
      a: options,
      b: options,
      operator: fc.constantFrom("+", "/"),
      applicability: fc.constantFrom({}, {}, { group: "Pair" }, { group: "Pair", years: [2019, 2020] }),
    }),
  },
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constant("answer"),
      target: fc.nat(1),
      company,
      year,
      value: fc.constantFrom(null, null, "Unknown", 0, 3, 11),
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant("relationship"),
      inverse: fc.boolean(),
      company,
      object: company,
      year,
      value: fc.constantFrom(null, "Tier 1", "Tier 2"),
    }),
  },
  fc.record({ kind: fc.constant("group"), companies: fc.uniqueArray(company) }),
  fc.record({ kind: fc.constant("years"), years: fc.uniqueArray(year, { maxLength: 4 }) }),
  fc.record({ kind: fc.constant("rename"), target: input }),
  fc.record({ kind: fc.constant("delete"), target: fc.nat(2) }),
  fc.record({ kind: fc.constant("import"), company, year, value: fc.nat(9) }),
);

test("after any sequence of changes, the store equals a calculation from nothing", async () => {
  const server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
  const names = ["Core+Part", "Core+Whole", "F+A", "F+B", "F+C"];
  const send = {
    async save({ target, first, second, a, b, operator, applicability }) {
      const name = names[target + 2];
      const text = `SUM({{${names[first]} | ${a}}}) ${operator} SUM({{${names[second]} | ${b}}}) + {{Core+Supplier of | not_researched: 0}}`;
      return server.save(name, text, (await server.send("GET", formulaRoute(name))).body.version ?? 0, {
        applicability,
      });
    },
    answer: ({ target, ...edit }) => server.send("PUT", `${metricRoute(names[target])}/answers`, edit),
    relationship: ({ inverse, ...edit }) =>
      server.send("PUT", `${metricRoute(inverse ? "Core+Supplier of" : "Core+Supplied by")}/answers`, edit),
    group: ({ companies }) => server.send("PUT", "/api/groups/Pair", { companies, addCompanies: true }),
    years: ({ years }) => server.send("PUT", "/api/years", { years }),
    async rename({ target }) {
      const reply = await server.send("POST", `${metricRoute(names[target])}/rename`, { name: `${names[target]}x` });
      if (reply.status === 200) names[target] += "x";
      return reply;
    },
    delete: ({ target }) => server.send("DELETE", metricRoute(names[target + 2])),
    import: (row) =>
      server.import({ "a.csv": `Metric,Company,Year,Value\n${names[0]},${row.company},${row.year},${row.value}` }),
  };

  const applied = new Set();
  let compared = 0;
  for (const [step, change] of fc.sample(changes, { seed: 8, numRuns: 500 }).entries()) {
    const { status } = await send[change.kind](change);
    expect([200, 404, 409, 422], JSON.stringify(change)).toContain(status);
    if (status === 200) applied.add(change.kind);
    const exported = await server.get("/api/export");
    const data = await load(exported);
    const texts = new Map(exported.metrics.flatMap(({ name, formula }) => (formula ? [[name, formula]] : [])));
    for await (const { name, calculated } of calculateFormulas(sandbox, texts, data)) {
      const { gathered, outcomes } = calculated;
      const fresh = Array.from(gathered.companies, (id, row) => [
        data.catalog.companies.nameOf(id),
        gathered.years[row],
        answerAt(outcomes, row),
      ]).filter((row) => row[2] !== undefined);
      expect(await server.answers(name), `${name} after step ${step}: ${JSON.stringify(change)}`).toEqual(fresh);
      compared += fresh.length;
    }
  }
  expect([applied.size, compared > 2000]).toEqual([Object.keys(send).length, true]);
});
