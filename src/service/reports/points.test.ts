/** @module-tag server */
// Points and gains are read off the forms. Here they are held to what the sandbox calculates.
import { afterAll, beforeAll, expect, test } from "vitest";
import { metricRoute, Scratch, type Server } from "../../testing/command";
import { leagueData } from "../../testing/league-data";

const DATA = leagueData(40, 2);
const REST = "not_researched: false; unknown: false";
const FORMULAS = {
  "S+Policy": 'rubric {{T+Policy | unknown: Unknown}},\n  "Yes": 10\n  "Partly": 4\n  "else": 0',
  "S+Policy again": 'rubric {{T+Policy}},\n  "Yes": 1\n  "Partly": 8\n  "No": 0',
  "S+Topics": 'rubric {{T+Topics | year: latest}},\n  "Water": 6\n  "Wages": 3\n  "Waste": -2',
  "S+Small": "answer = {{T+Size}}\nif answer > 4 then 0\nelse if answer >= 1 then 5\nelse 9",
  "S+Line": "answer = {{T+Other | year: -1}}\nMAX(0, MIN(10, (answer - 9000) / (1000 - 9000) * 10))",
  "S+Sector": 'if {{T+Sector}} == "Food" then 7 else 2',
  "S+Either":
    "{{S+Line | unknown: Unknown; not_researched: false}} ?\n  {{S+Small | unknown: Unknown; not_researched: false}}",
  "R+A": `weighted [\n  [{{S+Policy | ${REST}}}, 3]\n  [{{S+Topics | ${REST}}}, 1]\n  [{{S+Sector | ${REST}}}, 2]\n]`,
  "R+B":
    "weighted [\n  [{{S+Policy again | not_researched: 0; unknown: 0}}, 5]\n  [{{S+Either | not_researched: 0; unknown: 0}}, 5]\n]",
  "R+Top": `weighted [\n  [{{R+A | ${REST}}}, 40]\n  [{{R+B | ${REST}}}, 60]\n]`,
};

const scratch = new Scratch();
let server: Server;
beforeAll(async () => {
  const formulas = Object.entries(FORMULAS).map(([name, formula]) => ({
    name,
    formula,
    hybrid: name.startsWith("R+"),
  }));
  await scratch.must(["import", scratch.write("data.json", { ...DATA, metrics: [...DATA.metrics, ...formulas] })]);
  server = await scratch.serve();
});
afterAll(() => scratch.remove());

const pointsOf = (company: string, year = 2021) =>
  server.get(`/api/companies/${encodeURIComponent(company)}/points?metric=R%2BTop&year=${year}`);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const inputsOf = (rows, { id }) =>
  rows.filter((row) => row.id.startsWith(`${id}.`) && !row.id.slice(id.length + 1).includes("."));

test("points won add up to the stored result on every level, and with those lost to the most", async () => {
  const stored = await server.answers("R+Top");
  expect(stored.length).toBeGreaterThan(100);
  for (const [company, year, value] of stored) {
    const { rows } = await pointsOf(company, year);
    expect(rows[0]).toMatchObject({ kind: "rating", won: value });
    expect(rows[0].won + rows[0].lost).toBeCloseTo(rows[0].most, 9);
    for (const row of rows.filter(
      ({ kind, won, standIn }) => /rating|descendant/.test(kind) && won !== undefined && standIn === undefined,
    ))
      for (const key of ["won", "lost", "share"])
        expect(sum(inputsOf(rows, row).map((input) => input[key] ?? 0)), `${key} of ${row.metric}`).toBeCloseTo(
          row[key],
          9,
        );
    for (const { metric, most } of rows.filter(
      (row) => row.metric.startsWith("S+") && row.metric !== "S+Either" && row.most !== undefined,
    ))
      expect(most, metric).toBe(
        { "S+Policy": 10, "S+Policy again": 8, "S+Topics": 9, "S+Small": 9, "S+Line": 10, "S+Sector": 7 }[metric],
      );
  }
});

test("a table's parts are the inputs' points won", async () => {
  const { items, about } = await server.get("/api/table?metric=R%2BA&year=2021&parts=true&details=true&inputs=true");
  expect(about.parts.map(({ metric, share }) => [metric.name, share])).toEqual([
    ["S+Policy", 3 / 6],
    ["S+Topics", 1 / 6],
    ["S+Sector", 2 / 6],
  ]);
  expect(items.length).toBeGreaterThan(30);
  for (const {
    values: [, ...inputs],
    parts,
  } of items) {
    const weights = [3, 1, 2].map((weight, at) => (typeof inputs[at] === "number" ? weight : 0));
    if (sum(weights))
      expect(parts).toEqual(
        weights.map((weight, at) => expect.closeTo(weight && (weight * inputs[at]) / sum(weights), 9)),
      );
  }
});

test("each gain is what the server calculates after that correction, and no option gains more", async () => {
  const gainOf = async (metric, company, year, value) => {
    const { recalculated } = await server.ok("POST", `${metricRoute(metric)}/answers/impact`, { company, year, value });
    const change = recalculated.find((impact) => impact.metric === "R+Top")?.largest.find((row) => row.year === 2021);
    return change ? change.after - change.before : 0;
  };
  const tried = new Set();
  for (const company of DATA.companies.slice(0, 24)) {
    const { gains, rows } = await pointsOf(company);
    if (typeof rows[0].value !== "number") continue;
    expect(gains.map(({ gain }) => gain)).toEqual(gains.map(({ gain }) => gain).sort((a, b) => b - a));
    for (const { metric, year, to, bound, gain, isMostSeen, value } of gains) {
      if (isMostSeen) expect([metric, to]).toEqual(["S+Sector", 7]);
      else
        expect(
          await gainOf(metric, company, year, bound ? to + ({ "<": -0.01, ">": 0.01 }[bound] ?? 0) : to),
          `${company}: ${metric}`,
        ).toBeCloseTo(gain, 9);
      tried.add(metric).add(value === undefined ? "a gap" : value === "Unknown" ? value : "known");
    }
    const best = Math.max(
      0,
      await gainOf("T+Policy", company, 2021, "Yes"),
      await gainOf("T+Policy", company, 2021, "Partly"),
      await gainOf("T+Policy", company, 2021, "No"),
    );
    expect(gains.find(({ metric }) => metric === "T+Policy")?.gain ?? 0).toBeCloseTo(best, 9);
  }
  expect([...tried].sort()).toEqual([
    "S+Sector",
    "T+Other",
    "T+Policy",
    "T+Size",
    "T+Topics",
    "Unknown",
    "a gap",
    "known",
  ]);
});

test("nothing beneath an override wins or gains points", async () => {
  const [company] = DATA.companies;
  const why = { source: "A letter", reason: "Checked" };
  await server.correct("R+A", company, 2021, 1, why);
  const { rows, gains } = await pointsOf(company);
  const overridden = rows.find(({ metric }) => metric === "R+A");
  expect(overridden).toMatchObject({
    value: 1,
    override: { reason: "Checked" },
    won: expect.closeTo(overridden.share, 9),
  });
  expect(inputsOf(rows, overridden).map(({ won }) => won)).toEqual([undefined, undefined, undefined]);
  expect(gains.map(({ metric }) => metric)).not.toContain("T+Topics");
  await server.correct("R+Top", company, 2021, 2, why);
  expect(await pointsOf(company)).toMatchObject({ gains: [] });
  const { items } = await server.get(`/api/table?metric=R%2BTop&year=2021&parts=true&details=true`);
  expect(items.find((item) => item.company === company)).toEqual(
    expect.not.objectContaining({ parts: expect.anything() }),
  );
});

test("a gain says when a formula without a form reads the same answer", async () => {
  await server.save("S+Twice", 'if {{T+Policy}} == "Yes" then 0 else 10');
  await server.save("R+Mixed", "weighted [\n  [{{S+Policy}}, 9]\n  [{{S+Twice}}, 1]\n]");
  const { company } = DATA.answers.find(
    ({ metric, year, value }) => metric === "T+Policy" && year === 2021 && value === "No",
  );
  const { gains } = await server.get(`/api/companies/${encodeURIComponent(company)}/points?metric=R%2BMixed&year=2021`);
  expect(gains).toMatchObject([{ metric: "T+Policy", value: "No", to: "Yes", gain: 9, alsoReadBy: ["S+Twice"] }]);
});
