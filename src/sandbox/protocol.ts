// What crosses into the sandbox and back. Rows cross in slices, as columns; a request carries all that its worker
// lacks, so any worker can answer it and a lost worker loses nothing.
import type { Regions } from "../answers/catalog";
import type { Value } from "../answers/values";

/** What a formula sees for one reference. */
export type Argument = number | string | null | Argument[];

/**
 * One reference's arguments for many rows, as a stream of cells. A code of 0 or more is an index into the
 * dictionary; NUMBER takes the cell's number; `listCode(n)` opens a list of the next n values.
 */
export interface Arguments {
  codes: Int32Array;
  numbers: Float64Array;
  dictionary: Argument[];
}

export function listCode(length: number): number {
  return -2 - length;
}

/** The simplest way to read a stream, so that the common cases get the shortest loop. */
export type Layout = "numbers" | "words" | "word-lists" | "cells" | "number-lists" | "trees" | "shared" | "copied";

/** The row loop notes its progress only after so many rows. */
export const UNROLLED_ROWS = 8;

export interface Script {
  parameters: string[];
  /** JavaScript: the body of a strict function. */
  body: string;
  /** Statements on one line, which run ahead of the body and may return in its place. */
  shortcut?: string;
  /**
   * For a body that changes no list that it is given. Its rows then get the shared lists themselves, and not copies.
   * `setUp` runs once for the rows that have the same ones, with a `Sharing` in the variable `name`.
   */
  sharing?: { name: string; setUp: string };
  regions?: Regions;
  /** The result is a report, and may be any length. */
  isReport?: boolean;
}

/** Shared values for a worker to hold. Parts come before the list that they make up. */
export interface Delivery {
  /** Drop all that is held first. */
  forget: boolean;
  values: ({ id: number; parts: number[] } | { id: number; start: number; end: number; isNumbers: boolean })[];
  dictionary: Argument[];
  /** One stream of cells for all the values: its numbers, then its codes. */
  buffer: ArrayBuffer;
}

/** The rows before `end` that no earlier group has, with the id of their shared value for each input that has one. */
export interface RowGroup {
  end: number;
  ids: number[];
}

export interface SliceRequest {
  script: Script;
  rows: number;
  inputs: { layout: Layout; cells: number; dictionary: Argument[] }[];
  /** For each input, its numbers; then for each input, its codes. Those that its layout doesn't read are left out. */
  buffer: ArrayBuffer;
  groups: RowGroup[];
  delivery?: Delivery;
}

/** What the code inside QuickJS is told of a request. */
export interface SliceHeader extends Pick<SliceRequest, "rows" | "inputs" | "groups">, Pick<Script, "isReport"> {
  shares: boolean;
}

export type Outcome =
  | { kind: "known"; value: Value }
  | { kind: "unknown" }
  | { kind: "empty" }
  | {
      kind: "failed";
      message: string;
      line?: number /** Where in the script's body it was thrown. */;
      at?: [line: number, column: number];
    };

/** "overrun" is like "time", but the code ran on after it was told to stop, so nothing of the slice can be trusted. */
export type Stop = "time" | "overrun" | "memory" | "crash" | "syntax";

export interface SliceReply {
  /** The rows that were finished: fewer than were asked for when the slice ran long. */
  rows: number;
  /** Numbers, then codes, for the rows that were asked for. A number may be NaN or infinite. */
  buffer: ArrayBuffer;
  dictionary: Outcome[];
  /** Why the next row could not be finished. After any reason but "time" the worker must not be used again. */
  stop?: Stop;
  message?: string;
  /** The size of the shared values that the worker holds, and of what it has worked out from them. */
  heldCells?: number;
  milliseconds: number;
}
