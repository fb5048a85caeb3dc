import { describe, expect, test, vi } from "vitest";
import { fileFromBytes } from "../files/read/source-file";
import { Sandbox } from "../sandbox/sandbox";
import { dataFiles } from "../testing/library";
import { SMALL_DATA } from "../testing/small-data";
import { checkedFormulas } from "./arguments";
import { engineOn } from "./engine";
import { HeldData } from "./held-data";
import { ArgumentError, calculate, check, DataError, readData, SandboxStartError } from "./node-entry";
import { ProblemList } from "./problem-list";
import { readContents } from "./workspace";

const HEADER = "Metric,Company,Year,Value\n";
const STAFF = `${HEADER}Core+Staff,Cèdre,2020,10`;
const small = await readData(dataFiles({ "a.json": SMALL_DATA }));
const valuesOf = async (text, data, name = "A+B") =>
  (await calculate({ [name]: text }, data)).results.map(({ value }) => value);
const rejectionOf = (promise) => promise.then(expect.unreachable, (error) => error);

describe("readData", () => {
  test("takes text, bytes and blobs", async () => {
    const bytes = new TextEncoder().encode(STAFF);
    const insideLarger = Buffer.from(`…${STAFF}…`).subarray(3, -3);
    const contents = [STAFF, bytes, bytes.buffer, insideLarger, new Blob([STAFF])];
    const all = await Promise.all(contents.map((content) => readData([{ name: "a.csv", content }])));
    for (const { results } of await Promise.all(all.map((data) => calculate({ "A+B": "{{Core+Staff}}" }, data))))
      expect(results).toEqual([{ metric: "A+B", company: "Cèdre", year: 2020, value: 10 }]);
  });

  test("lists warnings, with the option that settles each", async () => {
    const { warnings } = await readData([{ name: "a.csv", content: Buffer.from(STAFF, "latin1") }]);
    expect(warnings).toStrictEqual([
      { severity: "warning", file: "a.csv", message: expect.stringContaining("Windows-1252"), option: "encoding" },
    ]);
  });

  test("names the place and the cause of each error, and counts those that it leaves out", async () => {
    const rows = Array.from({ length: 8 }, (_, at) => `Core+Staff,Firm ${at},soon,1`);
    const error = await rejectionOf(readData(dataFiles({ "a.csv": `${STAFF}\n${rows.join("\n")}` })));
    expect(error).toBeInstanceOf(DataError);
    expect(String(error)).toMatch(/^DataError: a.csv, row 3: "soon" is no year.*the option "faultyRows".\n/);
    expect(error.message).toMatch(/\nAnd 3 more errors.$/);
    expect(error.problems.map(({ row }) => row)).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
  });

  test.each([
    [{ properties: { value: { maximum: 5 } } }, /1 answer exceeds 5 \(rule "Few"\). a.csv, row 2/],
    [{ maximum: 5 }, /The rule "Few" can't be used/],
  ])("refuses data for a blocking or unusable rule: %j", async (schema, message) => {
    const rules = [{ name: "Few", severity: "block", schema }];
    const error = await rejectionOf(readData(dataFiles({ "a.csv": STAFF, "a.json": { format: 1, rules } })));
    expect(error).toBeInstanceOf(DataError);
    expect(error.message).toMatch(message);
  });

  test("says which blob could not be read", async () => {
    const content = { arrayBuffer: () => Promise.reject(new Error("It was moved.")) };
    expect(String(await rejectionOf(readData([{ name: "a.csv", content }])))).toBe(
      "DataError: a.csv: The file could not be read: It was moved.",
    );
  });
});

test.each([
  [() => readData("a.csv"), "files: expected a list of { name, content }, received string."],
  [() => readData(["a.csv"]), "files[0]: expected { name, content }, received string."],
  [() => readData([{ content: "" }]), 'files[0].name: expected a name such as "answers.csv", received undefined.'],
  [() => readData([{ name: " ", content: "" }]), "files[0].name: the name is blank."],
  [() => readData([{ name: "a", content: Promise.resolve("") }]), "received Promise. Is an await missing?"],
  [() => readData([], null), "options: expected an object, received null."],
  [() => readData([], { conflict: "last" }), 'options: there is no option "conflict". The options are column,'],
  [() => readData([], { conflicts: "newest" }), 'options.conflicts: expected "first", "last" or "skip".'],
  [() => readData([], { decimal: { "A+B": "," } }), 'options.decimal["A+B"]: expected "point" or "comma".'],
  [() => readData([], { column: { Firm: "firm" } }), 'options.column.Firm: expected "company", "year",'],
  [() => readData([], JSON.parse('{ "same": { "__proto__": {} } }')), "options.same.__proto__: Invalid input"],
  [() => readData([], { year: 20 }), "options.year: Too small"],
  [() => calculate("1 + 1", small), "formulas: expected an object such as"],
  [() => calculate(new Map([["A+B", "1"]]), small), "received Map."],
  [() => check({ "A+B": 1 }, small), 'formulas["A+B"]: expected the formula\'s text, received number.'],
  [() => check({ "": "1" }, small), 'formulas[""]: the name is blank.'],
  [() => check({ "A+B": "1", "a + b": "2" }, small), 'formulas["a + b"]: "A+B" is the same metric'],
  [() => calculate({}), "data: expected the very object that readData gave, received undefined."],
  [() => calculate({}, { ...small }), "data: expected the very object that readData gave, received Object."],
  [() => calculate({}, readData([])), "Is an await missing?"],
])("wrong argument %# is named", async (call, message) => {
  const error = await rejectionOf(call());
  expect(error).toBeInstanceOf(ArgumentError);
  expect(error).toMatchObject({ name: "ArgumentError", message: expect.stringContaining(message) });
});

describe("the data stays as it was read", () => {
  test("when formulas take its names, or are added", async () => {
    const [replacing, added, later, lacking] = await Promise.all([
      valuesOf("{{Core+Whole | year: 2020}} + 1", small, "Core+Revenue"),
      valuesOf("{{Core+Revenue}}", small, "A+Added"),
      valuesOf("{{Core+Revenue}}", small),
      calculate({ "A+B": "{{A+Added}}" }, small),
    ]);
    expect(replacing).toEqual([41, 41, 1, 1]);
    expect([added, later]).toEqual(Array(2).fill([1000, 2000]));
    expect(lacking.errors).toMatchObject([{ metric: "A+B", message: expect.stringContaining("A+Added") }]);
  });

  test("when the caller changes its bytes, its options or the results", async () => {
    const metrics = [{ name: "A+B", hybrid: true, valueType: "Multi-Category" }];
    const answers = [
      { metric: "A+B", company: "Alder", year: 2020, value: ["Water"], source: "Report" },
      { metric: "Core+Staff", company: "Alder", year: 2020, value: 10 },
    ];
    const content = Buffer.from(JSON.stringify({ format: 1, metrics, answers }));
    const options = { same: { Alder: "Alder AG" } };
    const reading = readData([{ name: "a.json", content }], options);
    content.fill(0);
    options.same.Alder = "Birch";
    const data = await reading;
    const [first] = await valuesOf("{{Core+Staff}}", data);
    first.push("Wages");
    const { results } = await calculate({ "A+B": "{{Core+Staff}}" }, data);
    expect(results).toMatchObject([{ company: "Alder AG", value: ["Water"] }]);
  });
});

test("the files are read again only for a name that they have, and only once for many texts", async () => {
  const file = fileFromBytes("a.csv", STAFF);
  const held = new HeldData([file], {}, await readContents([file], {}, new ProblemList()));
  const chunks = vi.spyOn(file, "chunks");
  const readsFor = async (name, text) => {
    chunks.mockClear();
    const { bundle } = await held.workspaceFor(checkedFormulas({ [name]: text }));
    expect(bundle.metrics.find(({ metric }) => metric.name === name).formula.text).toBe(text);
    return chunks.mock.calls.length;
  };
  expect(await readsFor("A+B", "1")).toBe(0);
  expect(await readsFor("Core+Staff", "2")).toBeGreaterThan(0);
  expect(await readsFor("Core+Staff", "3")).toBe(0);
});

test("where no worker can be made, each call says so", async () => {
  const engine = engineOn(
    new Sandbox(() => {
      throw new Error("Worker is not defined");
    }),
  );
  for (const call of [engine.calculate, engine.check]) {
    const error = await rejectionOf(call({ "A+B": "{{Core+Part}}" }, small));
    expect(error).toBeInstanceOf(SandboxStartError);
    expect(String(error)).toBe("SandboxStartError: The sandbox could not start: Worker is not defined");
  }
});
