// Answers as CSV in the layout that Wikirate imports.
import Papa from "papaparse";
import { type Value, valueText } from "../../answers/values";

export interface AnswerRow {
  metric: string;
  company: string;
  year: number;
  value: Value;
  source?: string;
}

/** A spreadsheet runs text that starts like a formula. An apostrophe keeps it text, and the reader drops it again. */
function safe(cell: string | number): string | number {
  return typeof cell === "string" && /^['\s]*[=+\-@]/.test(cell) ? `'${cell}` : cell;
}

export function csvLines(rows: (string | number)[][]): string {
  return rows.length
    ? `${Papa.unparse(
        rows.map((cells) => cells.map(safe)),
        { newline: "\n" },
      )}\n`
    : "";
}

export const ANSWERS_CSV_HEADER = "Metric,Company,Year,Value,Source\n";

export function answersCsv(rows: AnswerRow[]): string {
  return csvLines(
    rows.map(({ metric, company, year, value, source }) => [
      metric,
      company,
      year,
      typeof value === "number" ? value : valueText(value, ";"),
      source ?? "",
    ]),
  );
}
