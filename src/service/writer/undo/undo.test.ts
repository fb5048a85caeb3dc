/** @module-tag server */
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../../../testing/command";
import { SMALL_DATA } from "../../../testing/small-data";

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
});
afterEach(() => scratch.remove());

const imported = async (files, options = undefined) => {
  const { status, body } = await server.import(files, options);
  expect(status, JSON.stringify(body)).toBe(200);
  return body.activity;
};
const state = () => Promise.all(["/api/export", "/api/years", "/api/companies"].map((path) => server.get(path)));
const history = (name, company, year) => server.get(`${metricRoute(name)}/history?company=${company}&year=${year}`);

test("a wrong import is counted, shown, previewed, undone whole, and brought back", async () => {
  await imported(answersFile("Core+Revenue,Alder,2020,1000,https://example.org/right"));
  await server.save("T+Half", "{{Core+Revenue}} / 2");
  const before = await state();
  const id = await imported(
    answersFile(
      "Core+Revenue,Alder,2020,7,",
      "Core+Revenue,Birch,2020,2000,page 4",
      "Core+Policy,Oak,2024,Noo,",
      "New+Staff,Elm,2020,3,",
    ),
  );
  const after = await state();
  expect(await server.get(`/api/activity/${id}`)).toMatchObject({
    added: 2,
    changed: 2,
    removed: 0,
    others: ["Added 1 metric: New+Staff", 'Changed Core+Policy: new option "Noo"', "Added 2 companies: Oak and Elm"],
  });
  const first = await server.get(`/api/activity/${id}/answers?kind=changed&limit=1`);
  const second = await server.get(`/api/activity/${id}/answers?kind=changed&limit=1&cursor=${first.next}`);
  expect([...first.items, ...second.items, second.next]).toEqual([
    {
      metric: "Core+Revenue",
      company: "Alder",
      year: 2020,
      before: 1000,
      after: 7,
      sourceBefore: "https://example.org/right",
    },
    { metric: "Core+Revenue", company: "Birch", year: 2020, before: 2000, after: 2000, sourceAfter: "page 4" },
    null,
  ]);

  const effect = {
    removed: 2,
    changed: 2,
    recalculated: [{ metric: "T+Half", largest: [{ before: 3.5, after: 500 }] }],
  };
  expect(await server.ok("POST", `/api/activity/${id}/undo/impact`)).toMatchObject(effect);
  expect(await state()).toEqual(after);
  const { body: undone } = await server.undo(id);
  expect([undone, await state(), await server.answers("T+Half")]).toMatchObject([
    effect,
    before,
    [
      ["Alder", 2020, 500],
      ["Birch", 2020, 1000],
    ],
  ]);
  expect(await state()).toEqual(before);
  expect((await server.undo(id)).status).toBe(409);

  await server.undo(undone.activity);
  expect(await state()).toEqual(after);
  expect((await server.get("/api/activity?limit=3")).map(({ what, undone }) => [what, Boolean(undone)])).toEqual([
    ["Redid: Imported a.csv", false],
    ["Undid: Imported a.csv", true],
    ["Imported a.csv", false],
  ]);
});

test("answers that were changed again give 409, and stay with skipChanged, as do their option and company", async () => {
  const id = await imported(
    answersFile(
      "Core+Part,Alder,2020,11,",
      "Core+Part,Birch,2020,6,",
      "Core+Policy,Oak,2020,Soon,",
      "Core+Part,Elm,2020,1,",
    ),
  );
  await server.correct("Core+Part", "Birch", 2020, 7);
  await server.correct("Core+Policy", "Oak", 2021, "Soon");
  const before = await state();
  expect(await server.undo(id)).toMatchObject({
    status: 409,
    body: {
      changedSince: 1,
      answers: [{ metric: "Core+Part", company: "Birch", year: 2020, before: 5, after: 6, now: 7 }],
    },
  });
  expect(await state()).toEqual(before);
  expect((await server.undo(id, { skipChanged: true })).body.kept).toEqual([expect.stringContaining("Oak")]);
  expect((await server.answers("Core+Part")).filter((row) => row[1] === 2020)).toEqual([
    ["Alder", 2020, 10],
    ["Birch", 2020, 7],
    ["Cedar", 2020, 8],
  ]);
  expect((await server.get(metricRoute("Core+Policy"))).metric.options).toEqual(["Yes", "Partly", "No", "Soon"]);
  expect(await server.get("/api/companies")).toEqual(["Alder", "Birch", "Cedar", "Oak"]);
});

test("a removed company leaves later ones their places, and is unknown until it comes again", async () => {
  const id = await imported(answersFile("Core+Part,Oak,2020,1,"));
  await server.correct("Core+Part", "Elm", 2020, 2);
  await server.undo(id);
  expect(await server.get("/api/companies")).toEqual(["Alder", "Birch", "Cedar", "", "Elm"]);
  expect((await server.save("T+Oak", "{{Core+Part}} + {{Core+Part | company: Oak}}")).status).toBe(422);
  expect((await server.import(answersFile("Core+Part,OAK,2020,1,"))).body.newCompanies).toBe(1);
  expect(await server.get("/api/companies")).toEqual(["Alder", "Birch", "Cedar", "OAK", "Elm"]);
});

test("a metric or a group that a later formula uses stays", async () => {
  const id = await imported({ ...answersFile("New+Staff,Alder,2020,3,"), "g.csv": "Group,Company\nTrio,Alder" });
  await server.save("T+User", "{{New+Staff}} + SUM {{Core+Part | company: Trio}}");
  expect((await server.undo(id)).body).toMatchObject({
    kept: [expect.stringMatching(/New\+Staff.*T\+User/), expect.stringMatching(/Trio.*T\+User/)],
    recalculated: [{ metric: "T+User", removed: 1 }],
  });
});

test("a deleted formula comes back with its versions, under the names of today", async () => {
  await server.save("T+Gone", "{{Core+Tier}}");
  await server.save("T+Gone", "{{Core+Revenue}} + 1", 1);
  const { activity } = await server.ok("DELETE", metricRoute("T+Gone"));
  await server.ok("POST", `${metricRoute("Core+Revenue")}/rename`, { name: "Core+Sales" });
  await server.undo(activity);
  expect((await server.get(`${formulaRoute("T+Gone")}/versions`)).map(({ text }) => text)).toEqual([
    "{{Core+Sales}} + 1",
    "{{Core+Revenue}} + 1",
    "{{Core+Tier}}",
  ]);
  expect((await server.answers("T+Gone"))[0]).toEqual(["Alder", 2020, 1001]);
});

test("a deleted metric does not take the place of a new one of its name", async () => {
  const { activity } = await server.ok("DELETE", metricRoute("Core+Revenue"));
  await imported(answersFile("Core+Revenue,Cedar,2020,1,"));
  expect(await server.undo(activity)).toMatchObject({
    status: 409,
    body: { answers: [], conflicts: [expect.stringMatching(/Core\+Revenue.*Rename or delete/)] },
  });
  await server.undo(activity, { skipChanged: true });
  expect(await server.answers("Core+Revenue")).toEqual([["Cedar", 2020, 1]]);
});

test("a type is restored unless later answers can't have it", async () => {
  const { activity } = await server.ok("PUT", metricRoute("Core+Revenue"), { valueType: "Free Text" });
  await server.correct("Core+Revenue", "Cedar", 2020, "3000");
  const wordy = (await server.correct("Core+Revenue", "Cedar", 2021, "plenty")).body.activity;
  expect(await server.undo(activity)).toMatchObject({
    status: 409,
    body: { conflicts: [expect.stringContaining("Money")] },
  });
  await server.undo(wordy);
  await server.undo(activity);
  expect((await server.answers("Core+Revenue")).map((row) => row[2])).toEqual([1000, 2000, 3000]);
});

test("undoing a type never joins a later answer's options into one", async () => {
  const { activity } = await server.ok("PUT", metricRoute("Core+Policy"), { valueType: "Multi-Category" });
  await server.correct("Core+Policy", "Birch", 2020, ["Yes", "No"]);
  const before = await server.answers("Core+Policy");
  expect((await server.undo(activity, { skipChanged: true })).body.conflicts).toEqual([
    expect.stringContaining("stays a Multi-Category"),
  ]);
  expect(await server.answers("Core+Policy")).toEqual(before);
});

test("an import's preview names what it replaces apart from values", async () => {
  await imported(
    answersFile(
      "Core+Revenue,Alder,2020,1000,page 1",
      "Core+Revenue,Birch,2020,2000,page 2",
      "Own+Policy,Alder,2020,No,",
    ),
  );
  const rows = [
    "Core+Revenue,Alder,2020,1000,page 9,USD",
    "Core+Revenue,Birch,2020,5,,USD",
    "Own+Policy,Birch,2020,Noo,,",
  ];
  const files = {
    "a.csv": `Metric,Company,Year,Value,Source,Unit\n${rows.join("\n")}`,
    "g.csv": "Group,Company\nPair,Alder",
  };
  const { problems, others } = (await server.import(files, { apply: false })).body;
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/unit of Core\+Revenue.*"EUR" to "USD".*2 stored answers/),
    expect.stringMatching(/"Noo".*Did you mean "No"/),
    expect.stringMatching(/2 answers of Core\+Revenue.*source/),
  ]);
  expect(others).toContain("Changes the group Pair, dropping 1 company: Birch");
});

test("a rule that came later does not stop what was stored from coming back", async () => {
  await server.save("T+Same", "{{Core+Revenue}}");
  const { activity } = (await server.correct("Core+Revenue", "Birch", 2020, 1)).body;
  await server.ok("PUT", "/api/rules/cap", { severity: "block", schema: { properties: { value: { maximum: 1500 } } } });
  expect(await server.undo(activity)).toMatchObject({
    status: 200,
    body: { breaches: [{ metric: "T+Same", severity: "warn" }] },
  });
});

test("a saved formula and a missing entry say why they can't be undone", async () => {
  await server.save("T+Saved", "{{Core+Tier}}");
  const [{ id }] = await server.get("/api/activity");
  expect([await server.undo(id), await server.undo(999)]).toMatchObject([
    { status: 422, body: { message: expect.stringContaining("History") } },
    { status: 404 },
  ]);
});

test("a correction is previewed without a trace, and its reason is in the answer's history", async () => {
  await server.save("T+Half", "{{Core+Revenue}} / 2");
  const logs = () => Promise.all([state(), server.get("/api/activity"), server.get("/api/validations")]);
  const before = await logs();
  const edit = { company: "Alder", year: 2020, value: "1200", source: "page 9", reason: "Restated" };
  expect(await server.ok("POST", `${metricRoute("Core+Revenue")}/answers/impact`, edit)).toMatchObject({
    before: 1000,
    after: 1200,
    recalculated: [{ largest: [{ before: 500, after: 600 }] }],
  });
  expect(await logs()).toEqual(before);
  await server.ok("PUT", `${metricRoute("Core+Revenue")}/answers`, edit);
  expect(await history("Core+Revenue", "Alder", 2020)).toMatchObject([
    { before: 1000, after: 1200, sourceAfter: "page 9", activity: { reason: "Restated" } },
    { after: 1000, activity: { what: "Imported data.json" } },
  ]);
});

test("a year far from the others is pointed out, at its row", async () => {
  const { body } = await server.import(answersFile("Core+Part,Alder,2023,1,", "Core+Part,Alder,2202,1,"), {
    apply: false,
  });
  expect(body.problems).toEqual([
    { severity: "warning", file: "a.csv", row: 3, message: expect.stringMatching(/2202.*2020–2023/) },
  ]);
  expect((await server.correct("Core+Part", "Alder", 1021, 1)).body.warnings).toEqual([
    expect.stringContaining("1021"),
  ]);
});

test("thousands of answers in any order are each found in the history, and restored", async () => {
  const rows = (factor, step) =>
    Array.from({ length: 2500 }, (_, at) => (at * step) % 2500).map(
      (at) => `Big+One,C${at},2020,${at * factor},s${factor}`,
    );
  await imported(answersFile(...rows(1, 1)));
  const before = await state();
  const id = await imported(answersFile(...rows(3, 7)));
  for (const at of [1, 999, 1000, 2499])
    expect(await history("Big+One", `C${at}`, 2020)).toMatchObject([
      { before: at, after: at * 3, sourceBefore: "s1" },
      { after: at },
    ]);
  await server.undo(id);
  expect(await state()).toEqual(before);
});
