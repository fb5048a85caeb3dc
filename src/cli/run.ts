import type { Catalog } from "../answers/catalog";
import { formatValue } from "../answers/wording";
import { answerAt, type Calculated, failuresOf } from "../calculate/calculate";
import { describeBreaches } from "../files/rules/check-rules";
import { ANSWERS_CSV_HEADER, type AnswerRow, answersCsv } from "../files/write/csv";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { print, printable, printableJson, tell } from "./output";
import { calculateWorkspace, openWorkspace, type WorkspaceFlags } from "./workspace";

type Format = "table" | "csv" | "json";

interface RunError {
  metric: string;
  company?: string;
  year?: number;
  line: number;
  message: string;
}

const ROWS_PER_WRITE = 2000;

function* answerRows(
  metric: string,
  { gathered, outcomes }: Calculated,
  { companies }: Catalog,
): Generator<AnswerRow[]> {
  let rows: AnswerRow[] = [];
  for (let row = 0; row < gathered.companies.length; row++) {
    const value = answerAt(outcomes, row);
    if (value !== undefined)
      rows.push({ metric, company: companies.nameOf(gathered.companies[row]), year: gathered.years[row], value });
    if (rows.length < ROWS_PER_WRITE) continue;
    yield rows;
    rows = [];
  }
  if (rows.length) yield rows;
}

/** A file or a pipe gets every character. */
function csvLines(rows: AnswerRow[]): string {
  return process.stdout.isTTY ? printable(answersCsv(rows)) : answersCsv(rows);
}

function tableLines(rows: AnswerRow[]): string {
  const values = rows.map(({ value }) => formatValue(value));
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(({ length }) => length));
  const nameWidth = widest(rows.map(({ company }) => company));
  const numberWidth = widest(values.filter((_, at) => typeof rows[at].value === "number"));
  return printable(
    rows
      .map(({ company, year }, at) => `  ${company.padEnd(nameWidth)}  ${year}  ${values[at].padStart(numberWidth)}\n`)
      .join(""),
  );
}

export async function run(path: string, flags: WorkspaceFlags & { format: Format }): Promise<number> {
  const { format } = flags;
  const sandbox = nodeSandbox();
  sandbox.warm();
  try {
    const workspace = await openWorkspace(path, flags);
    const { catalog } = workspace;
    const errors: RunError[] = [];
    let separator = "\n";
    await print({ json: '{"results":[', csv: ANSWERS_CSV_HEADER, table: "" }[format]);
    for await (const { name: metric, calculated, refusals, breaches } of calculateWorkspace(sandbox, workspace)) {
      errors.push(...refusals.map((refusal) => ({ metric, ...refusal })));
      for (const group of breaches) if (group.severity === "warn") tell(`warning: ${describeBreaches(group)}`);
      if (!calculated) continue;
      for (const failure of failuresOf(calculated))
        errors.push({ metric, ...failure, company: catalog.companies.nameOf(failure.company) });
      if (format === "table")
        await print(printable(`${metric}\n${calculated.gathered.companies.length ? "" : "  no results\n"}`));
      for (const rows of answerRows(metric, calculated, catalog)) {
        await print(
          format === "json"
            ? separator + rows.map((row) => printableJson(row)).join(",\n")
            : format === "csv"
              ? csvLines(rows)
              : tableLines(rows),
        );
        separator = ",\n";
      }
    }
    if (format === "json")
      await print(`\n],"errors":[${errors.map((error) => `\n${printableJson(error)}`).join()}\n]}\n`);
    else
      for (const { metric, line, company, year, message } of errors)
        tell(`${metric}, line ${line}${company ? `, ${company}, ${year}` : ""}: ${message}`);
    return errors.length ? 1 : 0;
  } finally {
    sandbox.close();
  }
}
