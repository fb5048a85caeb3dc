// Numbers in a column line up when they have equally many decimals.
import type { Value } from "./values";

const USUAL = 2;

/** For each value, how many decimals it shows: the metric's own number, or else 2 in a column that has fractions. */
export function columnDecimals(
  own: number | undefined,
  column: readonly (Value | null | undefined)[],
): (value?: Value | null) => number | undefined {
  const hasFractions = column.some((value) => typeof value === "number" && !Number.isInteger(value));
  // A small number keeps its digits.
  return (value) =>
    own ?? (hasFractions && typeof value === "number" && (!value || Math.abs(value) >= 0.1) ? USUAL : undefined);
}

/** For rows whose figures look alike and whose ranks differ. */
export function roundingNote(rows: { rank: number | null; text: string }[]): string[] {
  const ranks = new Map<string, number>();
  for (const { rank, text } of rows) {
    if (rank === null) continue;
    if ((ranks.get(text) ?? rank) !== rank) return ["Ranks go by the unrounded figures."];
    ranks.set(text, rank);
  }
  return [];
}
