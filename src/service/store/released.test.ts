/** @module-tag server */
// What a released version stored must open whole in every later one.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { answersFile, metricRoute, Scratch } from "../../testing/command";
import { Sqlite } from "../../testing/database";

describe.each(readdirSync("e2e/fixtures/released"))("release %s", (release) => {
  const fixture = (name) => resolve("e2e/fixtures/released", release, name);
  const replies = Object.entries(JSON.parse(readFileSync(fixture("replies.json"), "utf8")));
  let scratch: Scratch;
  beforeEach(() => {
    scratch = new Scratch();
  });
  afterEach(() => scratch.remove());

  test("its database gives the same replies, and can be changed", async () => {
    copyFileSync(fixture("store.sqlite"), scratch.path("formula-lab.db"));
    const admin = await (await scratch.serve()).signIn("admin");
    for (const [path, reply] of replies) expect(await admin.get(path), path).toMatchObject(reply);
    await admin.ok("POST", "/api/proposals/1/approve", { seen: (await admin.get("/api/proposals/1/review")).seen });
    expect((await admin.answers("Test+Proposed"))[0]).toEqual(["Alder", 2020, 0.25]);
  });

  test("its database takes an import and its undo, and gives the same export", async () => {
    copyFileSync(fixture("store.sqlite"), scratch.path("formula-lab.db"));
    const admin = await (await scratch.serve()).signIn("admin");
    const { body } = await admin.import(answersFile("Core+Note,Café Élan,2021,Peru,", "Core+Part,Oak,2020,1,"));
    expect([body.metrics.length, (await admin.undo(body.activity)).status]).toEqual([2, 200]);
    expect(await admin.get("/api/export")).toMatchObject(JSON.parse(readFileSync(fixture("data-set.json"), "utf8")));
  });

  test("its data set file imports to the same answers, and exports as it was", async () => {
    const dataSet = JSON.parse(readFileSync(fixture("data-set.json"), "utf8"));
    const server = await scratch.serve();
    expect((await server.import({ "data-set.json": dataSet })).status).toBe(200);
    for (const [path, reply] of replies.filter(([route]) => /^\/api\/metrics\/.*\/answers/.test(route)))
      expect(await server.get(path), path).toEqual(reply);
    expect(await server.get("/api/export")).toMatchObject(dataSet);
  });
});

test("a formula that schema 1 let an inverse take over is freed, and gets its answers back", async ({
  onTestFinished,
}) => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  copyFileSync("e2e/fixtures/released/1/store.sqlite", scratch.path("formula-lab.db"));
  new Sqlite(scratch.path("formula-lab.db"))
    .exec(
      `INSERT INTO metrics (name, key, properties, stamp) VALUES ('R+Owns', 'r+owns', '{"valueType":"Relationship","inverse":"test+SHARE"}', '');
       UPDATE answers SET value = 1 WHERE metric = (SELECT id FROM metrics WHERE name = 'Test+Share')`,
    )
    .close();
  const admin = await (await scratch.serve()).signIn("admin");
  expect((await admin.answers("Test+Share")).map((row) => row[2])).toEqual([25, 50, "Unknown", 0]);
  expect((await admin.get(metricRoute("Core+Supplied by"))).metric.inverse).toBe("Core+Supplier of");
});

test("the changes that release 5 recorded are undone, from the last to the first", async ({ onTestFinished }) => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  copyFileSync("e2e/fixtures/released/5/store.sqlite", scratch.path("formula-lab.db"));
  const admin = await (await scratch.serve()).signIn("admin");
  for (const id of [21, 20, 19, 18, 17, 15, 14]) expect((await admin.undo(id)).status, `entry ${id}`).toBe(200);
  expect((await admin.get("/api/activity?limit=1"))[0].what).toBe("Redid: Imported wrong.json");
  const { text } = await admin.get("/api/formulas/Test%2BShare/versions/1/restorable");
  expect(text).toBe((await admin.get("/api/formulas/Test%2BShare/versions")).at(-1).text);
});
