// The command reads formulas and data together. The library reads the data first, and must come to the same.
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { fileNameFor } from "../files/formula-files";
import { Scratch } from "../testing/command";
import { dataFiles } from "../testing/library";
import { SHARE, SMALL_DATA } from "../testing/small-data";
import { calculate, check, readData } from "./node-entry";

/** Gives the library's calculation and diagnostics, once they have proved equal to the command's. */
async function compared(formulas, contents, options = {}, flags = []) {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const files = dataFiles(contents);
  for (const { name, content } of files) scratch.write(`data/${name}`, content);
  for (const [name, text] of Object.entries(formulas)) scratch.write(`formulas/${fileNameFor(name)}.coffee`, text);
  const printed = async (command) => {
    const { stdout, stderr } = await scratch.run([command, "formulas", "--data", "data", "--format", "json", ...flags]);
    expect(stdout, stderr).not.toBe("");
    return JSON.parse(stdout);
  };
  const data = await readData(files, options);
  const [calculated, checked] = [await calculate(formulas, data), await check(formulas, data)];
  expect(calculated).toStrictEqual(await printed("run"));
  expect(checked).toStrictEqual(await printed("check"));
  return { ...calculated, ...checked, values: calculated.results.map(({ value }) => value) };
}

const csv = (...rows) => ["Metric,Company,Year,Value,Source", ...rows].join("\n");
const slow = { tags: "slow" };

test("results, failing rows, refusals and fixes", slow, async () => {
  const formulas = {
    "Z+Share": SHARE,
    "A+Twice / thrice": "{{Z+Share}} * 2",
    "A+Topics": "{{Core+Topics}}",
    "A+Power": "\uFEFF# squared\r\n{{Core+Part}} ^ 2",
    "A+Broken": "1 +",
    "A+On broken": "{{A+Broken}}",
    "A+Empty": "",
    "A+Loop": "{{A+Loop}}",
  };
  const { results, errors, diagnostics } = await compared(formulas, { "a.json": SMALL_DATA });
  expect(results).toContainEqual({ metric: "A+Twice / thrice", company: "Alder", year: 2020, value: 50 });
  expect(errors).toContainEqual(expect.objectContaining({ metric: "Z+Share", company: "Birch", year: 2020, line: 3 }));
  expect(diagnostics.map(({ fixed }) => fixed)).toContain("# squared\r\n{{Core+Part}} ** 2");
});

test("a formula replaces the answers of its name, and their years are no longer known", slow, async () => {
  const answers = csv("Core+Staff,Alder,2020,10,", "a + b,Alder,2018,99,");
  const { results } = await compared({ "A+B": "{{Core+Staff | year: latest}} + 1" }, { "a.csv": answers });
  expect(results).toEqual([{ metric: "A+B", company: "Alder", year: 2020, value: 11 }]);
});

test("the answers to a metric that is declared a hybrid become overrides", slow, async () => {
  const { results } = await compared(
    { "A+B": "{{Core+Staff}} * 2" },
    {
      "a.csv": csv("Core+Staff,Alder,2020,10,", "Core+Staff,Birch,2020,3,", "A+B,Alder,2020,7,Report"),
      "a.json": { format: 1, metrics: [{ name: "A+B", hybrid: true }] },
    },
  );
  expect(results).toEqual([
    { metric: "A+B", company: "Alder", year: 2020, value: 7, source: "Report", override: { calculated: 20 } },
    { metric: "A+B", company: "Birch", year: 2020, value: 6 },
  ]);
});

test("a formula keeps the tests and the applicability of the one that it replaces", slow, async () => {
  const tests = [{ name: "Ten", inputs: [{ metric: "Core+Part", value: 10 }], expected: 10 }];
  const stored = { name: "A+B", formula: "{{Core+Part}}", applicability: { group: "Pair", years: [2020] }, tests };
  const contents = { "a.json": { ...SMALL_DATA, metrics: [...SMALL_DATA.metrics, stored] } };
  const { values, diagnostics } = await compared({ "A+B": "{{Core+Part}} + 1" }, contents);
  expect(values).toEqual([11, 6]);
  expect(diagnostics[0].message).toMatch(/^The test "Ten" fails/);
});

test("a formula may be named as another spelling of a metric", slow, async () => {
  const contents = { "a.csv": csv("Core+Staff,Alder,2020,10,", "Core+People,Birch,2020,3,") };
  const same = [{ same: { "Core+People": "Core+Staff" } }, ["--same", "Core+People=Core+Staff"]];
  expect((await compared({ "Core+People": "{{Core+Staff}} + 1" }, contents, ...same)).values).toEqual([11]);
});

test("an export's file of properties says where a formula applies", slow, async () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const stored = { name: "A+B", formula: "{{Core+Part}}", applicability: { years: [2021] } };
  await scratch.must(["import", scratch.write("a.json", { ...SMALL_DATA, metrics: [...SMALL_DATA.metrics, stored] })]);
  await scratch.must(["export", "out"]);
  const properties = readFileSync(scratch.path("out/formulas/formula-properties.json"), "utf8");
  const contents = { "a.json": SMALL_DATA, "formula-properties.json": properties };
  expect((await compared({ "A+B": "{{Core+Part}} + 1" }, contents)).values).toEqual([31, "Unknown", 1]);
});

test("a formula completes a definition from Wikirate that reads it", slow, async () => {
  const definition = `Metric Type,Metric Designer,Metric Title,Formula,Variables
Formula,W,Twice,m * 2,"[{""metric"":""A+Base"",""name"":""m""}]"`;
  const formulas = { "A+Base": "{{Core+Revenue}} + 1", "A+Top": "{{W+Twice}}" };
  const { values } = await compared(formulas, { "a.json": SMALL_DATA, "metrics.csv": definition });
  expect(values).toEqual([1001, 2001, 2002, 4002]);
});

test("a result that breaks a blocking rule is an error", slow, async () => {
  const schema = { properties: { value: { maximum: 3000 } } };
  const contents = { "a.json": { ...SMALL_DATA, rules: [{ name: "Small", severity: "block", schema }] } };
  const { values, errors } = await compared({ "A+B": "{{Core+Revenue}} * 2" }, contents);
  expect(values).toEqual([2000]);
  expect(errors).toMatchObject([{ company: "Birch", message: '4,000 exceeds 3,000 (rule "Small")' }]);
});

test("names that mean something to JavaScript are names like any other", slow, async () => {
  const formulas = JSON.parse('{ "__proto__": "{{constructor+toString}} + 1", "constructor": "{{__proto__}} * 2" }');
  const { results } = await compared(
    formulas,
    { "a.csv": "__proto__,Year,valueOf\n__proto__,2020,4" },
    JSON.parse(`{ "column": { "__proto__": "company", "valueOf": "constructor+toString" },
                  "same": { "__proto__": "hasOwnProperty" } }`),
    ["--column=__proto__=company", "--column=valueOf=constructor+toString", "--same=__proto__=hasOwnProperty"],
  );
  expect(results).toEqual([
    { metric: "__proto__", company: "hasOwnProperty", year: 2020, value: 5 },
    { metric: "constructor", company: "hasOwnProperty", year: 2020, value: 10 },
  ]);
});

test.for(["options", "peers", "benchmarks"])("the %s suite", slow, async (suite) => {
  const { data, cases } = JSON.parse(readFileSync(`e2e/fixtures/conformance/${suite}.json`, "utf8"));
  const formulas = Object.fromEntries(cases.map(({ name, formula }) => [name, formula]));
  expect((await compared(formulas, { "data.json": data })).results).not.toEqual([]);
});
