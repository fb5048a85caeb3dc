/** @module-tag server */
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { EMPTY_COLUMN, valueAt } from "../../answers/column";
import { VALUE_TYPES } from "../../answers/values";
import { LOCAL_USER } from "../../api/roles";
import { answersOf } from "../../calculate/run/calculate";
import { calculateFormulas } from "../../calculate/run/formula-set";
import { formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";
import { openInMemory } from "../../testing/database";
import { load, sandbox } from "../../testing/engine";
import { SMALL_DATA } from "../../testing/small-data";
import { allRelationships, dataSetHead, dataSetText, researchedAnswers } from "../reports/export";
import { importFiles } from "./import-files";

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
  "company: all; only: known",
  "company: Pair; only: paired",
  "company: Same[WHOLE]; only: known",
  "company: Same[FORMULA]; year: latest; unknown: 0",
);
/** Metrics that no saved formula reads, so that they can change their type and go. */
const extra = fc.constantFrom("X+Count", "X+Kind", "X+Owns", "X+Owned by", "X+Twice");
const DATA_SETS = [
  (row) => ({ answers: [{ metric: "X+Count", ...row, value: 4, source: "page 1" }] }),
  (row) => ({ answers: [{ metric: "X+Owned by", ...row, value: 7, source: "page 2" }] }),
  (row) => ({
    answers: [{ metric: "X+Kind", ...row, value: row.company }],
    metrics: [{ name: "X+Kind", licences: ["CC BY"] }],
  }),
  ({ company, year }) => ({
    relationships: [{ metric: "X+Owns", subject: "Birch", object: company, year, source: "page 3" }],
  }),
  () => ({ metrics: [{ name: "X+Owns", valueType: "Relationship", inverse: "x+owned BY" }] }),
  ({ year }) => ({ metrics: [{ name: "X+Twice", formula: `[{{X+Count}}, ${year}]`, wikirateId: 5 }] }),
  (row) => ({
    metrics: [{ name: "X+Twice", hybrid: true }],
    answers: [{ metric: "X+Twice", ...row, value: 9, reason: "Restated" }],
  }),
  ({ company, year }) => ({
    years: [year],
    groups: [{ name: "Others", companies: [company] }],
    regions: { [company]: { country: "Peru" } },
  }),
];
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
      hybrid: fc.constantFrom(true, true, false),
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
  {
    weight: 5,
    arbitrary: fc.record({
      kind: fc.constant("override"),
      target: fc.nat(3),
      company: fc.constantFrom("Alder", "Birch", "Gorse"),
      year: fc.constantFrom(2020, 2021, 2023),
      value: fc.constantFrom(null, null, "Unknown", 5, 7.5),
      reason: fc.constantFrom("Restated", "Misprinted"),
    }),
  },
  fc.record({ kind: fc.constant("definition"), hybrid: fc.constantFrom("yes", "no") }),
  fc.record({ kind: fc.constant("group"), companies: fc.uniqueArray(company) }),
  fc.record({ kind: fc.constant("years"), years: fc.uniqueArray(year, { maxLength: 4 }) }),
  fc.record({ kind: fc.constant("rename"), target: input }),
  fc.record({ kind: fc.constant("delete"), target: fc.nat(2) }),
  fc.record({ kind: fc.constant("import"), company, year, value: fc.nat(9) }),
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant("dataSet"),
      part: fc.nat(DATA_SETS.length - 1),
      company: fc.constantFrom("Alder", "Elm", "Fir"),
      year,
    }),
  },
  fc.record({
    kind: fc.constant("properties"),
    name: extra,
    valueType: fc.constantFrom(...VALUE_TYPES),
    unit: fc.constantFrom("", "t"),
  }),
  fc.record({ kind: fc.constant("deleteExtra"), name: extra }),
  fc.record({
    kind: fc.constant("rule"),
    maximum: fc.constantFrom(undefined, undefined, 8),
    severity: fc.constantFrom("warn", "block"),
  }),
  { weight: 6, arbitrary: fc.record({ kind: fc.constant("undo"), back: fc.nat(30), skipChanged: fc.boolean() }) },
);

/** The export of a new store that has imported this one. */
async function readBack(exported: object) {
  const db = openInMemory();
  const files = [{ name: "export.json", text: JSON.stringify(exported) }];
  const { applied, problems } = await importFiles({ db, sandbox, progress() {} }, LOCAL_USER, { files, apply: true });
  expect(applied, JSON.stringify(problems)).toBe(true);
  const parts = { ...dataSetHead(db), answers: researchedAnswers(db), relationships: allRelationships(db) };
  const again = JSON.parse([...dataSetText(parts)].join(""));
  db.close();
  return again;
}

function sendersFor(server: Server) {
  const names = ["Core+Part", "Core+Whole", "F+A", "F+B", "F+C"];
  let spareName = "Core+Spare";
  return {
    async save({ target, first, second, a, b, operator, applicability, hybrid }) {
      const name = names[target + 2];
      const text = `SUM({{${names[first]} | ${a}}}) ${operator} SUM({{${names[second]} | ${b}}}) + {{Core+Supplier of | not_researched: 0}}`;
      const named = text.replaceAll("WHOLE", names[1]).replaceAll("FORMULA", names[2]);
      return server.save(name, named, (await server.send("GET", formulaRoute(name))).body.version ?? 0, {
        applicability,
        hybrid,
      });
    },
    answer: ({ target, ...edit }) => server.send("PUT", `${metricRoute(names[target])}/answers`, edit),
    override: ({ target, ...edit }) =>
      server.send("PUT", `${metricRoute(names[target + 2] ?? "X+Count")}/answers`, { ...edit, source: "page 4" }),
    definition: ({ hybrid }) =>
      server.import({
        "a.json": [{ name: "X+Count", type: "Metric", metric_type: "Descendant", hybrid, variables: [names[0]] }],
      }),
    relationship: ({ inverse, ...edit }) =>
      server.send("PUT", `${metricRoute(inverse ? "Core+Supplier of" : "Core+Supplied by")}/answers`, edit),
    group: ({ companies }) => server.send("PUT", "/api/groups/Pair", { companies, addCompanies: true }),
    years: ({ years }) => server.send("PUT", "/api/years", { years }),
    async rename({ target }) {
      // Each takes the name that the one before gave up. `never-another.test.ts` checks what formulas then read.
      const reply = await server.send("POST", `${metricRoute(names[target])}/rename`, { name: spareName });
      if (reply.status === 200) {
        const givenUp = names[target];
        names[target] = spareName;
        spareName = givenUp;
      }
      return reply;
    },
    delete: ({ target }) => server.send("DELETE", metricRoute(names[target + 2])),
    import: (row) =>
      server.import({ "a.csv": `Metric,Company,Year,Value\n${names[0]},${row.company},${row.year},${row.value}` }),
    dataSet: ({ part, company, year }) =>
      server.import({ "a.json": { format: 1, ...DATA_SETS[part]({ company, year }) } }),
    properties: ({ name, ...properties }) => server.send("PUT", metricRoute(name), properties),
    deleteExtra: ({ name }) => server.send("DELETE", metricRoute(name)),
    rule: ({ maximum, severity }) =>
      server.send(
        maximum ? "PUT" : "DELETE",
        "/api/rules/cap",
        maximum && { severity, schema: { properties: { value: { maximum } } } },
      ),
    undo: async ({ back, skipChanged }) =>
      server.undo((await server.get(`/api/activity?limit=${back + 1}`)).filter(({ id }) => id > 1)[back]?.id ?? 999, {
        skipChanged,
      }),
  };
}

/** Returns how many answers it compared. */
async function expectFresh(server: Server, exported, place: string) {
  const data = await load(exported);
  const texts = new Map(exported.metrics.flatMap(({ name, formula }) => (formula ? [[name, formula]] : [])));
  let compared = 0;
  for await (const { name, calculated } of calculateFormulas(sandbox, texts, data)) {
    const column = calculated ? answersOf(calculated) : EMPTY_COLUMN;
    const fresh = Array.from(column.companies, (id, row) => [
      data.catalog.companies.nameOf(id),
      column.years[row],
      valueAt(column, row),
    ]);
    fresh.sort((a, b) => a[0].localeCompare(b[0]));
    expect(await server.answers(name), `${name} after ${place}`).toEqual(fresh);
    compared += fresh.length;
  }
  return compared;
}

async function started(database: string) {
  const server = await scratch.serve("--db", database);
  await server.import({ "data.json": SMALL_DATA });
  return { server, send: sendersFor(server) };
}

const seed = Number(process.env.SEED ?? 8);
const LONG = { timeout: 400_000 };

test("after any changes, the store equals a calculation from nothing, and its export reads back", LONG, async () => {
  const { server, send } = await started("stale.db");
  const applied = new Set();
  let compared = 0;
  let exported = await server.get("/api/export");
  for (const [step, change] of fc.sample(changes, { seed, numRuns: 700 }).entries()) {
    const place = `step ${step}: ${JSON.stringify(change)}`;
    const before = exported;
    const { status, body } = await send[change.kind](change);
    expect([200, 404, 409, 422], `${place} ${JSON.stringify(body)}`).toContain(status);
    if (status === 200) applied.add(change.kind);
    exported = await server.get("/api/export");
    compared += await expectFresh(server, exported, place);
    if (!isDeepStrictEqual(exported, before))
      expect([status, await readBack(exported)], place).toEqual([200, exported]);
  }
  expect([applied.size, compared > 2000]).toEqual([Object.keys(send).length, true]);
});

test("any changes of data, undos among them, are undone exactly, from the last to the first", LONG, async () => {
  const { server, send } = await started("undo.db");
  await server.save(
    "T+Suppliers",
    "SUM({{Core+Part | company: Core+Supplied by}}) + SUM({{Core+Whole | company: Pair}})",
  );
  await server.save("T+Growth", "{{Core+Part}} - {{Core+Part | year: previous}}");
  await server.save("F+A", "{{Core+Part}} / {{Core+Whole}}", 0, { hybrid: true });
  await server.save("T+Above", "{{F+A}} + SUM({{F+A | company: all; only: known}})");
  const done = [];
  for (const change of fc.sample(changes, { seed, numRuns: 400 })) {
    if (["save", "rename", "delete"].includes(change.kind)) continue;
    const before = await server.get("/api/export");
    const { body } = await send[change.kind](change);
    if (!isDeepStrictEqual(await server.get("/api/export"), before)) done.push({ change, before, id: body.activity });
  }
  expect(done.length).toBeGreaterThan(150);
  for (const { change, before, id } of done.toReversed()) {
    const place = `undoing ${id}: ${JSON.stringify(change)}`;
    const { status, body } = await server.undo(id);
    expect([status, await server.get("/api/export")], `${place} ${JSON.stringify(body)}`).toEqual([200, before]);
    await expectFresh(server, before, place);
  }
});
