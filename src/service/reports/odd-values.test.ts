/** @module-tag server */
// Reports on formulas that mix numbers and text, and on numbers near the largest one.
import { afterAll, beforeAll, expect, test } from "vitest";
import { metricRoute, Scratch, type Server } from "../../testing/command";

const COMPANIES = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Oak"];
const answers = (metric: string, values: unknown[]) =>
  values.map((value, at) => ({ metric, company: COMPANIES[at], year: 2020, value }));
const DATA = {
  format: 1,
  metrics: [
    { name: "T+Mixed", formula: 'if {{T+Size}} > 50 then "large" else {{T+Size}}' },
    { name: "T+Half", formula: "weighted [\n  [{{T+Wide}}, 0.5]\n  [{{T+Size}}, 0.5]\n]" },
    { name: "T+Whole", formula: "weighted [\n  [{{T+Wide}}, 1]\n]" },
    { name: "T+Heavy", formula: "weighted [\n  [{{T+Tall}}, 50]\n  [{{T+Size}}, 50]\n]" },
    { name: "T+Heavy+Me", formula: "answer = {{T+Heavy}}\nMAX(0, MIN(10, (answer - 0) / (100 - 0) * 10))" },
  ],
  answers: [
    ...answers("T+Size", [10, -1.5, 10, 99, 2, "Unknown"]),
    ...answers("T+Huge", [1.5e308, 1.7e308]),
    ...answers("T+Wide", [-1.5e308, 1.5e308]),
    ...answers("T+Tall", [1, 1.5e308]),
  ],
};

const scratch = new Scratch();
let server: Server;
beforeAll(async () => {
  server = await scratch.serve();
  expect((await server.import({ "data.json": DATA })).status).toBe(200);
});
afterAll(() => scratch.remove());

test("each number of a formula that also gives text is a row of a summary", async () => {
  const { rows } = await server.get("/api/table/summary?metric=T%2BSize&by=T%2BMixed");
  expect(rows.map(({ category, cells: [{ outOf, mean }] }) => [category, outOf, mean])).toEqual([
    ["large", 1, 99],
    ["-1.5", 1, -1.5],
    ["2", 1, 2],
    ["10", 2, 10],
    ["Unknown", 1, null],
  ]);
});

test("such a number is offered, filtered by and counted", async () => {
  expect((await server.get(`${metricRoute("T+Mixed")}/options`)).options).toEqual([
    "large",
    "-1.5",
    "2",
    "10",
    "Unknown",
  ]);
  const { items } = await server.get("/api/table?metric=T%2BSize&where=T%2BMixed&is=10&where=T%2BMixed&is=large");
  expect(items.map(({ company }) => company)).toEqual(["Elm", "Alder", "Cedar"]);
  expect((await server.get("/api/table/summary?metric=T%2BMixed&option=10")).all[0]).toMatchObject({
    count: 2,
    outOf: 6,
  });
  expect((await server.send("GET", "/api/table?metric=T%2BSize&where=T%2BMixed&is=1.5")).status).toBe(404);
});

test("two huge numbers have a mean and a median", async () => {
  const summary = "/api/table/summary?metric=T%2BHuge";
  expect((await server.get(summary)).all[0]).toMatchObject({ mean: 1.6e308, median: 1.6e308 });
  expect(await server.get(`${summary}&format=csv&measure=mean`)).toContain("All,1.6e+308,2");
});

const points = (metric: string) =>
  server.send("GET", `/api/companies/Alder/points?metric=${encodeURIComponent(metric)}&year=2020`);

test("points are given where they are finite, although the gap that they are a share of is not", async () => {
  const { rows, gains } = (await points("T+Half")).body;
  expect(rows[1]).toMatchObject({ metric: "T+Wide", won: -0.75e308, lost: 1.5e308 });
  expect(gains[0]).toMatchObject({ metric: "T+Wide", gain: 1.5e308 });
});

test("points that can't be finite are refused with their place", async () => {
  expect(await points("T+Whole")).toMatchObject({
    status: 422,
    body: { message: expect.stringContaining("Alder for T+Wide in 2020 are beyond the largest number") },
  });
});

test("an answer that would make a rating overflow, and so fail, is no gain", async () => {
  const { gains } = (await points("T+Heavy+Me")).body;
  expect(gains.map(({ metric, gain }) => [metric, gain])).toEqual([["T+Size", expect.closeTo(4.45, 9)]]);
});

test("numbers that differ only by rounding are one option", async () => {
  await server.save(
    "T+Tenths",
    'size = {{T+Size}}\nif size > 50 then "large" else if size > 5 then 0.1 + 0.2 else 0.3',
  );
  expect((await server.get(`${metricRoute("T+Tenths")}/options`)).options).toEqual(["large", "0.3", "Unknown"]);
  const { items } = await server.get("/api/table?metric=T%2BSize&where=T%2BTenths&is=0.3");
  expect(items.map(({ company }) => company)).toEqual(["Alder", "Cedar", "Fir", "Birch"]);
});
