// The mean and the median of finite numbers are finite, also where their sum is not.

/** Neumaier's sum: what each addition rounds away is added at the end, so that 1e20 + 5 - 1e20 is 5. */
function sumOf(numbers: Float64Array, factor: number): number {
  let sum = 0;
  let roundedAway = 0;
  for (let at = 0; at < numbers.length; at++) {
    const term = numbers[at] * factor;
    const next = sum + term;
    roundedAway += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + roundedAway;
}

/** No list is long enough to overflow once it is multiplied by this. A power of two changes no digit. */
const SHRINKING = 2 ** -40;

/** `sorted` is ascending, and not empty. */
export function meanOfSorted(sorted: Float64Array): number {
  const { length } = sorted;
  const sum = sumOf(sorted, 1);
  const mean = Number.isFinite(sum) ? sum / length : sumOf(sorted, SHRINKING) / length / SHRINKING;
  // Rounding may have carried it past an end.
  return Math.max(sorted[0], Math.min(sorted[length - 1], mean));
}

/** `sorted` is ascending, and not empty. */
export function medianOfSorted(sorted: Float64Array): number {
  const middle = (sorted.length - 1) / 2;
  return meanOfSorted(sorted.subarray(Math.floor(middle), Math.ceil(middle) + 1));
}
