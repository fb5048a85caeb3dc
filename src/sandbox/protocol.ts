// What crosses into the sandbox and back. Rows cross in slices, as columns; a request carries all that it needs,
// so any worker can answer it and a lost worker loses nothing.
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
export type Layout = "numbers" | "words" | "word-lists" | "cells" | "number-lists" | "trees";

export interface Script {
  parameters: string[];
  /** JavaScript: the body of a strict function. */
  body: string;
  regions?: Regions;
  /** The result is a report, and may be any length. */
  isReport?: boolean;
}

export interface SliceRequest {
  script: Script;
  rows: number;
  inputs: { layout: Layout; cells: number; dictionary: Argument[] }[];
  /** For each input, its numbers; then for each input, its codes. Those that its layout doesn't read are left out. */
  buffer: ArrayBuffer;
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

export type Stop = "time" | "memory" | "crash" | "syntax";

export interface SliceReply {
  /** The rows that were finished: fewer than were asked for when the slice ran long. */
  rows: number;
  /** Numbers, then codes, for the rows that were asked for. A number may be NaN or infinite. */
  buffer: ArrayBuffer;
  dictionary: Outcome[];
  /** Why the next row could not be finished. After any reason but "time" the worker must not be used again. */
  stop?: Stop;
  message?: string;
  milliseconds: number;
}
