// How a metric's answers are spread, for the forms to show beside their points and weights.
import { type Column, NUMBER } from "../../answers/column";
import { UNKNOWN } from "../../answers/values";
import { rangeOf } from "../../calculate/explain/rating-notices";
import type { Gathered } from "../../calculate/gather/gather";
import { readInput } from "../../calculate/gather/selection";
import { isInBand, type Sign } from "../../formula/forms/number-score";
import type { Range } from "../../formula/forms/scale";

export interface Tally {
  answers: number;
  unknown: number;
  /** By its text in small letters, as a rubric finds it: each option, and how many answers have it. */
  options: Map<string, { option: string; count: number }>;
  /** Of the numbers. */
  range?: Range;
}

/** Beyond so many, they are no options. */
const MOST_OPTIONS = 500;

const tallies = new WeakMap<Column, Tally>();

export function tallyOf(column: Column): Tally {
  const { codes, dictionary } = column;
  const known = tallies.get(column);
  if (known) return known;
  const tally: Tally = { answers: codes.length, unknown: 0, options: new Map(), range: rangeOf(column) };
  const counts = new Int32Array(dictionary.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] !== NUMBER) counts[codes[row]]++;
  dictionary.forEach((value, code) => {
    if (value === UNKNOWN) tally.unknown += counts[code];
    for (const option of value === UNKNOWN || !counts[code] ? [] : new Set([value].flat().map(String))) {
      const entry = tally.options.get(option.toLowerCase()) ?? { option, count: 0 };
      entry.count += counts[code];
      if (tally.options.size < MOST_OPTIONS) tally.options.set(option.toLowerCase(), entry);
    }
  });
  tallies.set(column, tally);
  return tally;
}

/** How many numbers each band takes, the first that holds, and last how many none does. */
export function countsInBands({ codes, numbers }: Column, bands: [sign: Sign, limit: number][]): number[] {
  const counts = Array<number>(bands.length + 1).fill(0);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NUMBER) continue;
    let band = 0;
    while (band < bands.length && !isInBand(numbers[row], bands[band][0], bands[band][1])) band++;
    counts[band]++;
  }
  return counts;
}

/** For each input of a descendant, in how many rows it is the first with an answer. */
export function rowsSupplied({ selections, companies, years }: Gathered): number[] {
  const counts = selections.map(() => 0);
  for (let row = 0; row < years.length; row++) {
    const first = selections.findIndex((selection) => readInput(selection, companies[row], years[row]) !== null);
    if (first >= 0) counts[first]++;
  }
  return counts;
}
