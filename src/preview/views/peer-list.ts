// A list that many rows read, in a few figures: its size, its spread, and where one company stands in it.
import { type Scalar, UNKNOWN } from "../../answers/values";
import { counted } from "../../answers/wording";
import type { Input } from "../../calculate/gather/inputs";
import { listDepthOf, type Reference } from "../../formula/syntax/references";
import { standingInOrder } from "../../sandbox/functions/standing";
import type { PeerList } from "../messages";

const MOST_OPTIONS = 4;
/** Up to here a table's cell shows the values themselves. */
const FEW_VALUES = 3;

/** `depth` is 2 for a list of years, each a list of companies. */
export function valuesIn(input: Input, depth: number): number {
  if (!Array.isArray(input)) return 0;
  return depth > 1 ? input.reduce<number>((sum, year) => sum + valuesIn(year, 1), 0) : input.length;
}

/** Undefined for a list that is short enough to show. */
export function sizeOfPeers(input: Input, reference: Reference): string | undefined {
  const depth = listDepthOf(reference);
  const size = valuesIn(input, depth);
  if (size <= FEW_VALUES) return undefined;
  return depth > 1 ? counted(size, "answer") : counted(size, "company", "companies");
}

interface Spread {
  unknown: number;
  numbers: Float64Array;
  /** The commonest comes first. */
  options: [option: string, count: number][];
}

const spreads = new WeakMap<Input[], Spread>();

function spreadOf(list: Input[], depth: number): Spread {
  const numbers: number[] = [];
  const options = new Map<string, number>();
  let unknown = 0;
  for (const answer of depth > 1 ? list.flat() : list) {
    if (typeof answer === "number") numbers.push(answer);
    else if (answer === UNKNOWN) unknown++;
    else if (answer !== null)
      for (const option of new Set([answer].flat().map(String))) options.set(option, (options.get(option) ?? 0) + 1);
  }
  return { unknown, numbers: Float64Array.from(numbers).sort(), options: [...options].sort((a, b) => b[1] - a[1]) };
}

function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** `own` is the company's answer in the list, if it has one there. */
export function describePeers(list: Input[], reference: Reference, own?: Input): PeerList {
  const depth = listDepthOf(reference);
  const spread = spreads.get(list) ?? spreadOf(list, depth);
  spreads.set(list, spread);
  const { unknown, numbers, options } = spread;
  const standing = typeof own === "number" ? standingInOrder(own, numbers) : undefined;
  const isOwn = (option: string): boolean => ([own].flat() as Scalar[]).includes(option);
  return {
    size: valuesIn(list, depth),
    years: depth > 1 ? list.length : undefined,
    unknown,
    quartiles: numbers.length ? [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(numbers, share)) : undefined,
    place: standing && {
      value: own as number,
      rank: numbers.length - standing.below - standing.equal + 1,
      of: numbers.length,
      isTied: standing.equal > 1,
    },
    options: options
      .filter(([option], index) => index < MOST_OPTIONS || isOwn(option))
      .slice(0, MOST_OPTIONS * 2)
      .map(([option, count]) => ({ option, count, isOwn: isOwn(option) })),
    distinctOptions: options.length,
  };
}
