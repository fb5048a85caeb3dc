/** @module-tag server */
// Spellings and identifiers, from the command line into the store and out again.
import { afterEach, beforeEach, expect, test } from "vitest";
import { Scratch } from "../../testing/command";
import { sampleFile } from "../../testing/workbooks";

let scratch: Scratch;
beforeEach(() => {
  scratch = new Scratch();
});
afterEach(() => scratch.remove());

const SAME = ["--same", "Alder, Ltd.=Alder Ltd.", "--same", "A+Scope 1 t=A+Scope 1 (t)"];
const sample = (name) => scratch.write(name, sampleFile(name));

test("run names each pair with its flag, and sums the scopes once they are one", async () => {
  const formula = scratch.write(
    "A+Sum.coffee",
    '{{A+Scope 1 (t)}} + {{A+Scope 2 (t)}} + 0 * {{A+Scope 2 (t) | company: "Alder Ltd."}}',
  );
  const args = ["run", formula, "--data", sample("two-spellings.csv"), "--format", "json"];
  const { stderr } = await scratch.run(args);
  expect(stderr).toMatch(/--same "A\+Scope 1 t=A\+Scope 1 \(t\)".*--same "Alder Ltd\.=Alder, Ltd\."/s);
  for (const flags of [SAME, ["--same-all"]])
    expect(JSON.parse(await scratch.must([...args, ...flags])).results.map(({ value }) => value)).toEqual([15, 27]);
});

test.each([
  ["conflict.csv", ["--conflicts", "last"]],
  ["split-years.csv", ["--split-years", "end"]],
  ["two-currencies.csv", ["--units", "A+Revenue=split"]],
  ["error-cells.xlsx", ["--stray-text", "skip"]],
  ["extra-columns-1.csv", ["--column", "Value=A+B"]],
  ["sheets-1.xlsx", ["--year", "2020", "--sheet", "Data"]],
])("the message about %s names the flag that settles it", async (name, flags) => {
  expect(await scratch.run(["import", sample(name)])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(flags[0]),
  });
  expect(await scratch.must(["import", name, ...flags])).toContain("Imported ");
});

test.each([
  [["--column", "Rank"], "HEADER=ROLE"],
  [["--column", "Rank=colour"], "HEADER=ROLE"],
  [["--column", "Rnak=skip"], 'Did you mean "Rank"'],
  [["--same", "Alder"], "OTHER=NAME"],
  [["--header-row", "9"], "row 9: error"],
])("the flags %j are refused", async (flags, message) => {
  expect(await scratch.run(["import", sample("conflict.csv"), ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("the summary names a sheet that was not chosen", async () => {
  expect(await scratch.must(["import", sample("sheets-2.xlsx"), "--sheet", "Staff"])).toContain("(Water): left out");
});

test("spellings and identifiers are remembered, exported, and undone with their import", async () => {
  await scratch.must(["import", sample("two-spellings.csv"), ...SAME]);
  const server = await scratch.serve();
  const before = await server.get("/api/export");
  const later = 'Company,ISIN,Year,A+Scope 1 t,Scope 2 (t)\n"ALDER, LTD.",XX0000000001,2021,11,6\nBirch plc,,2021,21,8';
  const { body } = await server.import({ "later.csv": later }, { choices: { sameAll: true } });
  expect([body.newCompanies, body.lookAlikes.map(({ name, state }) => `${name}: ${state}`)]).toEqual([
    0,
    ["Imported+Scope 2 (t): same", "Birch plc: same"],
  ]);
  expect(await server.answers("A+Scope 1 (t)")).toEqual([
    ["Alder Ltd.", 2020, 10],
    ["Alder Ltd.", 2021, 11],
    ["Birch", 2020, 20],
    ["Birch", 2021, 21],
  ]);
  const exported = await server.get("/api/export");
  expect([exported.companyDetails, exported.metrics.map(({ aliases }) => aliases)]).toEqual([
    [
      { name: "Alder Ltd.", aliases: ["Alder, Ltd."], identifiers: [{ scheme: "ISIN", value: "XX0000000001" }] },
      { name: "Birch", aliases: ["Birch plc"], identifiers: [] },
    ],
    [["A+Scope 1 t"], ["Imported+Scope 2 (t)"]],
  ]);

  await scratch.must(["import", scratch.write("export.json", exported), "--db", "copy.db"]);
  expect(await (await scratch.serve("--db", "copy.db")).get("/api/export")).toEqual(exported);
  await server.undo(body.activity);
  expect(await server.get("/api/export")).toEqual(before);
});

test("a spelling that is stored already is merged, and what disagrees is asked about", async () => {
  await scratch.must(["import", scratch.write("a.csv", "Company,Year,A+B\nOak,2019,1\nOak,2020,2\nOak Ltd,2020,3")]);
  const args = ["import", scratch.write("b.csv", "Company,Year,A+B\nOak,2021,4"), "--same", "Oak=Oak Ltd"];
  expect(await scratch.run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/disagree in 1 answer.*--conflicts/),
  });
  expect(await scratch.must([...args, "--conflicts", "first"])).toContain("0 new companies");
  expect(await (await scratch.serve()).answers("A+B")).toEqual([
    ["Oak Ltd", 2019, 1],
    ["Oak Ltd", 2020, 3],
    ["Oak Ltd", 2021, 4],
  ]);
});

test("stored companies that are said to be one keep their places in groups, and an undo parts them again", async () => {
  const server = await scratch.serve();
  const groups = [
    { name: "Both", companies: ["Ash", "Elm", "Oak"] },
    { name: "One", companies: ["Fir", "Oak"] },
  ];
  await server.import({ "a.json": { format: 1, groups } });
  const same = { Oak: "Elm", Elm: "Yew" };
  const { body } = await server.import({ "b.json": { format: 1 } }, { choices: { same } });
  expect((await server.get("/api/groups")).map(({ companies }) => companies)).toEqual([
    ["Ash", "Yew"],
    ["Fir", "Yew"],
  ]);
  await server.undo(body.activity);
  expect(await server.get("/api/groups")).toEqual(groups);
});
