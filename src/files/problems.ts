// What can be wrong with data.
import type { ChoiceKind } from "./choices";

export interface Problem {
  severity: "error" | "warning";
  file: string;
  /** As a spreadsheet counts it; in a JSON file, the position in its list. */
  row?: number;
  message: string;
  /** The choice that settles it, the key under which to give it, and perhaps a likely answer. */
  choice?: { kind: ChoiceKind; key: string; value?: string };
}

const MOST_PROBLEMS = 200;
const MOST_REPEATS = 10;

/** Keeps the first problems and counts the rest, so that a file wrong in every row stays cheap. */
export class Problems {
  readonly list: Problem[] = [];
  errors = 0;
  private warnings = 0;
  private readonly repeats = new Map<string, number>();

  error(file: string, row: number | undefined, message: string, choice?: Problem["choice"]): void {
    if (++this.errors <= MOST_PROBLEMS || (choice && this.list.length < MOST_PROBLEMS * 5))
      this.list.push({ severity: "error", file, row, message, choice });
  }

  warn(file: string, row: number | undefined, message: string, choice?: Problem["choice"]): void {
    if (++this.warnings <= MOST_PROBLEMS * 5) this.list.push({ severity: "warning", file, row, message, choice });
  }

  /** For a fault that recurs: only its first few are listed, so that they crowd out no other. */
  repeated(fault: string, list: () => void): void {
    const count = (this.repeats.get(fault) ?? 0) + 1;
    this.repeats.set(fault, count);
    if (count <= MOST_REPEATS) list();
    else this.errors++;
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
