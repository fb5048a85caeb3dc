// What a table is read from: a worksheet, or delimited text.

/** Text is as a CSV would have it. A number is one that the file itself stores as a number. */
export type Cell = string | number;

/** `row` counts from 1. With `columns`, only the filled cells are given, and it has each one's column, from 0 and rising. */
export type RowListener = (cells: Cell[], row: number, columns?: number[]) => void;

/** Rows count from 1 and columns from 0, and both ends belong to it. */
export interface MergedRange {
  firstRow: number;
  lastRow: number;
  firstColumn: number;
  lastColumn: number;
}

export interface Sheet {
  name: string;
  state: "visible" | "hidden" | "chart";
  mergedRanges(): Promise<MergedRange[]>;
  /** A merged cell is repeated down its first column, in the rows that have other cells. It is not repeated across. */
  read(onRow: RowListener, onShare?: (share: number) => void): Promise<void>;
}
