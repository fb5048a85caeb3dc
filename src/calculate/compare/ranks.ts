// Each answer's rank among those of its year: 1 for the highest number, and shared by equal ones (1, 2, 2, 4).
import { type Column, NUMBER } from "../../answers/column";
import { firstAtLeast } from "../../answers/growing";
import { FIRST_YEAR, LAST_YEAR } from "../../answers/values";

/** Equal weighted means can differ in their last digits, by the order of their terms. That must not part two companies. */
const TIE = 1e-12;
/** Large amounts that differ by a cent are no tie. */
export const WIDEST_TIE = 1e-3;

/** The rank of `key` among ascending keys, of which the least comes first. */
export function rankAmong(sorted: Float64Array, key: number): number {
  return 1 + firstAtLeast(sorted, key - Math.min(TIE * Math.abs(key), WIDEST_TIE));
}

const ranksByColumn = new WeakMap<Column, Int32Array>();

/** By row. An answer that is no number has 0. */
export function ranksOf(column: Column): Int32Array {
  const known = ranksByColumn.get(column);
  if (known) return known;
  const { years, codes, numbers } = column;
  const ends = new Int32Array(LAST_YEAR + 2);
  for (let row = 0; row < codes.length; row++) if (codes[row] === NUMBER) ends[years[row] + 1]++;
  for (let year = 1; year < ends.length; year++) ends[year] += ends[year - 1];
  const byYear = new Float64Array(ends[LAST_YEAR + 1]);
  // Negated, so that the highest comes first.
  for (let row = 0; row < codes.length; row++) if (codes[row] === NUMBER) byYear[ends[years[row]]++] = -numbers[row];
  const sorted: Float64Array[] = [];
  const ranks = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NUMBER) continue;
    const year = years[row];
    sorted[year - FIRST_YEAR] ??= byYear.subarray(ends[year - 1], ends[year]).sort();
    ranks[row] = rankAmong(sorted[year - FIRST_YEAR], -numbers[row]);
  }
  ranksByColumn.set(column, ranks);
  return ranks;
}
