/** @module-tag server */
// An import tells of the corrections that it would take back, and keeps them if it is asked to.
import { copyFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { answersFile, metricRoute, Scratch, type Server } from "../../testing/command";

let scratch: Scratch;
let server: Server;
beforeEach(() => {
  scratch = new Scratch();
});
afterEach(() => scratch.remove());

const FILE = answersFile("A+Staff,Oak,2020,100,", "A+Staff,Elm,2020,20,", "A+Staff,Ash,2020,3,");
const WHY = { reason: "A typo in the report" };

describe("through the API", () => {
  beforeEach(async () => {
    server = await scratch.serve();
    await server.import(FILE);
  });

  const again = (corrections?: string, files: object = FILE, more = {}) =>
    server.import(files, { corrections, ...more });
  /** What an import would take back, as [company, corrected, in the files]. */
  const listed = async (files: object = FILE, more = {}) =>
    (await again("keep", files, { apply: false, ...more })).body.corrections.map(({ company, corrected, inFiles }) => [
      company,
      corrected,
      inFiles,
    ]);
  const staff = async () =>
    Object.fromEntries((await server.answers("A+Staff")).map(([company, , value]) => [company, value]));
  const merge = (from: string, into: string, more = {}) =>
    server.ok("POST", `/api/companies/${from}/merge`, { into, reason: "One company", ...more });

  test("without a choice they are listed and replaced", async () => {
    const { activity } = (await server.correct("A+Staff", "Oak", 2020, 10, WHY)).body;
    expect((await again()).body).toMatchObject({
      corrections: [{ metric: "A+Staff", company: "Oak", year: 2020, corrected: 10, inFiles: 100, activity, ...WHY }],
      moreCorrections: 0,
      metrics: [{ changed: 1, unchanged: 2 }],
    });
    expect([(await staff()).Oak, await listed()]).toEqual([100, []]);
  });

  test("changed, removed and added answers are kept, import after import, while the rest is taken", async () => {
    await server.save("F+Twice", "{{A+Staff}} * 2");
    await server.correct("A+Staff", "Oak", 2020, 10, { ...WHY, source: "page 4" });
    await server.correct("A+Staff", "Elm", 2020, null, WHY);
    await server.correct("A+Staff", "Fir", 2020, 7, WHY);
    await server.correct("A+Staff", "Ash", 2020, 4);
    for (const round of [1, 2, 3]) {
      const file = { "a.csv": `${FILE["a.csv"]}\nA+Staff,Fir,2020,8,\nA+Staff,Yew,2020,${round},list ${round}` };
      expect((await again("keep", file)).body.corrections).toHaveLength(4);
      expect(await staff()).toEqual({ Oak: 10, Fir: 7, Ash: 4, Yew: round });
      const { items } = await server.get(`${metricRoute("A+Staff")}/answers?sources=true`);
      expect(items.map(({ source }) => source)).toEqual([undefined, undefined, "page 4", `list ${round}`]);
    }
    expect(await server.answers("F+Twice")).toContainEqual(["Oak", 2020, 20]);
  });

  test("a correction that is put right without a reason is kept too", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await server.correct("A+Staff", "Oak", 2020, 10.5);
    expect((await again("keep")).body.corrections).toMatchObject([{ corrected: 10.5, inFiles: 100, reason: "" }]);
    expect((await staff()).Oak).toBe(10.5);
  });

  test("a value that was removed by hand does not replace the answer of the company that it was merged into", async () => {
    await server.correct("A+Staff", "Oak", 2020, null, WHY);
    await merge("Oak", "Elm");
    const { body } = await again("keep", answersFile("A+Staff,Oak,2020,100,"));
    expect([body.corrections, await staff()]).toMatchObject([[{ inFiles: 100, ...WHY }], { Elm: 20 }]);
  });

  test("a file with a metric's former name is warned of", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await server.ok("POST", `${metricRoute("A+Staff")}/rename`, { name: "A+People" });
    const { problems } = (await again("keep", FILE, { apply: false })).body;
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining("is now A+People") }]);
    expect(await listed(FILE, { choices: { same: { "A+Staff": "A+People" } } })).toEqual([["Oak", 10, 100]]);
  });

  test("one that was undone does not count, and one that was redone or brought back by an undo does", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    const second = await server.correct("A+Staff", "Oak", 2020, 11, { reason: "Again" });
    const undone = await server.undo(second.body.activity);
    expect(await listed()).toEqual([["Oak", 10, 100]]);
    await server.undo(undone.body.activity);
    expect(await listed()).toEqual([["Oak", 11, 100]]);
    await server.undo((await again("replace")).body.activity);
    expect(await listed()).toEqual([["Oak", 11, 100]]);
    await server.undo((await server.ok("DELETE", metricRoute("A+Staff"))).activity);
    expect(await listed()).toEqual([["Oak", 11, 100]]);

    await server.undo((await server.correct("A+Staff", "Elm", 2020, 21, WHY)).body.activity);
    await server.import(answersFile("A+Staff,Elm,2020,21,"));
    expect(await listed()).toEqual([["Oak", 11, 100]]);
  });

  test("one that was replaced stays so, and an import's own reason makes no correction", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await again("replace");
    await again("replace", answersFile("A+Staff,Oak,2020,10,"), { reason: "The new list" });
    expect(await listed()).toEqual([]);
  });

  test("they follow renames, merges and another value type", async () => {
    await server.import(answersFile("A+Staff,Birch,2019,1,"));
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await server.correct("A+Staff", "Elm", 2020, null, WHY);
    await server.ok("POST", "/api/companies/Oak/rename", { name: "Oak AG" });
    expect(await listed()).toEqual([
      ["Oak AG", 10, 100],
      ["Elm", undefined, 20],
    ]);
    await merge("Oak", "Birch");
    await server.import(answersFile("A+Staff,Elm Ltd,2019,1,"));
    await merge("Elm", "Elm Ltd");
    const both = [
      ["Birch", 10, 100],
      ["Elm Ltd", undefined, 20],
    ];
    expect(await listed()).toEqual(both);
    expect(await listed(FILE, { choices: { same: { Birch: "Beech" } } })).toEqual([["Beech", 10, 100], both[1]]);
    await server.ok("PUT", metricRoute("A+Staff"), { valueType: "Free Text" });
    await server.ok("POST", `${metricRoute("A+Staff")}/rename`, { name: "A+Heads" });
    expect(await listed(answersFile("A+Heads,Oak,2020,100,"))).toEqual([["Birch", 10, "100"]]);
  });

  test("a corrected source counts too, and a file that has caught up with a correction is no disagreement", async () => {
    await server.correct("A+Staff", "Oak", 2020, 100, { ...WHY, source: "page 4" });
    await server.correct("A+Staff", "Elm", 2020, 21, { ...WHY, source: "page 5" });
    const { body } = await again("keep", answersFile("A+Staff,Oak,2020,100,page 9", "A+Staff,Elm,2020,21,page 9"));
    expect(body.corrections).toMatchObject([{ company: "Oak", sources: { corrected: "page 4", inFiles: "page 9" } }]);
  });

  test("a row that is left out for a correction can't break a rule", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await server.ok("PUT", "/api/rules/cap", { severity: "block", schema: { properties: { value: { maximum: 50 } } } });
    expect([(await again("keep")).status, (await again("replace")).status]).toEqual([200, 422]);
  });

  test("they follow a merge also when the alias that it left is gone", async () => {
    await server.correct("A+Staff", "Oak", 2020, 10, WHY);
    await server.ok("POST", "/api/companies/Oak/rename", { name: "Yew" });
    await merge("Yew", "Elm", { conflicts: "from" });
    await server.ok("DELETE", "/api/companies/Elm/aliases?alias=Yew");
    const file = answersFile("A+Staff,Oak,2020,100,");
    expect(await listed(file)).toEqual([["Elm", 10, 100]]);
    await again("keep", file);
    expect(await staff()).toEqual({ Ash: 3, Elm: 10 });
  });

  test("overrides, set or removed, are kept", async () => {
    await server.save("F+Score", "{{A+Staff}}", 0, { hybrid: true });
    const file = answersFile("F+Score,Oak,2020,1,list", "F+Score,Elm,2020,2,list");
    await server.import(file);
    await server.correct("F+Score", "Oak", 2020, 5, { ...WHY, source: "letter" });
    await server.correct("F+Score", "Elm", 2020, null, WHY);
    expect((await again("keep", file)).body.corrections).toMatchObject([{ isOverride: true }, { isOverride: true }]);
    expect((await server.answers("F+Score")).map((row) => row[2])).toEqual([3, 20, 5]);
  });

  test("relationships are kept, from whichever end they were corrected", async () => {
    const metrics = [{ name: "A+Buys from", valueType: "Relationship", inverse: "A+Sells to" }];
    const relationships = ["Elm", "Ash"].map((object) => ({
      metric: "A+Buys from",
      subject: "Oak",
      object,
      year: 2020,
      value: "Tier 1",
    }));
    const file = { "r.json": { format: 1, metrics, relationships } };
    await server.import(file);
    await server.correct("A+Buys from", "Oak", 2020, "Tier 2", { ...WHY, object: "Elm" });
    await server.correct("A+Sells to", "Ash", 2020, null, { ...WHY, object: "Oak" });
    expect((await again("keep", file)).body.corrections.map(({ object }) => object).sort()).toEqual(["Ash", "Elm"]);
    expect((await server.get("/api/export")).relationships).toEqual([{ ...relationships[0], value: "Tier 2" }]);
  });
});

test.each([2, 3, 4, 5])("the command warns of a correction in a database of release %i", async (release) => {
  copyFileSync(`e2e/fixtures/released/${release}/store.sqlite`, scratch.path("formula-lab.db"));
  const file = scratch.write("a.csv", answersFile("Core+Revenue,Elm,2020,99,")["a.csv"]);
  const kept = await scratch.run(["import", file, "--corrections", "keep"]);
  expect(kept).toMatchObject({ status: 0, stdout: expect.stringContaining("0 changed") });
  expect(kept.stderr).toMatch(
    /Core\+Revenue, Elm, 2020: corrected to 12.25, and the files say 99\..*"Found in the report"/,
  );
  expect((await scratch.run(["import", file, "--dry-run"])).stderr).toContain("would replace 1 answer");
  const replaced = await scratch.run(["import", file]);
  expect(replaced).toMatchObject({ status: 0, stdout: expect.stringContaining("1 changed") });
  expect(replaced.stderr).toMatch(
    /^warning: The files replace 1 answer that was corrected by hand.*--corrections keep/m,
  );
  expect((await scratch.run(["import", file])).stderr).toBe("");
});
