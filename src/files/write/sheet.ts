// A table on its way out, as text for a file or for the clipboard.
import Papa from "papaparse";
import { type Value, valueText } from "../../answers/values";
import { guarded } from "../cell-guards";
import { csvLines, valueCell } from "./csv";

export type Cell = Value | null;

export interface Sheet {
  name: string;
  /** `width` is in characters. `decimals` are how many a workbook shows: every file holds them all. */
  columns: { header: string; width?: number; decimals?: number }[];
  /** How many rows there are. */
  size: number;
  /** Some at a time. */
  rows: Iterable<Cell[][]>;
  /** Its title, its scope and its credits. */
  notes: string[];
}

const oneLine = (text: string): string => text.replace(/[\t\r\n\u2028\u2029]+/g, " ");

/** The notes come first, each after a #, as in Wikirate's downloads. */
export function* sheetAsCsv({ columns, rows, notes }: Sheet): Generator<string> {
  yield csvLines([...notes.map((note) => [`# ${oneLine(note)}`]), columns.map(({ header }) => header)]);
  for (const some of rows) yield csvLines(some.map((row) => row.map((cell) => valueCell(cell ?? ""))));
}

/** What a spreadsheet takes from the clipboard. It reads numbers in its own language, hence `decimalMark`. */
export function* sheetAsTsv({ columns, rows, notes }: Sheet, decimalMark: string): Generator<string> {
  const text = (cell: Cell): string =>
    typeof cell === "number" ? String(cell).replace(".", decimalMark) : guarded(oneLine(valueText(cell ?? "", "; ")));
  const lines = (some: Cell[][]): string =>
    `${Papa.unparse(
      some.map((row) => row.map(text)),
      { delimiter: "\t", newline: "\n" },
    )}\n`;
  yield lines([columns.map(({ header }) => header)]);
  for (const some of rows) yield lines(some);
  yield `\n${lines(notes.map((note) => [note]))}`;
}
