/** @module-tag server */
import { get } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";
import { SHARE, SMALL_DATA } from "../../testing/small-data";

const scratch = new Scratch();
let server: Server;
beforeAll(async () => {
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
});
afterAll(() => scratch.remove());

test("a save stores text and answers, which come in pages", async () => {
  expect((await server.save("T+Share", SHARE)).status).toBe(200);
  expect(await server.get(formulaRoute("t + share"))).toMatchObject({ name: "T+Share", version: 1, text: SHARE });
  const first = await server.get(`${metricRoute("T+Share")}/answers?limit=3`);
  expect(first.items).toEqual([
    { company: "Alder", year: 2020, value: 25 },
    { company: "Alder", year: 2021, value: 50 },
    { company: "Birch", year: 2021, value: "Unknown" },
  ]);
  expect(await server.get(`${metricRoute("T+Share")}/answers?limit=3&cursor=${first.next}`)).toEqual({
    items: [{ company: "Cedar", year: 2021, value: 0 }],
    next: null,
  });
});

test.each([
  ["{{M0}}", {}, 1, /short name/],
  ["x = {{Core+Part}}\nx + y", {}, 2, /y is not defined/],
  ["x = {{Core+Part}}\nx++ while true\nx", {}, 2, /time limit/],
  ["{{T+Refused}} + {{Core+Part}}", {}, 1, /loop/],
  [SHARE, { maxFailures: 0 }, 3, /acknowledged/],
  [
    "{{Core+Part}}",
    { tests: [{ name: "t", inputs: [{ metric: "Core+Part", value: 1 }], expected: 2 }] },
    1,
    /test "t" fails/,
  ],
  ["{{Core+Part}}", { applicability: { group: "Nobody" } }, 1, /no such group/],
])("%j is refused with 422, and nothing is stored", async (text, more, line, message) => {
  expect(await server.save("T+Refused", text, 0, more)).toMatchObject({
    status: 422,
    body: { diagnostics: [{ line, message: expect.stringMatching(message) }] },
  });
  expect((await server.send("GET", metricRoute("T+Refused"))).status).toBe(404);
});

test("of two saves from one version, one gets 409 with the other's text", async () => {
  await server.save("T+Race", "{{Core+Part}}");
  const replies = await Promise.all([1, 2].map((number) => server.save("T+Race", `{{Core+Part}} + ${number}`, 1)));
  const [won, lost] = replies.sort((a, b) => a.status - b.status);
  expect([won.status, lost.status, lost.body.current.text]).toEqual([200, 409, won.body.text]);
});

test("the impact covers formulas downstream, names what would break, and changes nothing", async () => {
  await server.save("D+Base", "{{Core+Tier}}.length");
  await server.save("D+Twice", "{{D+Base}} * 2");
  await server.save("D+Fragile", "x = {{D+Twice}}\nx++ while x > 5\nx");
  const { recalculated, toAcknowledge } = await server.ok("POST", `${formulaRoute("D+Base")}/impact`, {
    text: "{{Core+Tier}}.length + 2",
    baseVersion: 1,
  });
  expect(recalculated).toMatchObject([
    { metric: "D+Base", changed: 1 },
    { metric: "D+Twice", largest: [{ company: "Alder", year: 2020, before: 2, after: 6 }] },
    { metric: "D+Fragile", removed: 1, refusal: expect.stringContaining("time limit") },
  ]);
  expect([toAcknowledge, await server.answers("D+Twice")]).toEqual([1, [["Alder", 2020, 2]]]);
  expect((await server.save("D+Base", "{{D+Twice}}", 1)).body.message).toContain("D+Base → D+Twice → D+Base");
});

test("renaming rewrites formulas, tests and restorable versions; a metric in use can't be deleted", async () => {
  await server.save("R+Old", "{{Core+Revenue}}");
  await server.save("R+User", "{{R+Old | year: 0}} # R+Old", 0, {
    tests: [{ name: "t", inputs: [{ metric: "R+Old", value: 1 }], expected: 1 }],
  });
  await server.ok("POST", `${metricRoute("R+Old")}/rename`, { name: "R+New" });
  const renamed = { text: "{{R+New | year: 0}} # R+Old", tests: [{ inputs: [{ metric: "R+New" }] }] };
  expect(await server.get(formulaRoute("R+User"))).toMatchObject(renamed);
  expect(await server.get(`${formulaRoute("R+User")}/versions/1/restorable`)).toMatchObject(renamed);
  expect(await server.send("DELETE", metricRoute("R+New"))).toMatchObject({
    status: 409,
    body: { message: expect.stringContaining("R+User") },
  });
});

test("a calculated answer opens into the answers that it read", async () => {
  await server.save("T+Suppliers", "SUM {{Core+Part | company: Related[Core+Supplied by]}}");
  const { inputs } = await server.get(`${metricRoute("T+Suppliers")}/lineage?company=Alder&year=2020`);
  expect(inputs[0].answers).toEqual([
    { company: "Birch", year: 2020, value: 5 },
    { company: "Cedar", year: 2020, value: 8 },
  ]);
});

test("a blocking rule stops imports, edits and saves whole, and each is logged with the rule's version", async () => {
  const rule = (maximum) =>
    server.ok("PUT", "/api/rules/cap", {
      appliesTo: { unit: "EUR" },
      severity: "block",
      schema: { properties: { value: { maximum } } },
    });
  await rule(1);
  await rule(5000);
  const before = await server.answers("Core+Revenue");
  const replies = [
    await server.import({ "a.csv": "Metric,Company,Year,Value\nCore+Revenue,Oak,2020,1\nCore+Revenue,Elm,2020,6000" }),
    await server.send("PUT", `${metricRoute("Core+Revenue")}/answers`, { company: "Alder", year: 2020, value: 6000 }),
    await server.save("T+Money", "{{Core+Revenue}} * 3", 0, { unit: "EUR" }),
  ];
  expect([replies.map(({ status }) => status), await server.answers("Core+Revenue")]).toEqual([
    [422, 422, 422],
    before,
  ]);
  const logged = {
    outcome: "blocked",
    rules: [{ name: "cap", version: 2 }],
    breaches: [{ examples: [{ message: "6,000 exceeds 5,000" }] }],
  };
  expect(await server.get("/api/validations?limit=3")).toMatchObject([logged, logged, logged]);
  expect(await server.get("/api/validations.csv")).toContain("cap v2");
});

test("a preview of an import tells what would change, and changes nothing", async () => {
  await server.save("T+Whole", "{{Core+Whole}}");
  const { body } = await server.import(
    { "a.csv": "Metric,Company,Year,Value\nCore+Whole,Alder,2020,41\nCore+Whole,Alder,2021,60\nCore+Whole,Oak,2020,1" },
    { apply: false },
  );
  expect(body).toMatchObject({ applied: false, newCompanies: 1, metrics: [{ added: 1, changed: 1, unchanged: 1 }] });
  expect(body.recalculated).toContainEqual(expect.objectContaining({ metric: "T+Whole", added: 1, changed: 1 }));
  expect(await server.answers("T+Whole")).toHaveLength(5);
});

test("a later import that shows an inferred type to be wrong says so, and the type can be corrected", async () => {
  const answers = (...values) => ({
    "a.csv": `Metric,Company,Year,Value\n${values.map((value) => `I+Topics,${value[0]}${value.length},2020,"${value}"`).join("\n")}`,
  });
  await server.import(answers("Air", "Water"));
  expect((await server.import(answers("Air, Water"), { apply: false })).body.problems).toMatchObject([
    { message: expect.stringContaining('"Air, Water"'), choice: { kind: "types" } },
  ]);
  await server.import(answers("Air, Water"), { choices: { types: { "I+Topics": "Multi-Category" } } });
  expect((await server.answers("I+Topics")).map((row) => row[2])).toEqual([["Air", "Water"], ["Air"], ["Water"]]);
});

test("reads are answered while a runaway formula is being refused", async () => {
  let isDone = false;
  const saving = server.save("T+Stuck", "new Array(2 ** 32 - 1).indexOf {{Core+Part}}").finally(() => {
    isDone = true;
  });
  await expect
    .poll(async () => (await server.get("/api/progress")).task, { timeout: 20_000 })
    .toBe("Calculating Stuck");
  expect([(await server.answers("Core+Tier")).length, isDone]).toEqual([1, false]);
  expect((await saving).status).toBe(422);
});

test("foreign origins and hosts are refused, bad requests are named, and nothing may be evaluated", async () => {
  expect(
    (
      await server.send(
        "PUT",
        formulaRoute("T+Foreign"),
        { text: SHARE, baseVersion: 0 },
        { origin: "https://elsewhere.example" },
      )
    ).status,
  ).toBe(403);
  const foreignHost = await new Promise((resolve) =>
    get(`${server.url}/api/health`, { headers: { host: "elsewhere.example" } }, ({ statusCode }) =>
      resolve(statusCode),
    ),
  );
  expect(foreignHost).toBe(403);
  expect(await server.send("PUT", formulaRoute("T+Bad"), { text: 1, baseVersion: 0 })).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining("body.text") },
  });
  expect((await server.send("GET", "/")).headers.get("content-security-policy")).toContain(
    "script-src 'self' 'wasm-unsafe-eval';",
  );
});

test.each(['Odd+a/b?c#d %2F "e" <f>', "Odd+../..\\x", "Odd+100%", "Odd+日本語; x=1"])(
  "the name %j works in routes, views and downloads",
  async (name) => {
    await server.save(name, "{{Core+Tier}}");
    expect((await server.send("GET", `${metricRoute(name)}/download`)).headers.get("content-disposition")).toMatch(
      /^attachment; filename\*=UTF-8''[\w%.!~-]+$/,
    );
    expect(await server.get(`/metrics/${encodeURIComponent(name)}`)).toContain('<div id="root">');
  },
);

test("saving a rule lists the stored answers that break it, and leaves them", async () => {
  await server.import({ "a.csv": "Metric,Company,Year,Value\nPrice+A,Oak,2020,19.99\nPrice+A,Elm,2020,1.005" });
  await server.save("Price+B", "{{Price+A}} / 2");
  const rule = {
    appliesTo: { designer: "Price" },
    severity: "block",
    schema: { properties: { value: { multipleOf: 0.01 } } },
  };
  expect((await server.ok("PUT", "/api/rules/cents", rule)).breaches).toMatchObject([
    { metric: "Price+A", count: 1, examples: [{ company: "Elm", year: 2020 }] },
    { metric: "Price+B", count: 2 },
  ]);
  expect(await server.answers("Price+A")).toHaveLength(2);
});

test("a tests file alone sets its formula's tests, and says so where there is no formula", async () => {
  await server.save("T+Tested", "{{Core+Whole}}");
  const tests = (expected) => [{ name: "t", inputs: [{ metric: "Core+Whole", value: 1 }], expected }];
  const said = async (files) => (await server.import(files)).body.problems.map(({ message }) => message);
  expect(await said({ "T+Tested.tests.json": tests(2) })).toEqual([expect.stringContaining('test "t" fails')]);
  expect(await said({ "T+Nothing.tests.json": tests(1) })).toEqual([expect.stringContaining("no such formula")]);
  expect(await said({ "T+Tested.tests.json": tests(1) })).toEqual([]);
  expect(await server.get(formulaRoute("T+Tested"))).toMatchObject({ version: 2, tests: tests(1) });
});
