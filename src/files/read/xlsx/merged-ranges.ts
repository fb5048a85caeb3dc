// A sheet lists its merged ranges after its cells, so they are found in a pass of their own, which parses no cell.
import { MAX_MERGED_RANGES } from "../../limits";
import { FileError } from "../../problems";
import type { Cell, MergedRange, RowListener } from "../sheet";
import type { SourceFile } from "../source-file";
import { columnOf, rowOf } from "./address";
import type { SparseRowListener } from "./sheet-rows";
import { type ShareListener, xmlPieces } from "./xml";

const MERGE_TAG = /<(?:[\w.-]+:)?mergeCell\s[^<>]*/g;
const RANGE = /\sref\s*=\s*["']([A-Z]{1,3}\d+):([A-Z]{1,3}\d+)["']/i;

export async function findMergedRanges(part: SourceFile, onShare?: ShareListener): Promise<MergedRange[]> {
  const ranges: MergedRange[] = [];
  for await (const piece of xmlPieces(part, onShare)) {
    if (!piece.includes("mergeCell")) continue;
    for (const [tag] of piece.matchAll(MERGE_TAG)) {
      const corners = RANGE.exec(tag.replaceAll("$", ""))?.slice(1);
      if (!corners) continue;
      const rows = corners.map(rowOf);
      const columns = corners.map(columnOf);
      ranges.push({
        firstRow: Math.min(...rows),
        lastRow: Math.max(...rows),
        firstColumn: Math.min(...columns),
        lastColumn: Math.max(...columns),
      });
    }
    if (ranges.length > MAX_MERGED_RANGES) throw new FileError("The sheet has too many merged cells. Save it as CSV.");
  }
  return ranges;
}

/** Passes rows on with each merged cell repeated down its first column. A covered cell that is filled stays. */
export function repeatingMerged(ranges: readonly MergedRange[], onRow: RowListener): SparseRowListener {
  const starting = new Map<number, Map<number, MergedRange>>();
  for (const range of ranges) {
    if (range.lastRow === range.firstRow) continue;
    starting.set(range.firstRow, (starting.get(range.firstRow) ?? new Map()).set(range.firstColumn, range));
  }
  const running = new Map<number, { cell: Cell; range: MergedRange }>();
  return (cells, row, columns) => {
    const started = starting.get(row);
    if (!started && !running.size) return onRow(cells, row, columns);
    const filled = new Map<number, Cell>();
    for (const [column, { cell, range }] of running) {
      if (row > range.lastRow) running.delete(column);
      else if (row > range.firstRow) filled.set(column, cell);
    }
    columns.forEach((column, index) => {
      filled.set(column, cells[index]);
      const range = started?.get(column);
      if (range) running.set(column, { cell: cells[index], range });
    });
    const sorted = [...filled].sort(([a], [b]) => a - b);
    onRow(
      sorted.map(([, cell]) => cell),
      row,
      sorted.map(([column]) => column),
    );
  };
}
