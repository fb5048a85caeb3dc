// Answers as CSV in the layout that Wikirate imports.
import Papa from "papaparse";
import { type Value, valueText } from "../../answers/values";
import { guarded } from "../cell-guards";

export interface AnswerRow {
  metric: string;
  company: string;
  year: number;
  value: Value;
  source?: string;
  override?: { calculated?: Value; reason?: string };
}

/** Without it, Excel reads UTF-8 as the computer's older encoding, and Hermès becomes HermÃ¨s. */
const BYTE_ORDER_MARK = "\uFEFF";

export function* csvFile(pieces: Iterable<string>, { bom }: { bom: boolean }): Generator<string> {
  if (bom) yield BYTE_ORDER_MARK;
  yield* pieces;
}

export function csvLines(rows: (string | number)[][]): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === "string" ? guarded(cell) : cell)));
  const quotes = (cell: unknown): boolean => typeof cell === "string" && /[;\t]/.test(cell);
  return rows.length ? `${Papa.unparse(cells, { newline: "\n", quotes })}\n` : "";
}

export const ANSWERS_CSV_HEADER = "Metric,Company,Year,Value,Source\n";

/** By the column "Overridden" the reader knows that the rows without a source are results. */
export const HYBRID_CSV_HEADER = "Metric,Company,Year,Value,Source,Overridden,Calculated,Reason\n";

export function valueCell(value: Value = ""): string | number {
  return typeof value === "number" ? value : valueText(value, ";");
}

export function answersCsv(rows: AnswerRow[], isHybrid = false): string {
  return csvLines(
    rows.map(({ metric, company, year, value, source, override }) => [
      metric,
      company,
      year,
      valueCell(value),
      source ?? "",
      ...(isHybrid ? [override ? "yes" : "no", valueCell(override?.calculated), override?.reason ?? ""] : []),
    ]),
  );
}
