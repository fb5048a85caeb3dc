/** @module-tag server */
// One company's change moves the others.
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";

const RANK = "RANK {{T+Staff}}, {{T+Staff | company: Same[T+Sector]; only: known}}";
let scratch: Scratch;
let server: Server;
const valuesOf = async (name) => (await server.answers(name)).map(([, , value]) => value);

beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import(
    answersFile(
      ...["Alder,2021,10", "Birch,2021,20", "Cedar,2021,30", "Damson,2021,Unknown"].map((row) => `T+Staff,${row},`),
      ...["Alder,2019,Food", "Birch,2020,Food", "Cedar,2020,Oil", "Damson,2020,Food"].map((row) => `T+Sector,${row},`),
    ),
  );
});
afterEach(() => scratch.remove());

test("a changed answer or sector moves the peers, and undoing it moves them back", async () => {
  await server.save("F+Rank", RANK);
  await server.save("F+Share", "{{T+Staff}} / SUM({{T+Staff | company: all; only: known}}) * 60");
  expect(await valuesOf("F+Rank")).toEqual([2, 1, 1, "Unknown"]);
  await server.correct("T+Staff", "Damson", 2021, 60);
  expect([await valuesOf("F+Rank"), await valuesOf("F+Share")]).toEqual([
    [3, 2, 1, 1],
    [5, 10, 15, 30],
  ]);
  const { body } = await server.correct("T+Sector", "Damson", 2021, "Oil");
  expect(await valuesOf("F+Rank")).toEqual([2, 1, 2, 1]);
  await server.undo(body.activity);
  expect(await valuesOf("F+Rank")).toEqual([3, 2, 1, 1]);
});

test("a formula that decides the peers is calculated first, and can't close a loop", async () => {
  await server.save("Z+Size", 'if {{T+Staff}} < 15 then "Small" else "Large"');
  await server.save("A+Peers", "{{T+Staff | company: Same[Z+Size]}}.length");
  expect(await valuesOf("A+Peers")).toEqual([1, 2, 2]);
  await server.correct("T+Staff", "Birch", 2021, 12);
  expect(await valuesOf("A+Peers")).toEqual([2, 2, 1]);
  const { status, body } = await server.save("Z+Size", "{{A+Peers}}", 1);
  expect([status, body.diagnostics[0].message]).toEqual([422, expect.stringContaining("Z+Size → A+Peers → Z+Size")]);
});

test("the sector's metric is renamed in the text and the tests, and can't be deleted", async () => {
  const inputs = (sector) => [
    { metric: "T+Staff", value: 5 },
    { metric: "T+Staff", company: `Same[${sector}]`, only: "known", value: [9, "Unknown", 5] },
    { metric: "Year", value: 2000 },
  ];
  const tests = [{ name: "Second", inputs: inputs("T+Sector"), expected: 2002 }];
  expect((await server.save("F+Rank", `{{Year}} + ${RANK}`, 0, { tests })).status).toBe(200);
  expect((await server.send("DELETE", metricRoute("T+Sector"))).status).toBe(409);
  await server.ok("POST", `${metricRoute("T+Sector")}/rename`, { name: "T+Trade" });
  expect(await server.get(formulaRoute("F+Rank"))).toMatchObject({
    text: expect.stringContaining("Same[T+Trade]"),
    tests: [{ inputs: inputs("T+Trade") }],
  });
  expect(await valuesOf("F+Rank")).toEqual([2023, 2022, 2022, "Unknown"]);
});

test("an answer's lineage has its peers, and the answer that made them peers", async () => {
  await server.save("F+Rank", `{{Year}} + ${RANK}`);
  const { inputs } = await server.get(`${metricRoute("F+Rank")}/lineage?company=Alder&year=2021`);
  expect(inputs.map(({ label, answers }) => [label, answers.map(({ company, year }) => `${company} ${year}`)])).toEqual(
    [
      ["Staff", ["Alder 2021"]],
      ["Staff, same Sector, known only", ["Alder 2021", "Birch 2021"]],
      ["Sector, which decides the peers", ["Alder 2019"]],
    ],
  );
});

test("a company named All can't take the place of company: all", async () => {
  await server.save("F+Total", "{{T+Staff}} / SUM {{T+Staff | company: all; only: known}}");
  const { status, body } = await server.import(answersFile("T+Staff,All,2021,60,"));
  expect([status, JSON.stringify(body)]).toEqual([422, expect.stringContaining("F+Total")]);
});
