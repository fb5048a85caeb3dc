/** @module-tag server */
import { afterEach, beforeEach, expect, test } from "vitest";
import { metricRoute, Scratch, type Server } from "../../testing/command";
import { SHARE, SMALL_DATA } from "../../testing/small-data";

const WHY = { source: "https://example.org/report", reason: "=Restated, in 2022" };

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
  await server.save("Us+Share", SHARE, 0, { hybrid: true });
  await server.save("Us+Twice", "{{Us+Share}} * 2");
});
afterEach(() => scratch.remove());

const overrides = (client = server) => client.get(`${metricRoute("Us+Share")}/overrides`);
const values = async (name) => (await server.answers(name)).map((row) => row[2]);

test("an override is the answer, also where the formula fails or has no row, and the result returns without it", async () => {
  await server.correct("Us+Share", "Alder", 2020, "30", WHY);
  await server.correct("Us+Share", "Birch", 2020, 1, WHY);
  await server.correct("Us+Share", "Cedar", 2020, "unknown", WHY);
  expect(await values("Us+Twice")).toEqual([60, 100, 2, "Unknown", "Unknown", 0]);
  expect(await server.get(metricRoute("Us+Share"))).toMatchObject({ failed: 0, overrides: 3 });

  await server.correct("Core+Part", "Alder", 2020, 20);
  const [first, second] = (await server.get(`${metricRoute("Us+Share")}/answers`)).items;
  expect([first, second.override]).toEqual([
    { company: "Alder", year: 2020, value: 30, source: WHY.source, override: { calculated: 50, reason: WHY.reason } },
    undefined,
  ]);
  expect((await server.get(`${metricRoute("Us+Twice")}/lineage?company=Alder&year=2020`)).inputs[0].answers).toEqual([
    first,
  ]);

  for (const company of ["Alder", "Birch", "Cedar"]) await server.correct("Us+Share", company, 2020, null);
  expect([await values("Us+Twice"), (await server.get(metricRoute("Us+Share"))).failed]).toEqual([
    [100, 100, "Unknown", 0],
    1,
  ]);
});

test("one that lies outside the metric's answers gets a warning", async () => {
  const warningsFor = async (value) =>
    (await server.ok("POST", `${metricRoute("Us+Share")}/answers/impact`, { company: "Alder", year: 2020, value }))
      .warnings;
  expect([await warningsFor(45), await warningsFor(450)]).toEqual([
    [],
    ["450 lies outside the metric's answers, which run from 0 to 50."],
  ]);
});

test("it needs a hybrid, a source and a reason, and keeps its formula a hybrid", async () => {
  await server.correct("Us+Share", "Alder", 2020, 30, WHY);
  const replies = [
    await server.correct("Us+Twice", "Alder", 2020, 1, WHY),
    await server.correct("Us+Share", "Alder", 2021, 1, { source: WHY.source }),
    await server.correct("Us+Share", "Alder", 2021, "high", WHY),
    await server.correct("Us+Share", "Alder", 2021, null),
    await server.save("Us+Share", SHARE, 1, { hybrid: false }),
  ];
  expect(replies.map(({ status, body }) => `${status} ${body.message}`)).toEqual(
    [/is calculated/, /a source and a reason/, /"high"/, /has no override/, /1 override, so it must stay/].map(
      (words) => expect.stringMatching(new RegExp(`^422 .*${words.source}`)),
    ),
  );
});

test("it survives undo, deletion, the export and its own download", async () => {
  const { activity } = (await server.correct("Us+Share", "Alder", 2020, 30, WHY)).body;
  const expected = await overrides();
  const undone = (await server.undo(activity)).body.activity;
  expect(await overrides()).toEqual([]);
  await server.undo(undone);
  expect(await overrides()).toEqual(expected);

  await server.ok("DELETE", metricRoute("Us+Twice"));
  await server.undo((await server.ok("DELETE", metricRoute("Us+Share"))).activity);
  expect(await overrides()).toEqual(expected);

  const csv = await server.get(`${metricRoute("Us+Share")}/download`);
  await server.correct("Us+Share", "Alder", 2020, null);
  await server.import({ "share.csv": csv });
  expect(await overrides()).toEqual(expected);

  await scratch.must(["export", "out"]);
  await scratch.run(["import", "out", "--db", "other.db"]);
  expect(await overrides(await scratch.serve("--db", "other.db"))).toEqual(expected);
  const { stdout } = await scratch.run(["run", "out/formulas", "--data", "out/data-set.json"]);
  expect(stdout).toMatch(/Alder {2}2020 {2}30 {2}overridden; the formula gives 25/);
  const asCsv = await scratch.run(["run", "out/formulas", "--data", "out/data-set.json", "--format", "csv"]);
  expect(asCsv.stdout).toBe(csv);
});

test("a definition takes the place of a download of its results, and can be undone", async () => {
  await server.import({
    "a.csv":
      "Answer Page,Metric,Company,Year,Value,Source Page\nx,W+Either,Alder,2020,1,\nx,W+Either,Birch,2020,7,page 3",
  });
  const definition = (hybrid) => ({
    "a.csv": `Metric Type,Metric Designer,Metric Title,Variables,Hybrid\nDescendant,W,Either,Core+Revenue,${hybrid}`,
  });
  expect((await server.import(definition("no"))).body.problems[0].message).toContain("has researched answers here");
  expect(await values("W+Either")).toEqual([1, 7]);
  const { activity } = (await server.import(definition("yes"))).body;
  expect(await values("W+Either")).toEqual([1000, 7]);
  const undone = (await server.undo(activity)).body.activity;
  expect([await values("W+Either"), (await server.get(metricRoute("W+Either"))).metric.isFormula]).toEqual([
    [1, 7],
    undefined,
  ]);
  await server.undo(undone);
  expect(await values("W+Either")).toEqual([1000, 7]);
});

test("an imported definition gets the editor's warnings, and a download's comment is its override's reason", async () => {
  const { body } = await server.import({
    "a.csv":
      "Metric Type,Metric Designer,Metric Title,Scorer,Formula\nScore,Core,Tier,Us,if answer == 1 then 10 else 0",
    "b.csv": "Metric,Company,Year,Value,Source,Comment\nUs+Share,Alder,2020,30,page 2,Restated",
  });
  expect(body.problems).toContainEqual({
    severity: "warning",
    file: "a.csv",
    row: 2,
    message: expect.stringContaining("Core+Tier+Us: This compares text with the number 1"),
  });
  expect((await overrides())[0].override.reason).toBe("Restated");
});
