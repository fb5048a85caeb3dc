// What depends on the order of a list's numbers.
import { compareNumbers, roundedBy, snapped } from "../decimal";
import { NOT_AVAILABLE, NUM } from "../error-values";
import { ascending, type Standing, standing } from "../standing";
import { mean } from "./statistics";

/** `place` counts from 0, and may lie between two numbers. */
function numberAt(numbers: number[], wanted: number): number | Error {
  const place = snapped(wanted);
  if (!(place >= 0 && place <= numbers.length - 1)) return NUM;
  const sorted = ascending(numbers);
  const below = Math.floor(place);
  return place === below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
}

const inclusive = (numbers: number[], share: number): number | Error =>
  share > 1 ? NUM : numberAt(numbers, share * (numbers.length - 1));
const exclusive = (numbers: number[], share: number): number | Error =>
  numberAt(numbers, snapped(share * (numbers.length + 1)) - 1);

export function rankOf(
  { below, equal }: Standing,
  count: number,
  isAscending: unknown,
  shareOfTies: number,
): number | Error {
  return equal ? (isAscending ? below : count - below - equal) + 1 + (equal - 1) * shareOfTies : NOT_AVAILABLE;
}

function rank(shareOfTies: number): (number: number, numbers: number[], isAscending?: boolean) => number | Error {
  return (number, numbers, isAscending) => rankOf(standing(number, numbers), numbers.length, isAscending, shareOfTies);
}

/** `margin` is the number of places that are kept free at each end. Excel cuts the digits off, without rounding. */
export function percentRankOf(place: number, count: number, margin: number, digits: number): number {
  return count === 1 ? 1 : roundedBy(Math.floor, (place + margin) / (count - 1 + 2 * margin), digits);
}

function percentRank(margin: number): (numbers: number[], number: number, digits?: number) => number | Error {
  return (numbers, number, digits = 3) => {
    const { below, equal } = standing(number, numbers);
    if (!equal && (below === 0 || below === numbers.length)) return numbers.length ? NOT_AVAILABLE : NUM;
    let place = below;
    if (!equal) {
      const sorted = ascending(numbers);
      place -= (sorted[below] - number) / (sorted[below] - sorted[below - 1]);
    }
    return percentRankOf(place, numbers.length, margin, digits);
  };
}

/** In the order in which they first stand. */
function modes(numbers: number[]): number[] {
  const counts = new Map<number, number>();
  let most = 2;
  for (const number of numbers) {
    const count = (counts.get(number) ?? 0) + 1;
    counts.set(number, count);
    most = Math.max(most, count);
  }
  return [...counts.keys()].filter((number) => counts.get(number) === most);
}

export const ORDER_STATISTICS = {
  MEDIAN(numbers: number[]): number | Error {
    const sorted = ascending(numbers);
    const middle = sorted.length >> 1;
    return sorted.length % 2 ? sorted[middle] : middle ? (sorted[middle - 1] + sorted[middle]) / 2 : NUM;
  },
  LARGE: (numbers: number[], k: number): number | Error =>
    k < 1 ? NUM : numberAt(numbers, numbers.length - Math.ceil(snapped(k))),
  SMALL: (numbers: number[], k: number): number | Error => numberAt(numbers, Math.floor(snapped(k)) - 1),
  "PERCENTILE.INC": inclusive,
  "PERCENTILE.EXC": exclusive,
  "QUARTILE.INC": (numbers: number[], quarter: number): number | Error => inclusive(numbers, quarter / 4),
  "QUARTILE.EXC": (numbers: number[], quarter: number): number | Error => exclusive(numbers, quarter / 4),
  "PERCENTRANK.INC": percentRank(0),
  "PERCENTRANK.EXC": percentRank(1),
  "RANK.EQ": rank(0),
  "RANK.AVG": rank(0.5),
  "MODE.SNGL": (numbers: number[]): number | Error => modes(numbers)[0] ?? NOT_AVAILABLE,
  "MODE.MULT": (numbers: number[]): number[] | Error => (modes(numbers).length ? modes(numbers) : NOT_AVAILABLE),
  TRIMMEAN(numbers: number[], share: number): number | Error {
    const dropped = Math.floor(snapped(numbers.length * share) / 2);
    return share < 1 ? mean(Array.from(ascending(numbers).subarray(dropped, numbers.length - dropped))) : NUM;
  },
  /** The bins may be in any order. One more count is for all that lies above them. */
  FREQUENCY(numbers: number[], bins: number[]): number[] {
    const edges = ascending(bins);
    const counts = new Array<number>(bins.length + 1).fill(0);
    for (const number of numbers) {
      const edge = edges.find((upper) => compareNumbers(number, upper) <= 0);
      counts[edge === undefined ? bins.length : bins.indexOf(edge)]++;
    }
    return counts;
  },
};
