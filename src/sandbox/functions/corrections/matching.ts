// When a spreadsheet takes two values as equal, or a text as fitting a pattern.
import { compareNumbers } from "../decimal";

/** Negative, 0 or positive, ignoring case. NaN for values of different types. */
export function compareCells(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") {
    const first = a.toLowerCase();
    const second = b.toLowerCase();
    return first === second ? 0 : first < second ? -1 : 1;
  }
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  return (a ?? null) === (b ?? null) ? 0 : Number.NaN;
}

/** `*` is any text and `?` any character, unless `~` stands before it. */
export function wildcardSource(pattern: string): string {
  return pattern.replace(/~([*?~])|\*+|[\\^$.+?()[\]{}|/]/g, (sign, escaped?: string) => {
    if (escaped) return escaped === "~" ? "~" : `\\${escaped}`;
    return sign[0] === "*" ? "[^]*" : sign === "?" ? "[^]" : `\\${sign}`;
  });
}

export function equalTo(sought: unknown): (cell: unknown) => boolean {
  if (typeof sought !== "string" || !/[*?~]/.test(sought)) return (cell) => compareCells(cell, sought) === 0;
  // slow-pattern: it is the formula's own, and runs within the sandbox's time limit
  const pattern = new RegExp(`^${wildcardSource(sought.toLowerCase())}$`, "u");
  return (cell) => typeof cell === "string" && pattern.test(cell.toLowerCase());
}
