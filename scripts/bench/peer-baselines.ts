// Workloads (f) to (i) in DuckDB and in HyperFormula.
import { DuckDBInstance } from "@duckdb/node-api";
import { HyperFormula } from "hyperformula";
import { valueAt } from "../../src/answers/column";
import type { Data } from "../../src/calculate/gather/gather";
import type { PEER_WORKLOADS } from "./workloads";

export type PeerWorkload = keyof typeof PEER_WORKLOADS;

export interface Baseline {
  run(round: number): unknown;
  /** By company name and year, for the round that has 1 as its constant. */
  results(): Promise<Map<string, number>>;
}

interface Row {
  company: string;
  year: number;
  sector: string;
  value: number;
}

/** The known answers. */
function rowsOf({ catalog, source }: Data): Row[] {
  const [emissions, sectors] = ["B+Emissions", "B+Sector"].map((name) => source.answers(name));
  return [...emissions.years].flatMap((year, row) => {
    const value = valueAt(emissions, row);
    const company = catalog.companies.nameOf(emissions.companies[row]);
    return typeof value === "number" ? { company, year, sector: String(valueAt(sectors, row)), value } : [];
  });
}

const QUERIES: Record<PeerWorkload, string> = {
  f: "(value - avg(value) OVER (PARTITION BY year)) / stddev_pop(value) OVER (PARTITION BY year)",
  g: "rank() OVER (PARTITION BY year ORDER BY value DESC)",
  h: "floor(percent_rank() OVER (PARTITION BY year, sector ORDER BY value) * 1000 + 1e-9) / 1000",
  i: "value - median(value) OVER (PARTITION BY year)",
};

/** On one thread, with companies and sectors as numbers, and the result left in DuckDB's own memory. */
export async function duckDb(data: Data, workload: PeerWorkload): Promise<Baseline> {
  const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  await connection.run("CREATE TABLE answers (company INTEGER, year INTEGER, sector INTEGER, value DOUBLE)");
  const appender = await connection.createAppender("answers");
  for (const { company, year, sector, value } of rowsOf(data)) {
    for (const number of [company.split(" ")[1], year, sector.split(" ")[1]]) appender.appendInteger(Number(number));
    appender.appendDouble(value);
    appender.endRow();
  }
  appender.closeSync();
  const query = (round: number | string): string =>
    `SELECT company, year, ${QUERIES[workload]} + 1${round} FROM answers`;
  return {
    run: (round) => connection.run(query(round)),
    async results(): Promise<Map<string, number>> {
      const rows = (await connection.runAndReadAll(query(""))).getRows();
      return new Map(rows.map(([company, year, result]) => [`Company ${company} ${year}`, Number(result)]));
    },
  };
}

/** It has neither RANK nor PERCENTRANK. */
const CELLS: Record<PeerWorkload, (own: string, peers: string) => string> = {
  f: (own, peers) => `(${own}-AVERAGE(${peers}))/STDEV.P(${peers})`,
  g: (own, peers) => `COUNTIF(${peers},">"&${own})+1`,
  h: (own, peers) => `INT(COUNTIF(${peers},"<"&${own})/(COUNT(${peers})-1)*1000+0.000000001)/1000`,
  i: (own, peers) => `${own}-MEDIAN(${peers})`,
};

/** Peers stand together, so that each formula reads one plain range. */
export function hyperFormula(data: Data, workload: PeerWorkload): Baseline {
  const blockOf = ({ year, sector }: Row): string => (workload === "h" ? `${year} ${sector}` : String(year));
  const rows = rowsOf(data).sort((a, b) => blockOf(a).localeCompare(blockOf(b)));
  const blocks = rows.map(blockOf);
  const ranges = new Map(
    [...new Set(blocks)].map((block) => [block, `$A$${blocks.indexOf(block) + 1}:$A$${blocks.lastIndexOf(block) + 1}`]),
  );
  const sheet = HyperFormula.buildFromArray(
    rows.map(({ value }) => [value]),
    { licenseKey: "gpl-v3", smartRounding: false },
  );
  const run = (round: number | string): unknown =>
    sheet.setCellContents(
      { sheet: 0, row: 0, col: 1 },
      blocks.map((block, row) => [`=${CELLS[workload](`A${row + 1}`, ranges.get(block) as string)}+1${round}`]),
    );
  return {
    run,
    async results(): Promise<Map<string, number>> {
      run("");
      return new Map(
        rows.map(({ company, year }, row) => [
          `${company} ${year}`,
          Number(sheet.getCellValue({ sheet: 0, row, col: 1 })),
        ]),
      );
    },
  };
}
