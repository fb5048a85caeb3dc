/** @module-tag server */
import { copyFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { answersFile, metricRoute, Scratch } from "../../testing/command";

/** Its formulas are `MOD(-part, 5)`, twice that, and `part + 1`. A blocking rule forbids a rest of 0. */
function oldStore() {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  copyFileSync("e2e/fixtures/calculation-1.sqlite", scratch.path("formula-lab.db"));
  return scratch;
}

const upgrades = async (server) => (await server.get("/api/activity")).filter(({ what }) => /upgrade/.test(what));

test("the first start after an upgrade corrects the stored answers, and says which", async () => {
  const scratch = oldStore();
  const server = await scratch.serve();
  expect(await server.answers("Test+Twice")).toEqual([
    ["Alder", 2020, 0],
    ["Birch", 2020, 6],
  ]);
  const [entry, ...more] = await upgrades(server);
  expect([entry.changed, entry.undoRole, entry.reason, more]).toEqual([
    2,
    undefined,
    "This release corrects results of Test+Rest (1 answer) and Test+Twice (1 answer).",
    [],
  ]);
  expect((await server.get(`/api/activity/${entry.id}/answers`)).items).toEqual([
    { metric: "Test+Rest", company: "Alder", year: 2020, before: 5, after: 0 },
    { metric: "Test+Twice", company: "Alder", year: 2020, before: 10, after: 0 },
  ]);
  expect((await server.undo(entry.id)).status).toBeGreaterThanOrEqual(400);
  await server.ok("DELETE", metricRoute("Test+Twice"));
  expect(await upgrades(await scratch.serve())).toEqual([entry]);
});

test("an import does the same first, so that the corrections are not taken for its own", async () => {
  const scratch = oldStore();
  const [[name, text]] = Object.entries(answersFile("Core+Other,Alder,2020,1,"));
  expect(await scratch.must(["import", scratch.write(name, text)])).not.toContain("Test+Rest");
  expect(await upgrades(await scratch.serve())).toMatchObject([{ changed: 2 }]);
});

test("an upgrade that changes no answer leaves no entry", async () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  copyFileSync("e2e/fixtures/released/2/store.sqlite", scratch.path("formula-lab.db"));
  expect(await upgrades(await (await scratch.serve()).signIn("admin"))).toEqual([]);
});
