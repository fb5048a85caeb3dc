// Reading workbooks, suggesting look-alikes and splitting multi-categories, each against a smaller or plainer case.
import { deepStrictEqual } from "node:assert";
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { fileFromBytes } from "../../src/files/read/source-file";
import { readFiles } from "../../src/files/read-files";
import type { Cell } from "../../src/files/write/sheet";
import { sheetAsWorkbook } from "../../src/files/write/workbook";
import { seededRandom } from "../../src/service/demo/seeded-random";
import type { Scratch } from "../../src/testing/command";
import { command, ms, report, sideBySide } from "./measure";
import { writeLines } from "./workloads";

const HEADER = ["Company", "Year", ...Array.from({ length: 24 }, (_, at) => `A+Metric ${at}`)];
const ROWS = 450_000;

function* wideRows(): Generator<Cell[]> {
  const random = seededRandom(3);
  for (let row = 0; row < ROWS; row++)
    yield [
      `Company ${Math.floor(row / 10)}`,
      2015 + (row % 10),
      ...HEADER.slice(2).map(() => Math.round(random() * 1e7) / 100),
    ];
}

function* asLines(): Generator<string> {
  yield HEADER.join();
  for (const row of wideRows()) yield row.join();
}

function* asBatches(): Generator<Cell[][]> {
  let batch: Cell[][] = [];
  for (const row of wideRows()) {
    if (batch.push(row) < 1000) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

function benchWorkbook(scratch: Scratch): void {
  const path = scratch.path("wide.xlsx");
  writeFileSync(path, "");
  const sheet = {
    name: "Data",
    columns: HEADER.map((header) => ({ header })),
    size: ROWS,
    rows: asBatches(),
    notes: ["Invented"],
  };
  for (const bytes of sheetAsWorkbook(sheet)) appendFileSync(path, bytes);
  const workbook = command(scratch, "import", path, "--db", "workbook.db");
  const csv = command(scratch, "import", writeLines(scratch.path("wide.csv"), asLines()), "--db", "csv.db");
  const size = Math.round(statSync(path).size / 2 ** 20);
  report(
    `Import of a workbook of ${size} MB, against its CSV`,
    `${ms(workbook.time)}; CSV ${ms(csv.time)}`,
    workbook.time / csv.time,
    "×",
  );
  const peaks = `${Math.round(workbook.megabytes)} MB; CSV ${Math.round(csv.megabytes)} MB`;
  report("Its peak memory", peaks, workbook.megabytes / csv.megabytes, "×");
}

async function suggest(names: number): Promise<void> {
  const rows = Array.from({ length: names }, (_, at) => `Firm ${at >> 1}${at % 2 ? " Ltd" : ""},2020,1`);
  const { lookAlikes } = await readFiles([fileFromBytes("a.csv", `Company,Year,A+B\n${rows.join("\n")}`)]);
  deepStrictEqual(lookAlikes.length, names / 2);
}

async function split(options: number): Promise<void> {
  const cell = (from: number): string => Array.from({ length: options }, (_, at) => `O${from + at}`).join(", ");
  const rows = Array.from({ length: 5 }, (_, row) => `C${row},2020,"${cell(row)}"`);
  const file = fileFromBytes("a.csv", `Company,Year,A+B\n${rows.join("\n")}`);
  const { metrics } = await readFiles([file], { choices: { types: { "*": "Multi-Category" } } });
  deepStrictEqual(metrics[0].metric.options?.length, options + 4);
}

export async function benchTables(scratch: Scratch): Promise<void> {
  const [few, many] = await sideBySide(
    3,
    () => suggest(15_000),
    () => suggest(150_000),
  );
  report(
    "Reading 150,000 names with 75,000 look-alikes, against a tenth",
    `${ms(many)}; a tenth ${ms(few)}`,
    many / few,
    "×",
  );
  const [short, long] = await sideBySide(
    9,
    () => split(1000),
    () => split(4000),
  );
  report("Five cells of 4,000 options, against 1,000", `${ms(long)}; 1,000 ${ms(short)}`, long / short, "×");
  benchWorkbook(scratch);
}
