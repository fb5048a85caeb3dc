/** @module-tag slow */
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Sqlite } from "../server/database/driver";
import { COMMAND, formulaRoute, Scratch } from "../testing/command";
import { SHARE, SMALL_DATA } from "../testing/small-data";

let scratch: Scratch;
beforeEach(() => {
  scratch = new Scratch();
  scratch.write("data.json", SMALL_DATA);
});
afterEach(() => scratch.remove());

async function json(command, path, ...more) {
  const { status, stdout } = await scratch.run([command, path, "--data", "data.json", "--format", "json", ...more]);
  return { status, ...JSON.parse(stdout) };
}

test("a folder runs in dependency order, and a refused formula stops only those that use it", async () => {
  const formulas = {
    "A+First": "{{Z+Last}} + 1",
    "Z+Last": "{{Core+Tier}}.length",
    "B+Broken": "\n{{Core+Part}} +",
    "B+User": "{{B+Broken}}",
    "L+One": "{{L+Two}}",
    "L+Two": "{{L+One}}",
  };
  for (const [name, text] of Object.entries(formulas)) scratch.write(`f/${name}.coffee`, text);
  const { status, results, errors } = await json("run", "f");
  expect(status).toBe(1);
  expect(Object.fromEntries(results.map(({ metric, value }) => [metric, value]))).toEqual({
    "A+First": 2,
    "Z+Last": 1,
  });
  expect(Object.fromEntries(errors.map(({ metric, line, message }) => [metric, `${line} ${message}`]))).toEqual({
    "B+Broken": expect.stringMatching(/^2 /),
    "B+User": expect.stringContaining('"B+Broken"'),
    "L+One": expect.stringContaining("L+One → L+Two → L+One"),
    "L+Two": expect.stringContaining("L+Two → L+One → L+Two"),
  });
});

test("results come as Wikirate's import layout, and dates don't depend on the machine", async () => {
  scratch.write("A+B.coffee", '"=#{ {{Core+Tier}} } #{new Date(0).getHours()}"');
  const { status, stdout } = await scratch.run(["run", "A+B.coffee", "--data", "data.json", "--format", "csv"], {
    env: { TZ: "Asia/Tokyo" },
  });
  expect([status, stdout]).toEqual([0, "Metric,Company,Year,Value,Source\nA+B,Alder,2020,'=1 0,\n"]);
});

test("check gives the whole fixed text, and warnings alone exit 0", async () => {
  scratch.write("A+B.coffee", "\uFEFFx = {{Core+Part}}\r\nx ^ 2\r\n");
  expect(await json("check", "A+B.coffee")).toEqual({
    status: 0,
    diagnostics: [
      {
        metric: "A+B",
        line: 2,
        severity: "warning",
        message: expect.any(String),
        fixed: "x = {{Core+Part}}\r\nx ** 2\r\n",
      },
    ],
  });
});

test("run and check apply the data set's rules, and check runs the tests", async () => {
  scratch.write("data.json", {
    ...SMALL_DATA,
    rules: [
      {
        name: "small",
        appliesTo: { designer: "A" },
        severity: "block",
        schema: { properties: { value: { maximum: 50 } } },
      },
    ],
  });
  scratch.write("A+B.coffee", "{{Core+Whole}}");
  scratch.write("A+B.tests.json", [{ name: "one", inputs: [{ metric: "Core+Whole", value: 1 }], expected: 2 }]);
  expect((await json("run", "A+B.coffee")).errors).toEqual([
    { metric: "A+B", company: "Alder", year: 2021, line: 1, message: '60 exceeds 50 (rule "small")' },
  ]);
  const { status, diagnostics } = await json("check", "A+B.coffee");
  expect([status, diagnostics.map(({ message }) => message).join()]).toEqual([
    1,
    expect.stringMatching(/(?=.*Expected 2)(?=.*exceeds 50)/),
  ]);
});

test("an ambiguous file names its row and the flag that settles it, and imports nothing until then", async () => {
  scratch.write("a.csv", 'Metric,Company,Year,Value\nA+Fine,Oak,2020,1\nA+B,Oak,2020,"1,234"');
  expect(await scratch.run(["import", "a.csv"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/a\.csv, row 3.*--decimal/),
  });
  expect(await scratch.must(["import", "a.csv", "--decimal", "point"])).toContain("Imported 2 new answers");
});

test("an export imports to equal answers, formulas and tests", { tags: "server" }, async () => {
  const tests = [
    {
      name: "half",
      inputs: [
        { metric: "Core+Part", value: 1 },
        { metric: "Core+Whole", value: 2 },
      ],
      expected: 50,
    },
  ];
  const first = await scratch.serve("--demo");
  await first.import({ "small.json": SMALL_DATA });
  await first.save('Me+Share/"odd": 100%', SHARE, 0, { tests, unit: "%" });
  await scratch.must(["export", "out"]);
  await scratch.run(["import", "out", "--db", "second.db"]);
  const second = await scratch.serve("--db", "second.db");
  const { items } = await first.get("/api/metrics");
  for (const { name } of items) expect(await second.answers(name), name).toEqual(await first.answers(name));
  expect(await second.get(formulaRoute('Me+Share/"odd": 100%'))).toMatchObject({ text: SHARE, tests, unit: "%" });
  await scratch.must(["export", "again", "--db", "second.db"]);
  expect(readFileSync(scratch.path("again/data-set.json"), "utf8")).toBe(
    readFileSync(scratch.path("out/data-set.json"), "utf8"),
  );
});

test("a backup made while serving holds what was saved", { tags: "server" }, async () => {
  await scratch.must(["import", "data.json"]);
  const server = await scratch.serve();
  await server.save("A+B", "{{Core+Tier}}");
  await scratch.must(["backup", "copy.db"]);
  expect((await scratch.run(["backup", "copy.db"])).status).toBe(2);
  expect(await (await scratch.serve("--db", "copy.db")).answers("A+B")).toEqual([["Alder", 2020, "1"]]);
});

test("accounts are added, listed, changed and removed, and passwords are not stored", { tags: "server" }, async () => {
  await scratch.must(["user", "add", "first"], "first password");
  await scratch.must(["user", "add", "second"], "second password");
  await scratch.must(["user", "password", "first"], "a newer password");
  expect(await scratch.must(["user", "list"])).toMatch(/admin +first\nauthor +second/);
  await scratch.must(["user", "remove", "second"]);
  const server = await scratch.serve();
  const signIn = async (name, password) => (await server.send("POST", "/api/session", { name, password })).status;
  expect([
    await signIn("first", "a newer password"),
    await signIn("first", "first password"),
    await signIn("second", "second password"),
  ]).toEqual([200, 401, 401]);
  await server.stop();
  expect(readFileSync(scratch.path("formula-lab.db"), "latin1")).not.toContain("newer password");
});

test("what can't work says why, with status 2", { tags: "server" }, async () => {
  const server = await scratch.serve();
  await scratch.must(["import", "data.json", "--db", "newer.db"]);
  new Sqlite(scratch.path("newer.db")).exec("PRAGMA user_version = 99").close();
  const cases = [
    [["serve", "--port", new URL(server.url).port], /in use/],
    [["serve", "--db", "no/such/folder.db"], /can't be written/],
    [["serve", "--db", "newer.db"], /newer Formula Lab/],
    [["serve", "--db", "data.json"], /not a database/],
    [["import", "data.json", "--db", ""], /nothing would be kept/],
    [["user", "add", "first", "--db", ":memory:"], /nothing would be kept/],
    [["serve", "--host", "0.0.0.0"], /user add/],
    [["run", "missing.coffee", "--data", "data.json"], /missing\.coffee/],
    [["run", "x.coffee"], /--data/],
    [["export", "out", "--db", "none.db"], /no database/],
  ];
  for (const [args, message] of cases)
    expect(await scratch.run(args), args.join(" ")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  expect(existsSync(scratch.path("none.db"))).toBe(false);
});

test("a dry run creates no database, and neither it nor a backup migrates one", { tags: "server" }, async () => {
  expect(await scratch.must(["import", "data.json", "--dry-run"])).toContain("Would import");
  expect(readdirSync(scratch.folder)).toEqual(["data.json"]);
  copyFileSync("e2e/fixtures/released/1/store.sqlite", scratch.path("formula-lab.db"));
  expect(await scratch.must(["import", "data.json", "--dry-run"])).toContain("Would import 0 new answers");
  await scratch.must(["backup", "copy.db"]);
  for (const name of ["formula-lab.db", "copy.db"])
    expect(new Sqlite(scratch.path(name)).pragma("user_version", { simple: true })).toBe(1);
});

test.runIf(process.platform === "linux")(
  "no format of run sends a control character to a terminal, and a pipe gets the data whole",
  async () => {
    scratch.write("A+B.coffee", '"\\u001b[2J\\u009b#{ {{Core+Tier}} }"');
    for (const format of ["table", "csv", "json"]) {
      const line = `"${process.execPath}" "${COMMAND}" run A+B.coffee --data data.json --format ${format}`;
      const shown = execFileSync("script", ["-qec", line, "/dev/null"], { cwd: scratch.folder, encoding: "utf8" });
      expect([shown.includes("[2J"), /[^\P{Cc}\r\n]/u.test(shown)], format).toEqual([true, false]);
    }
    expect((await json("run", "A+B.coffee")).results[0].value).toBe("\u001b[2J\u009b1");
    expect(await scratch.must(["run", "A+B.coffee", "--data", "data.json", "--format", "csv"])).toContain(
      "\u001b[2J\u009b1",
    );
  },
);
