/** @module-tag server */
// An export's folder of formulas gives the same results by itself, or says why it may not.
import { renameSync, rmSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../testing/command";

const ANSWERS = answersFile(
  ...["Oak,2020,1", "Oak,2021,2", "Elm,2020,30", "Elm,2021,40", "Ash,2021,500"].map((row) => `A+N,${row},`),
  "A+Seat,Oak,2020,Lima,",
);
const LONG = `F+${"é".repeat(200)}`;
const RESULTS = {
  "F+Scoped": [
    ["Elm", 2021, 80],
    ["Oak", 2021, 4],
  ],
  "F+Big": [["Ash", 2021, 500]],
  "F+Land": [["Oak", 2020, "Peru"]],
  [LONG]: [
    ["Elm", 2020, 30],
    ["Oak", 2020, 1],
  ],
};
const SCOPED = { unit: "t", question: "How much?", hybrid: true, applicability: { group: "Pair", years: [2021] } };

let scratch: Scratch;
let source: Server;
beforeEach(async () => {
  scratch = new Scratch();
  source = await scratch.serve();
  const groups = [
    { name: "Pair", companies: ["Oak", "Elm"] },
    { name: "Large", companies: ["Ash"] },
    { name: "Unused", companies: ["Fir"] },
  ];
  await source.import({ ...ANSWERS, "g.json": { format: 1, groups, regions: { Lima: { country: "Peru" } } } });
  await source.save("F+Scoped", "{{A+N}} * 2", 0, SCOPED);
  await source.save("F+Big", "own = {{A+N}}\nown if own >= SUM {{A+N | company: Large}}");
  await source.save("F+Land", "country {{A+Seat}}");
  await source.save(LONG, "{{A+N}}", 0, { applicability: { years: [2020] } });
  await source.ok("PUT", `${metricRoute("F+Scoped")}/decimals`, { decimals: 1 });
  await scratch.must(["export", "out"]);
  scratch.write("a.csv", ANSWERS["a.csv"]);
});
afterEach(() => scratch.remove());

const importInto = (db: string, ...paths: string[]) => scratch.run(["import", ...paths, "--db", db]);
async function run(path: string, ...data: string[]) {
  const { stdout, stderr } = await scratch.run([
    "run",
    path,
    "--format",
    "json",
    ...data.flatMap((file) => ["--data", file]),
  ]);
  const results = {};
  for (const { metric, company, year, value } of JSON.parse(stdout).results)
    results[metric] = [...(results[metric] ?? []), [company, year, value]];
  return { results, stderr };
}

test("import gives a store that has only the answers the same formulas and results", async () => {
  await importInto("new.db", "a.csv");
  expect(await importInto("new.db", "out/formulas")).toMatchObject({ status: 0, stderr: "" });
  const target = await scratch.serve("--db", "new.db");
  for (const [name, results] of Object.entries(RESULTS)) expect(await target.answers(name)).toEqual(results);
  expect((await target.get(metricRoute("F+Scoped"))).metric).toMatchObject({ ...SCOPED, decimals: 1 });
  expect((await target.get("/api/groups")).map(({ name }) => name)).toEqual(["Large", "Pair"]);
  expect((await importInto("new.db", "out/formulas")).stderr).toBe("");
  expect((await target.get(formulaRoute("F+Big"))).version).toBe(1);
});

test("run and check read it, for the folder and for one file", async () => {
  expect(await run("out/formulas", "a.csv")).toEqual({ results: RESULTS, stderr: "" });
  expect(await run("out/formulas", "out")).toEqual({ results: RESULTS, stderr: "" });
  expect((await run("out/formulas/F+Scoped.coffee", "a.csv")).results).toEqual({ "F+Scoped": RESULTS["F+Scoped"] });
  expect(await scratch.must(["check", "out/formulas", "--data", "a.csv"])).toContain("4 formulas checked: 0 errors");
});

test("a stored formula takes the folder's properties, also that it applies everywhere, and the import says so", async () => {
  await source.save("F+Land", "country {{A+Seat}}", 1, { unit: "m", applicability: { group: "Large" } });
  const { stderr } = await scratch.run(["import", "out/formulas"]);
  expect(stderr).toMatch(/F\+Land applies to all companies in all years here.*which applies to the group "Large"/);
  expect(stderr).toMatch(/F\+Land has no unit here/);
  expect(await source.answers("F+Land")).toEqual(RESULTS["F+Land"]);
});

test("data that is not as it was stays as it is, and each difference is told", async () => {
  await source.correct("F+Scoped", "Oak", 2021, 5, { source: "letter", reason: "Restated" });
  await source.ok("PUT", "/api/years", { years: [2021] });
  await source.ok("PUT", metricRoute("A+N"), { valueType: "Number", unit: "kg" });
  await scratch.must(["export", "out"]);
  scratch.write("other.json", {
    format: 1,
    groups: [{ name: "pair", companies: ["Oak", "Ash"] }],
    regions: { Lima: { country: "Ohio" } },
    metrics: [
      { name: "A+N", unit: "t" },
      { name: "A+Seat", valueType: "Free Text" },
    ],
  });
  await importInto("new.db", "a.csv", "other.json");
  const ran = await run("out/formulas", "a.csv", "other.json");
  for (const { stderr } of [await importInto("new.db", "out/formulas"), ran]) {
    expect(stderr).toContain('it lacks "Elm", and also has "Ash"');
    expect(stderr).toContain("fixed at 2021 when the formulas were exported. Now they are 2020 and 2021");
    expect(stderr).toContain("F+Scoped had 1 override when it was exported, and now has 0");
    expect(stderr).toContain('The region table says otherwise of "Lima"');
    expect(stderr).toContain("A+N was in kg");
    expect(stderr).toContain("A+Seat was a Category metric");
  }
  const stored = await (await scratch.serve("--db", "new.db")).answers("F+Scoped");
  expect(stored).toEqual([
    ["Ash", 2021, 1000],
    ["Oak", 2021, 4],
  ]);
  expect(ran.results["F+Scoped"]).toEqual(stored);
});

test("a company is found by its aliases, in a group and in a formula, whichever name the data has", async () => {
  await source.ok("POST", "/api/companies/Oak/rename", { name: "Yew" });
  await source.save("F+Named", "{{A+N | company: Oak}} + {{A+N | company: Yew}} if {{A+N}} is 500");
  await scratch.must(["export", "out"]);
  for (const name of ["Oak", "Yew"]) {
    scratch.write("b.csv", ANSWERS["a.csv"].replaceAll("Oak", name));
    const expected = {
      "F+Scoped": [
        ["Elm", 2021, 80],
        [name, 2021, 4],
      ],
      "F+Named": [["Ash", 2021, 4]],
    };
    expect(await run("out/formulas", "b.csv")).toMatchObject({ results: expected, stderr: "" });
    await importInto(`${name}.db`, "b.csv");
    expect(await importInto(`${name}.db`, "out/formulas")).toMatchObject({ status: 0, stderr: "" });
    const target = await scratch.serve("--db", `${name}.db`);
    for (const [metric, results] of Object.entries(expected)) expect(await target.answers(metric)).toEqual(results);
    expect(await target.get("/api/companies")).toEqual([name, "Elm", "Ash"]);
  }
  scratch.write("c.csv", answersFile("A+N,Yew,2021,7,")["a.csv"]);
  expect((await run("out/formulas", "a.csv", "c.csv")).stderr).toContain('"Yew" and "Oak" were one company');
});

test("a group's member that matches no company gets a warning", async () => {
  scratch.write("b.csv", ANSWERS["a.csv"].replaceAll("Elm", "Larch"));
  await importInto("new.db", "b.csv");
  const checked = await scratch.run(["check", "out/formulas", "--data", "b.csv"]);
  for (const { stderr } of [await importInto("new.db", "out/formulas"), await run("out/formulas", "b.csv"), checked])
    expect(stderr).toContain('In the group "Pair", no company of the data matches "Elm".');
});

test("a data set file that says otherwise counts, with a warning", async () => {
  scratch.write("own.json", {
    format: 1,
    metrics: [{ name: "F+Scoped", applicability: { group: "Large" } }],
    groups: [{ name: "Large", companies: ["Ash"] }],
  });
  const { results, stderr } = await run("out/formulas", "a.csv", "own.json");
  expect(results["F+Scoped"]).toEqual([["Ash", 2021, 1000]]);
  expect(stderr).toContain('but applies to the group "Large" in all years in another file, which counts');
});

test("a formula that comes without its properties gets a warning", async () => {
  expect((await importInto("1.db", "a.csv", "out/formulas/F+Scoped.coffee")).stderr).toContain(
    "formula-properties.json, which is not among the files",
  );
  renameSync(scratch.path("out/formulas/F+Scoped.coffee"), scratch.path("out/formulas/F+Other.coffee"));
  expect((await importInto("2.db", "a.csv", "out/formulas")).stderr).toMatch(
    /F\+Other.coffee: warning: .* does not say where/,
  );
});

test("an earlier release's export is read as before, and its formulas alone get a warning", async () => {
  rmSync(scratch.path("out/formulas/formula-properties.json"));
  expect(await importInto("whole.db", "out")).toMatchObject({ status: 0, stderr: "" });
  expect(await (await scratch.serve("--db", "whole.db")).answers("F+Scoped")).toEqual(RESULTS["F+Scoped"]);
  const alone = await run("out/formulas/F+Scoped.coffee", "a.csv");
  expect([alone.results["F+Scoped"].length, alone.stderr]).toEqual([
    5,
    expect.stringContaining("data-set.json, which is not"),
  ]);
});
