import { formatValue } from "../answers/wording";
import { ANSWERS_CSV_HEADER, answersCsv, HYBRID_CSV_HEADER } from "../files/write/csv";
import type { CalculatedAnswer, ResultError } from "../library/public";
import { resultsByFormula } from "../library/results";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { print, printable, printableJson, tell } from "./output";
import { openWorkspace, type WorkspaceFlags } from "./workspace";

type Format = "table" | "csv" | "json";

function overrideNote({ override }: CalculatedAnswer): string {
  if (!override) return "";
  return `  overridden; the formula gives ${override.calculated === undefined ? "no answer" : formatValue(override.calculated)}`;
}

/** A file or a pipe gets every character. */
function csvLines(rows: CalculatedAnswer[], hasHybrid: boolean): string {
  const text = answersCsv(rows, hasHybrid);
  return process.stdout.isTTY ? printable(text) : text;
}

function tableLines(rows: CalculatedAnswer[]): string {
  const values = rows.map(({ value }) => formatValue(value));
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(({ length }) => length));
  const nameWidth = widest(rows.map(({ company }) => company));
  const numberWidth = widest(values.filter((_, at) => typeof rows[at].value === "number"));
  return printable(
    rows
      .map(
        (row, at) =>
          `  ${row.company.padEnd(nameWidth)}  ${row.year}  ${values[at].padStart(numberWidth)}${overrideNote(row)}\n`,
      )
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
    const hasHybrid = [...workspace.asked].some((name) => catalog.metrics.get(name)?.hybrid);
    const errors: ResultError[] = [];
    let separator = "\n";
    await print({ json: '{"results":[', csv: hasHybrid ? HYBRID_CSV_HEADER : ANSWERS_CSV_HEADER, table: "" }[format]);
    for await (const { metric, rowCount, batches, errors: own } of resultsByFormula(sandbox, workspace, tell)) {
      for (const error of own) errors.push(error);
      if (rowCount === undefined) continue;
      if (format === "table") await print(printable(`${metric}\n${rowCount ? "" : "  no results\n"}`));
      for (const rows of batches) {
        await print(
          format === "json"
            ? separator + rows.map((row) => printableJson(row)).join(",\n")
            : format === "csv"
              ? csvLines(rows, hasHybrid)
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
