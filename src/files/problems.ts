// What can be wrong with data, and the choices that settle what is only ambiguous.
import type { ValueType } from "../answers/values";

/** A person's answers to what the files leave open. Keys are metric names; "*" stands for every metric. */
export interface Choices {
  types?: Record<string, ValueType>;
  decimals?: Record<string, "point" | "comma">;
  /** What to make of text such as "n/a" among numbers. */
  strayText?: Record<string, "unknown" | "skip">;
  /** For tables without a metric or a year column, by file name. */
  metrics?: Record<string, string>;
  years?: Record<string, number>;
  /** The designer of metrics that a table names only by title. */
  designer?: string;
}

export const DEFAULT_DESIGNER = "Imported";

export interface Problem {
  severity: "error" | "warning";
  file: string;
  /** As a spreadsheet counts it; in a JSON file, the position in its list. */
  row?: number;
  message: string;
  /** The choice that settles it, and the key under which to give it. */
  choice?: { kind: Exclude<keyof Choices, "designer">; key: string };
}

const MOST_PROBLEMS = 200;

/** Keeps the first problems and counts the rest, so that a file wrong in every row stays cheap. */
export class Problems {
  readonly list: Problem[] = [];
  errors = 0;

  error(file: string, row: number | undefined, message: string, choice?: Problem["choice"]): void {
    if (++this.errors <= MOST_PROBLEMS || (choice && this.list.length < MOST_PROBLEMS * 5))
      this.list.push({ severity: "error", file, row, message, choice });
  }

  warn(file: string, row: number | undefined, message: string, choice?: Problem["choice"]): void {
    if (this.list.length < MOST_PROBLEMS * 2) this.list.push({ severity: "warning", file, row, message, choice });
  }
}

/** A file can't be read any further. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly row?: number,
    readonly choice?: Problem["choice"],
  ) {
    super(message);
  }
}

export function placeOf({ file, row }: Pick<Problem, "file" | "row">): string {
  return row === undefined ? file : `${file}, ${/\.json$/i.test(file) ? "item" : "row"} ${row}`;
}
