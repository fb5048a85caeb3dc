/** @module-tag server */
// What a released version stored must open whole in every later one.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { Scratch } from "../../testing/command";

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

  test("its data set file imports to the same answers, and exports as it was", async () => {
    const dataSet = JSON.parse(readFileSync(fixture("data-set.json"), "utf8"));
    const server = await scratch.serve();
    expect((await server.import({ "data-set.json": dataSet })).status).toBe(200);
    for (const [path, reply] of replies.filter(([route]) => route.includes("/answers")))
      expect(await server.get(path), path).toEqual(reply);
    expect(await server.get("/api/export")).toMatchObject(dataSet);
  });
});
