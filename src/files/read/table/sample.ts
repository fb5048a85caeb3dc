// A table's first rows, from which its layout is guessed and shown.
import { isUnknownText } from "../../../answers/values";
import { unguarded } from "../../cell-guards";
import { FileError } from "../../problems";
import { isPlaceholder, readAmount } from "../numbers";
import type { Cell, MergedRange, Sheet } from "../sheet";
import { onlyYear } from "./written-years";

export const MOST_ROWS_ABOVE_HEADER = 60;
const ROWS_BELOW_HEADER = 200;

export interface SampleRow {
  row: number;
  /** The filled cells, by column. */
  texts: Map<number, string>;
}

export interface Sample {
  rows: SampleRow[];
  merged: MergedRange[];
  /** Why no more could be read. */
  fault?: FileError;
}

/** Trimmed, and without the marks that keep a spreadsheet from running or reformatting a cell. */
export function cleaned(cell: Cell): Cell {
  if (typeof cell === "number") return cell;
  const text = cell.trim();
  const first = text.charCodeAt(0);
  if (first === 61) return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  return first === 0x200b || text.endsWith("\u200B") ? text.replaceAll("\u200B", "").trim() : unguarded(text);
}

export function sampleRow(cells: Cell[], row: number, columns?: number[]): SampleRow {
  const texts = new Map<number, string>();
  cells.forEach((cell, at) => {
    const text = String(cleaned(cell));
    if (text) texts.set(columns?.[at] ?? at, text);
  });
  return { row, texts };
}

class Enough extends Error {}

/** Where the header is further down than one is looked for, the rows between are passed over. */
export async function takeSample(table: Pick<Sheet, "read" | "mergedRanges">, headerRow = 0): Promise<Sample> {
  const sample: Sample = { rows: [], merged: [] };
  try {
    await table.read((cells, row, columns) => {
      if (sample.rows.length >= MOST_ROWS_ABOVE_HEADER && row < headerRow - 1) return;
      const taken = sampleRow(cells, row, columns);
      if (taken.texts.size && sample.rows.push(taken) >= MOST_ROWS_ABOVE_HEADER + ROWS_BELOW_HEADER) throw new Enough();
    });
  } catch (thrown) {
    if (thrown instanceof FileError) return { ...sample, fault: thrown };
    if (!(thrown instanceof Enough)) throw thrown;
  }
  return { ...sample, merged: await table.mergedRanges() };
}

/** A damaged sheet counts as filled, so that its fault is told. */
export async function isFilled(sheet: Sheet): Promise<boolean> {
  try {
    await sheet.read(() => {
      throw new Enough();
    });
    return false;
  } catch (thrown) {
    if (thrown instanceof Enough || thrown instanceof FileError) return true;
    throw thrown;
  }
}

export function saysNothing(text: string): boolean {
  return isUnknownText(text) || isPlaceholder(text);
}

/** Each column's cells, without remarks and those that stand for no value. */
export function cellsByColumn(rows: SampleRow[]): Map<number, string[]> {
  const columns = new Map<number, string[]>();
  const hasFullRows = rows.some(({ texts }) => texts.size > 1);
  for (const { texts } of rows) {
    for (const [column, text] of texts) {
      const cells = columns.get(column) ?? [];
      if (!saysNothing(text) && (texts.size > 1 || !hasFullRows)) cells.push(text);
      columns.set(column, cells);
    }
  }
  return columns;
}

export function isYear(text: string): boolean {
  const year = onlyYear(text)?.year ?? 0;
  return year >= 1900 && year < 2100;
}

/** A row with nothing but a year is the title of the rows below it. */
export function sectionYear({ texts }: SampleRow): number | undefined {
  const [text = ""] = texts.values();
  const written = texts.size === 1 && isYear(text) ? onlyYear(text) : undefined;
  return written?.form === "plain" ? written.year : undefined;
}

export function isNumber(text: string): boolean {
  const reading = readAmount(text);
  return reading !== undefined && reading.scale !== "letter";
}

export function isWording(text: string): boolean {
  return /\p{L}/u.test(text) && !isNumber(text) && !isYear(text);
}

/** False where there are none. */
export function mostly(cells: readonly string[] | undefined, holds: (text: string) => boolean, share = 0.8): boolean {
  return Boolean(cells?.length && cells.filter(holds).length >= cells.length * share);
}
