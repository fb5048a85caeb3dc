// A store of 10,000,000 answers, 150,000 companies and 10,000 metrics.
import { deepStrictEqual } from "node:assert";
import { rmSync, statSync } from "node:fs";
import { openDatabase } from "../../src/server/database/database-file";
import { seededRandom } from "../../src/service/demo/seeded-random";
import type { Scratch, Server } from "../../src/testing/command";
import { command, median, ms, percentile, report, timed } from "./measure";
import { keystroke, withPage } from "./page";
import { benchReports } from "./reports";
import { writeLines } from "./workloads";

const METRICS = 10_000;
const COMPANIES = 150_000;
const COMPANIES_EACH = 200;
const YEARS = [2020, 2021, 2022, 2023, 2024];
const WORDS = "water energy waste wages safety emissions suppliers board tax training".split(" ");

/** Metric by metric, as downloads come, each with its own scatter of companies. */
function eachMetric(): (metric: number) => [company: number, year: number, value: number][] {
  const random = seededRandom(2);
  const stride = COMPANIES / COMPANIES_EACH;
  return (metric) =>
    Array.from({ length: COMPANIES_EACH }, (_, index) => index * stride + ((metric + index * 7) % stride)).flatMap(
      (company) => YEARS.map((year): [number, number, number] => [company, year, Math.round(random() * 1e7) / 100]),
    );
}

export function* lines(): Generator<string> {
  const rowsOf = eachMetric();
  yield "Metric,Company,Year,Value";
  for (let metric = 0; metric < METRICS; metric++) {
    const name = `Designer ${metric % 40}+${WORDS[metric % 10]} ${WORDS[Math.floor(metric / 10) % 10]} ${metric}`;
    for (const [company, year, value] of rowsOf(metric)) yield `${name},Company ${company},${year},${value}`;
  }
}

/** Only the inserts and the commit are timed: no file is read and no name is looked up. */
async function plainInserts(path: string): Promise<number> {
  const db = openDatabase(path);
  const insert = db.sql("INSERT INTO answers VALUES (?, ?, ?, ?, ?)");
  const rowsOf = eachMetric();
  let generating = 0;
  const time = await timed(async () => {
    await db.write(() => {
      for (let metric = 0; metric < METRICS; metric++) {
        const start = performance.now();
        const rows = rowsOf(metric);
        generating += performance.now() - start;
        for (const [company, year, value] of rows) insert.run(metric, company, year, value, null);
      }
    });
    db.close();
  });
  rmSync(path);
  return time - generating;
}

async function picker(server: Server): Promise<void> {
  await withPage(server.url, async (page) => {
    await page.goto("/new");
    await page.getByRole("button", { name: "Add metric" }).click();
    await page.waitForTimeout(2000);
    const times: number[] = [];
    for (let round = 0; round < 30; round++) {
      for (const key of `${WORDS[round % 10]} ${round + 10}`) times.push(await keystroke(page, key, ["[role=dialog]"]));
      await page.getByLabel("Search metrics").fill("");
    }
    report(
      "Picker, keystroke to matches, 10,000 metrics, p95",
      `median ${ms(median(times))}`,
      percentile(times, 0.95),
      " ms",
      { most: 50 },
    );
  });
}

export async function benchStore(scratch: Scratch): Promise<void> {
  const file = writeLines(scratch.path("answers.csv"), lines());
  const plain = await plainInserts(scratch.path("plain.db"));
  const { time, megabytes } = command(scratch, "import", file);
  report(
    `Import of 10,000,000 answers (${Math.round(statSync(file).size / 2 ** 20)} MB of CSV)`,
    `${ms(time)}; plain inserts ${ms(plain)}`,
    time / plain,
    "×",
    { most: 3 },
  );
  report(
    "Its peak memory",
    `the database has ${Math.round(statSync(scratch.path("formula-lab.db")).size / 2 ** 20)} MB`,
    megabytes,
    " MB",
    { most: 1024 },
  );
  let server: Server;
  const start = await timed(async () => {
    server = await scratch.serve();
    deepStrictEqual((await server.get("/api/metrics")).total, METRICS);
  });
  report("Start on that store, to the first list of metrics", "", start / 1000, " s", { most: 2 });
  await picker(server);
  await benchReports(scratch, server, COMPANIES);
}
