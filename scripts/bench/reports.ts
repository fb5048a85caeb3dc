// League tables and a company's page, on the large store, against bare SQL on the same file.
import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { openReader } from "../../src/server/database/database-file";
import { seededRandom } from "../../src/service/demo/seeded-random";
import type { Db } from "../../src/service/store/database";
import { metricRoute, type Scratch, type Server } from "../../src/testing/command";
import { ms, percentile, report, sideBySide, timed } from "./measure";
import { writeLines } from "./workloads";

const FULL = Array.from({ length: 10 }, (_, index) => `Full+Metric ${index}`);
const ONE_YEAR = "Full+One year";
const YEAR = 2024;
/** As the app asks. */
const PAGE_ROWS = 200;

/** Every company has an answer to each, in two years, so that there are moves to work out. */
function* fullLines(companies: number): Generator<string> {
  const random = seededRandom(3);
  yield "Metric,Company,Year,Value";
  for (let company = 0; company < companies; company++) yield `${ONE_YEAR},Company ${company},${YEAR},${random()}`;
  for (const metric of FULL)
    for (let company = 0; company < companies; company++)
      for (const year of [YEAR - 1, YEAR])
        yield `${metric},Company ${company},${year},${Math.round(random() * 1e7) / 100}`;
}

const tablePath = (metrics: string[]): string =>
  `/api/table?year=${YEAR}&${metrics.map((name) => `metric=${encodeURIComponent(name)}`).join("&")}`;
const turned = (metrics: string[], round: number): string[] => [
  ...metrics.slice(round % 10),
  ...metrics.slice(0, round % 10),
];

/** The page's names and values. It works out no rank, no move and no credit. */
function bareTable(db: Db, metrics: string[]): unknown[][] {
  const [first, ...others] = metrics.map((name) =>
    db.sql("SELECT id FROM metrics WHERE key = lower(?)").pluck().get(name),
  );
  const lookUps = others.map(
    () => `(SELECT value FROM answers WHERE metric = ? AND company = top.company AND year = ${YEAR})`,
  );
  return db
    .sql<unknown[]>(
      `SELECT name, top.value, ${lookUps.join(", ")}
       FROM (SELECT company, value FROM answers WHERE metric = ? AND year = ${YEAR} ORDER BY value DESC LIMIT ${PAGE_ROWS}) top
       JOIN companies ON id = company ORDER BY top.value DESC, sort_key`,
    )
    .raw()
    .all(...others, first);
}

async function table(server: Server, db: Db, what: string, metricsIn: (round: number) => string[]): Promise<void> {
  const page = (round: number) => server.get(`${tablePath(metricsIn(round))}&details=true&limit=${PAGE_ROWS}`);
  const rows = (await page(0)).items.map(({ company, values }) => [company, ...values]);
  deepStrictEqual(rows.slice(0, 100), bareTable(db, metricsIn(0)).slice(0, 100));
  const [own, bare, empty] = await sideBySide(
    30,
    page,
    (round) => bareTable(db, metricsIn(round)),
    () => server.get("/api/revision"),
  );
  report(
    `First page of 10 metrics, ${what}`,
    `${ms(own)}; SQL ${ms(bare)}; an empty request ${ms(empty)}`,
    own / bare,
    "×",
    { most: 3 },
  );
}

async function companyPage(server: Server, db: Db): Promise<void> {
  const name = (round: number): string => `Company ${round * 4001}`;
  const page = (round: number) => server.get(`/api/companies/${name(round)}/answers?details=true&limit=10000`);
  const select = db.sql(
    `SELECT metrics.name, year, value, source FROM companies CROSS JOIN metrics CROSS JOIN answers
     ON metric = metrics.id AND company = companies.id WHERE companies.key = lower(?)`,
  );
  deepStrictEqual((await page(1)).items.length, select.all(name(1)).length);
  const [own, bare] = await sideBySide(30, page, (round) => select.all(name(round)));
  report("A company's page, among 10,000 metrics", `${ms(own)}; SQL ${ms(bare)}`, own / bare, "×", { most: 3 });
}

/** How long one more reader waits for a small page, while `work` is done over and over. */
async function waits(server: Server, work: (round: number) => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  const end = performance.now() + 4000;
  let isWorking = true;
  const repeat = async (): Promise<void> => {
    for (let round = 0; performance.now() < end; round++) await work(round);
    isWorking = false;
  };
  const read = async (): Promise<void> => {
    while (isWorking) times.push(await timed(() => server.get(`${metricRoute(FULL[0])}/answers?limit=50`)));
  };
  await Promise.all([repeat(), read()]);
  return times;
}

async function download(server: Server, format: string): Promise<{ first: number; all: number; bytes: number }> {
  const start = performance.now();
  const { body } = await fetch(`${server.url}${tablePath(FULL)}&format=${format}`);
  let first = 0;
  let bytes = 0;
  for await (const piece of body) {
    bytes += piece.length;
    // Past the notes and the workbook's frame.
    if (bytes > 20_000) first ||= performance.now() - start;
  }
  return { first, all: performance.now() - start, bytes };
}

export async function benchReports(scratch: Scratch, server: Server, companies: number): Promise<void> {
  const sparse = (await server.get("/api/metrics?limit=10")).items.map(({ name }) => name);
  await scratch.must(["import", writeLines(scratch.path("full.csv"), fullLines(companies))]);
  const db = openReader(scratch.path("formula-lab.db"));
  const first = await timed(() => server.get(`${tablePath(FULL)}&details=true&limit=${PAGE_ROWS}`));
  report("The first table after new companies or metrics", "", first, " ms");
  await table(server, db, "150,000 companies in two years", (round) => turned(FULL, round));
  await table(server, db, "150,000 companies in one year", () => FULL.with(0, ONE_YEAR));
  await table(server, db, "200 of the 150,000 companies each", (round) => turned(sparse, round));
  await companyPage(server, db);
  db.close();

  for (const format of ["csv", "xlsx"]) {
    const { first, all, bytes } = await download(server, format);
    report(
      `That table as ${format}, to its first rows`,
      `${ms(first)}; all ${Math.round(bytes / 2 ** 20)} MB ${ms(all)}`,
      first / all,
      "×",
    );
  }
  const idle = percentile(await waits(server, () => sleep(100)), 0.95);
  for (const [what, work] of Object.entries({
    tables: (round: number) => server.get(`${tablePath(turned(FULL, round))}&details=true&limit=${PAGE_ROWS}`),
    "companies' pages": (round: number) => server.get(`/api/companies/Company ${round}/answers?details=true`),
    "a workbook": () => download(server, "xlsx"),
  })) {
    const times = await waits(server, work);
    const busy = percentile(times, 0.95);
    report(
      `Another reader during ${what}`,
      `p95 ${ms(busy)}; longest ${ms(percentile(times, 1))}; idle ${ms(idle)}`,
      busy / idle,
      "×",
    );
  }
}
