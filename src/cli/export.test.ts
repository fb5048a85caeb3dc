/** @module-tag server */
// An export always reads back, and gives the same export.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../testing/command";
import { SMALL_DATA } from "../testing/small-data";

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
});
afterEach(() => scratch.remove());

const TESTS = [{ name: "t", inputs: [{ metric: "Core+Whole", value: 1 }], expected: 1 }];
const CAP = { severity: "block", schema: { properties: { value: { maximum: 45 } } } };

function contentsOf(folder: string) {
  const files = readdirSync(scratch.path(folder), { recursive: true }).filter((name) =>
    statSync(scratch.path(`${folder}/${name}`)).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name, readFileSync(scratch.path(`${folder}/${name}`), "utf8")]));
}

/** Through the folder and through the one file. Returns what the first import said. */
async function expectRoundTrip() {
  await scratch.must(["export", "out"]);
  const whole = await server.get("/api/export");
  const imports = [];
  for (const [at, source] of ["out", scratch.write("whole.json", whole)].entries()) {
    imports.push(await scratch.run(["import", source, "--db", `${at}.db`]));
    expect(imports[at].stdout, imports[at].stderr).toMatch(/^Imported/m);
    await scratch.must(["export", `again-${at}`, "--db", `${at}.db`]);
    expect(contentsOf(`again-${at}`)).toEqual(contentsOf("out"));
  }
  expect([(await server.import({ "whole.json": whole })).status, await server.get("/api/export")]).toEqual([
    200,
    whole,
  ]);
  return imports[0];
}

test("with a blocking rule that came after answers and results, which still blocks all that is new", async () => {
  await server.save("F+Same", "{{Core+Whole}}");
  await server.ok("PUT", "/api/rules/cap", CAP);
  expect((await expectRoundTrip()).stderr).toMatch(/^warning: Core\+Whole: 2 answers exceed 45/m);
  const { exported: _, ...handWritten } = await server.get("/api/export");
  const edited = {
    ...handWritten,
    exported: true,
    answers: [{ metric: "Core+Whole", company: "Alder", year: 2021, value: 61 }],
  };
  scratch.write("more.csv", answersFile("Core+Whole,Oak,2020,99,")["a.csv"]);
  for (const args of [
    [scratch.write("hand.json", handWritten), "--db", "new.db"],
    ["out", "more.csv", "--db", "new.db"],
    [scratch.write("edited.json", edited)],
  ])
    expect(await scratch.run(["import", ...args]), args[0]).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("blocking rule"),
    });
});

test("with formulas that later data has refused, or whose test it fails, though an edited one is checked", async () => {
  await server.import({ "r.json": { format: 1, regions: { Yes: { country: "Kenya" } } } });
  const tests = [{ name: "t", inputs: [{ metric: "Core+Policy", value: "Yes" }], expected: "Kenya" }];
  await server.save("F+Region", "country {{Core+Policy}}", 0, { tests });
  await server.save("F+Fragile", "x = {{Core+Whole}}\nx++ while x > 500\nx");
  await server.save("F+User", "{{F+Fragile}}");
  await server.correct("Core+Whole", "Alder", 2020, 501);
  await server.import({ "r.json": { format: 1, regions: { Yes: { country: "Peru" } } } });
  expect((await expectRoundTrip()).stderr).toMatch(
    /(?=.*F\+Fragile is refused)(?=.*F\+User is refused)(?=.*test "t" fails)/s,
  );
  scratch.write("out/formulas/F+User.coffee", "{{F+Fragile}} +");
  expect((await scratch.run(["import", "out", "--db", "new.db"])).status).toBe(2);
});

test("with names and texts that no file name or text file can hold", async () => {
  const names = [
    "F+x",
    "F+x.tests.json",
    "F+x.coffee",
    "F+c1\u009b",
    "F+nul\0",
    ".F+a/b\\:",
    `F+${"é".repeat(200)}`,
    "F+&amp",
  ];
  for (const name of names) expect((await server.save(name, "{{Core+Whole}}", 0, { tests: TESTS })).status).toBe(200);
  const texts = [
    "{{Core+Whole}} # \0",
    "\uFEFF{{Core+Whole}}\r\n",
    "{{Core+Whole}} # \ud800",
    `{{Core+Whole}} # ${"x".repeat(3000)}\0`,
  ];
  for (const [at, text] of texts.entries())
    await server.ok("PUT", formulaRoute(`T+${at}`), { text, baseVersion: 0, tests: TESTS });
  await server.ok("PUT", metricRoute("A+Text"), { valueType: "Free Text" });
  await server.correct("A+Text", "Oak\0\u009b", 2020, "a\0b", { source: " page 4 " });
  await server.import({ "a.csv": `Metric,Company,Year,Value,Unit\nA+Long,Oak,2020,1,${"u".repeat(300)}` });
  await expectRoundTrip();
});

test("into the folder of an earlier one, whose leftovers go while other files stay", async () => {
  for (const name of ["F+Tested", "F+Old", "F+Deleted"]) await server.save(name, "{{Core+Whole}}", 0, { tests: TESTS });
  await scratch.must(["export", "out"]);
  await server.save("F+Tested", "{{Core+Whole}} * 2", 1, { tests: [] });
  await server.ok("POST", `${metricRoute("F+Old")}/rename`, { name: "F+New" });
  await server.ok("DELETE", metricRoute("F+Deleted"));
  await expectRoundTrip();
  scratch.write("out/formulas/My+Own.coffee", "{{Core+Part}}");
  // Each has a name that the export lists, but not as a formula's.
  const others = ["out/formulas/Core+Tier.coffee", "out/formulas/Pair.coffee"].map((name) => scratch.write(name, "1"));
  await scratch.must(["export", "out"]);
  expect(others.map(existsSync)).toEqual([true, true]);
  for (const path of others) rmSync(path);
  expect((await scratch.run(["export", "out"])).stderr).toContain("My+Own.coffee is not in the database");
  expect(readdirSync(scratch.path("out/formulas"))).toEqual([
    "F+New.coffee",
    "F+New.tests.json",
    "F+Tested.coffee",
    "My+Own.coffee",
    "formula-properties.json",
  ]);
});

test("into a folder of release 1, which does not mark its formulas", async () => {
  const metrics = ["F+Deleted", "Core+Tier"].map((name) => `  ${JSON.stringify({ name })}`).join(",\n");
  scratch.write("out/data-set.json", `{\n"format": 1,\n"metrics": [\n${metrics}\n],\n"answers": [\n]\n}\n`);
  for (const name of ["F+Deleted", "Core+Tier"]) scratch.write(`out/formulas/${name}.coffee`, "1");
  await scratch.must(["export", "out"]);
  expect(readdirSync(scratch.path("out/formulas"))).toEqual(["Core+Tier.coffee", "formula-properties.json"]);
});

test("one that meets a full disk leaves the earlier one as it was", async () => {
  await server.save("F+x", "{{Core+Whole}}");
  await scratch.must(["export", "out"]);
  const before = contentsOf("out");
  await server.save("F+x", "{{Core+Whole}} * 2", 1);
  await server.import(answersFile(...Array.from({ length: 9000 }, (_, at) => `A+B,C${at},2020,1,`)));
  scratch.mostKilobytes = 200;
  expect(await scratch.run(["export", "out"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("disk is full"),
  });
  expect(contentsOf("out")).toEqual(before);
});

test("an export and a backup are no more readable than the database", async () => {
  chmodSync(scratch.path("formula-lab.db"), 0o600);
  await scratch.must(["export", "out"]);
  await scratch.must(["backup", "copy.db"]);
  expect(["out/data-set.json", "copy.db"].map((name) => statSync(scratch.path(name)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);
});
