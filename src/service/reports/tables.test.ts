/** @module-tag server */
// League tables and summaries, against DuckDB on the same answers.
import { DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { answersFile, Scratch, type Server } from "../../testing/command";
import { LEAGUE_YEARS, leagueData, SECTORS, TOPICS } from "../../testing/league-data";

const DATA = leagueData(150);
const scratch = new Scratch();
let server: Server;
let ask: (sql: string) => Promise<object[]>;

beforeAll(async () => {
  await scratch.must(["import", scratch.write("data.json", DATA)]);
  server = await scratch.serve();
  const duck = await (await DuckDBInstance.create()).connect();
  ask = async (sql) => (await duck.runAndReadAll(sql)).getRowObjectsJS();
  const rows = DATA.answers.map(({ value, ...place }) => ({
    ...place,
    number: typeof value === "number" ? value : null,
    texts: typeof value === "number" ? [] : [value].flat(),
  }));
  const companies = DATA.companies.map((company) => ({ company, grouped: DATA.groups[0].companies.includes(company) }));
  await duck.run(`CREATE TABLE answers AS FROM '${scratch.write("answers.json", rows)}';
    CREATE TABLE companies AS SELECT *, lower(strip_accents(company)) AS bare FROM '${scratch.write("companies.json", companies)}';
    CREATE TABLE years AS SELECT range::INT AS year FROM range(2019, 2023);
    CREATE MACRO category(wanted, same_year) AS TABLE
      SELECT company, years.year, first(texts ORDER BY texts = ['Unknown'], answers.year > years.year, abs(answers.year - years.year)) AS texts
      FROM answers, years WHERE metric = wanted AND (NOT same_year OR answers.year = years.year) GROUP BY ALL`);
});
afterAll(() => scratch.remove());

const search = (query: object) =>
  new URLSearchParams(
    Object.entries(query).flatMap(([key, given]) => [given ?? []].flat().map((value) => [key, String(value)])),
  );

async function allPages(path: string) {
  const items = [];
  for (let cursor = ""; cursor !== null; ) {
    const page = await server.get(path + (cursor && `&cursor=${cursor}`));
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}

const filters = fc.record({
  group: fc.constantFrom(undefined, "Thirds"),
  sectors: fc.subarray([...SECTORS, "Unknown"], { maxLength: 2 }),
  topics: fc.subarray(TOPICS, { maxLength: 1 }),
  sameYear: fc.boolean(),
  name: fc.constantFrom("", "", "ELM", "1 oak", "%"),
});

function filterQuery({ sectors, topics, sameYear, ...rest }) {
  return {
    [sameYear ? "sameYear" : "anyYear"]: ["T+Sector", "T+Topics"],
    ...rest,
    where: [...sectors.map(() => "T+Sector"), ...topics.map(() => "T+Topics")],
    is: [...sectors, ...topics],
  };
}

/** Each company and year that the group and the categories leave. */
function heldSql({ group, sectors, topics, sameYear, name }) {
  const among = (metric, options) =>
    options.length
      ? `AND (company, year) IN (SELECT (company, year) FROM category('${metric}', ${sameYear}) WHERE list_has_any(texts, ['${options.join("','")}']))`
      : "";
  const named = name
    .toLowerCase()
    .split(" ")
    .map((word) => `contains(bare, '${word}')`)
    .join(" AND ");
  return `SELECT company, bare, year, ${named} AS named FROM companies, years WHERE ${group ? "grouped" : "true"} ${among("T+Sector", sectors)} ${among("T+Topics", topics)}`;
}

test("rows, ranks, moves and their order are DuckDB's, for any filter and sort, page by page", async () => {
  const SORTS = {
    rank: "rank",
    "-rank": "rank DESC",
    company: "bare",
    "-company": "bare DESC",
    "-move": "before - rank DESC, rank",
    move: "before - rank, rank",
    "1": "other.number, other.company IS NULL, rank",
    "-1": "other.number DESC, other.company IS NULL, rank",
  };
  let rows = 0;
  await fc.assert(
    fc.asyncProperty(
      filters,
      fc.constantFrom(...LEAGUE_YEARS),
      fc.constantFrom("desc", "asc"),
      fc.constantFrom(...Object.keys(SORTS)),
      async (filter, year, order, sort) => {
        const expected = await ask(`WITH ranked AS (
          SELECT *, CASE WHEN number IS NOT NULL THEN rank() OVER (PARTITION BY year ORDER BY number ${order})::INT END AS rank
          FROM answers JOIN (${heldSql(filter)}) USING (company, year) WHERE metric = 'T+Size')
        SELECT company, rank, before, now.number AS size, other.number AS other, other.company IS NULL AS lacks FROM (FROM ranked WHERE year = ${year}) now
        LEFT JOIN (SELECT company, rank AS before FROM ranked WHERE year = ${year - 1}) USING (company)
        LEFT JOIN (FROM answers WHERE metric = 'T+Other' AND year = ${year}) other USING (company)
        WHERE named ORDER BY ${SORTS[sort]}, bare`);
        const items = await allPages(
          `/api/table?${search({ metric: ["T+Size", "T+Other"], year, order, sort, ...filterQuery(filter), details: true, limit: 40 })}`,
        );
        rows += items.length;
        expect(items).toEqual(
          expected.map(({ company, rank, before, size, other, lacks }) => ({
            company,
            rank,
            rankBefore: before ?? undefined,
            values: [size ?? "Unknown", lacks ? null : (other ?? "Unknown")],
          })),
        );
      },
    ),
    { seed: 15, numRuns: 120 },
  );
  expect(rows).toBeGreaterThan(1000);
});

test("counts, shares, means and medians are DuckDB's", async () => {
  let cells = 0;
  const what = fc.constantFrom(
    ["T+Size"],
    ["T+Size", "Unknown"],
    ["T+Policy"],
    ["T+Policy", "Yes"],
    ["T+Topics", "Water"],
  );
  await fc.assert(
    fc.asyncProperty(
      filters,
      what,
      fc.constantFrom("T+Sector", "T+Topics"),
      fc.constantFrom("researched", "all"),
      async (filter, [metric, option], by, among) => {
        const counted = option ? `list_contains(texts, '${option}')` : "NOT list_contains(texts, 'Unknown')";
        const expected =
          await ask(`SELECT category, year::INT AS year, count(*) FILTER (${counted})::INT AS count, count(*)::INT AS outOf, avg(number) AS mean, median(number) AS median
        FROM (${heldSql(filter)}) held
        ${among === "all" ? "LEFT" : ""} JOIN (FROM answers WHERE metric = '${metric}') USING (company, year)
        JOIN (SELECT company, year, unnest(list_append(coalesce(texts, ['none']), 'all')) AS category
              FROM (FROM companies, years) LEFT JOIN category('${by}', ${filter.sameYear}) USING (company, year)) USING (company, year)
        WHERE named AND year > 2019 GROUP BY ALL`);
        const { years, rows, all } = await server.get(
          `/api/table/summary?${search({ metric, option, by, among, ...filterQuery(filter) })}`,
        );
        const found = [...rows, { category: "all", cells: all }].flatMap((row) =>
          row.cells.flatMap((cell, at) => (cell.outOf ? [[`${row.category ?? "none"} ${years[at]}`, cell]] : [])),
        );
        cells += found.length;
        expect(Object.fromEntries(found)).toMatchObject(
          Object.fromEntries(
            expected.map(({ category, year, count, outOf, mean, median }) => [
              `${category} ${year}`,
              { count, outOf, share: count / outOf, median, mean: mean === null ? null : expect.closeTo(mean, 9) },
            ]),
          ),
        );
        expect(found).toHaveLength(expected.length);
      },
    ),
    { seed: 15, numRuns: 80 },
  );
  expect(cells).toBeGreaterThan(300);
});

test("a table's reply has exactly its contract's keys, and only the last digits make a tie", async () => {
  await server.import(
    answersFile(
      "N+A,Oak 0x,2022,1000000000001",
      "N+A,Pine,2022,1000000000000",
      "N+A,Yew,2022,0.30000000000000004",
      "N+A,Box,2022,0.3",
      "N+A,Ash,2022,Unknown",
      "N+A,Zed,2022,-0",
      "N+B,Yew,2022,Yes",
      "N+B,Teak,2022,No",
    ),
  );
  expect(await server.get("/api/table?year=2022&metric=n%2Ba&metric=N%2BB")).toEqual({
    items: [
      { company: "Oak 0x", rank: 1, values: [1000000000001, null] },
      { company: "Pine", rank: 2, values: [1000000000000, null] },
      { company: "Box", rank: 3, values: [0.3, null] },
      { company: "Yew", rank: 3, values: [0.30000000000000004, "Yes"] },
      { company: "Zed", rank: 5, values: [0, null] },
      { company: "Ash", rank: null, values: ["Unknown", null] },
    ],
    next: null,
  });
  expect((await server.get("/api/table?metric=N%2BB")).items).toEqual([
    { company: "Teak", rank: null, values: ["No"] },
    { company: "Yew", rank: null, values: ["Yes"] },
  ]);
  expect(await server.get("/api/table?year=1999&metric=N%2BA")).toEqual({ items: [], next: null });
});

test("a sector counts for other years as it does for peers, and a yearly question does not", async () => {
  await server.import({
    "a.csv": [
      "Company,Year,L+Staff,L+Sector,L+Discloses,L+Target",
      "Ørsted O’Hara,2020,1,Food,,None",
      "Ørsted O’Hara,2021,2,Unknown,,",
      "Ørsted O’Hara,2022,3,,Yes,Absolute",
      "Rowan [*],2021,4,,Yes,",
      "Rowan [*],2022,5,Mining,Yes,",
    ].join("\n"),
  });
  const table = async (more: object) =>
    (
      await server.get(
        `/api/table?${search({ metric: ["L+Staff", "L+Sector", "L+Discloses", "L+Target"], year: 2021, ...more })}`,
      )
    ).items.map(({ values }) => values);
  expect(await table({})).toEqual([
    [4, null, "Yes", null],
    [2, "Unknown", null, null],
  ]);
  expect(await table({ fill: true, sort: 1 })).toEqual([
    [2, "Food", null, null],
    [4, "Mining", "Yes", null],
  ]);
  expect(await table({ fill: true, anyYear: "L+Target", sameYear: "L+Sector" })).toEqual([
    [4, null, "Yes", null],
    [2, "Unknown", null, "None"],
  ]);
  expect(await table({ where: "L+Sector", is: "Food" })).toMatchObject([{ 0: 2 }]);
  expect(await table({ where: "L+Discloses", is: "Yes" })).toMatchObject([{ 0: 4 }]);
  for (const [q, items] of Object.entries({
    "orsted o'hara": ["Ørsted O’Hara"],
    "[*": ["Rowan [*]"],
    "?": [],
    "+": [],
  }))
    expect((await server.get(`/api/company-search?${search({ q })}`)).items, q).toEqual(items);
});

test("more companies than one step sorts are ranked as by a plain loop", async () => {
  const numbers = Array.from({ length: 60_000 }, (_, index) => (index * 7919) % 20_011);
  const big = new Scratch();
  try {
    await big.must([
      "import",
      big.write(
        "a.csv",
        ["Metric,Company,Year,Value", ...numbers.map((number, index) => `B+A,C${index},2020,${number}`)].join("\n"),
      ),
    ]);
    const { items } = await (await big.serve()).get("/api/table?metric=B%2BA&limit=100000");
    const sorted = numbers
      .map((number, index) => ({ company: `C${index}`, rank: 0, values: [number] }))
      .sort((a, b) => b.values[0] - a.values[0] || (a.company < b.company ? -1 : 1));
    for (const [at, row] of sorted.entries())
      row.rank = row.values[0] === sorted[at - 1]?.values[0] ? sorted[at - 1].rank : at + 1;
    expect(JSON.stringify(items) === JSON.stringify(sorted)).toBe(true);
  } finally {
    await big.remove();
  }
});

test.each([
  ["", 400, "metric"],
  ["metric=T%2BSise", 404, 'Did you mean "T+Size"'],
  ["metric=T%2BSize&year=20x", 400, "year"],
  ["metric=T%2BSize&order=up", 400, "order"],
  ["metric=T%2BSize&cursor=x", 400, "earlier page"],
  ["metric=T%2BSize&sort=1", 400, "no column 1"],
  ["metric=T%2BSize&group=Nobody", 404, 'no group named "Nobody"'],
  ["metric=T%2BSize&where=T%2BSector", 400, "one `is` for each"],
  ["metric=T%2BSize&where=T%2BSector&is=Minig", 404, 'Did you mean "Mining"'],
  ["metric=T%2BSize&where=T%2BOther&is=1", 422, "holds numbers"],
  ["metric=T%2BSize&".repeat(51), 400, "50"],
])("a wrong request is explained, also for a file: %s", async (query, status, message) => {
  for (const format of ["json", "csv", "xlsx"])
    expect(await server.send("GET", `/api/table?${query}&format=${format}`)).toMatchObject({
      status,
      body: { message: expect.stringContaining(message) },
    });
});

test("the companies shown become a group, under a new name only, and that can be undone", async () => {
  const query = search({ metric: "T+Size", year: 2021, where: "T+Sector", is: "Food", name: "oak" });
  const shown = (await server.get(`/api/table?${query}`)).items.map(({ company }) => company);
  const { activity } = await server.ok("POST", `/api/table/groups?${query}`, { name: "Oak food" });
  const members = async () =>
    (await server.get("/api/groups")).find(({ name }) => name === "Oak food")?.companies.sort();
  expect(shown.length).toBeGreaterThan(2);
  expect(await members()).toEqual(shown.sort());
  for (const name of ["thirds", DATA.companies[0]])
    expect((await server.send("POST", `/api/table/groups?${query}`, { name })).status).toBe(409);
  await server.undo(activity);
  expect(await members()).toBeUndefined();
});

test("a company's answers come by metric and year, page by page, and its name is found without accents", async () => {
  const company = DATA.companies.find((name) => name.startsWith("Fir 100%"));
  const own = DATA.answers.filter((answer) => answer.company === company).map(({ company: _, ...answer }) => answer);
  const path = `/api/companies/${encodeURIComponent(company.toUpperCase())}/answers`;
  expect(await allPages(`${path}?limit=2`)).toEqual(own.toSorted((a, b) => a.metric.localeCompare(b.metric)));
  expect(Object.keys(await server.get(path))).toEqual(["items", "next"]);
  expect((await server.send("GET", "/api/companies/Nobody/answers")).status).toBe(404);
  const elms = DATA.companies.filter((name) => name.startsWith("Élm"));
  expect(await server.get("/api/company-search?q=elm&limit=3")).toEqual({
    items: elms.slice(0, 3),
    total: elms.length,
  });
});
