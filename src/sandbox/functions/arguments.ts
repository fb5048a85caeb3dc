// Reads a call's arguments by its parameters' kinds, so that a function gets clean values or is not called at all.
import type { ParameterKind } from "../../formula/syntax/parameter-kinds";
import { parameterAt, type Signature } from "../../formula/syntax/signatures";
import { asCells, asDate, asFlag, asNumber, asSingle, asText, copied, countedAlone, numbersIn } from "./cells";
import { snapped } from "./decimal";
import { NOT_AVAILABLE, NUM, revived } from "./error-values";

type Reader = (given: unknown) => unknown;

/** `allowed` gives undefined for a number that is out of range. */
function numberThat(allowed: (number: number) => number | undefined): Reader {
  return (given) => {
    const number = asNumber(given);
    return typeof number === "number" ? (allowed(number) ?? NUM) : number;
  };
}

const wholeFrom = (least: number): Reader =>
  numberThat((number) => (snapped(number) >= least ? Math.trunc(snapped(number)) : undefined));

function valueOfItem(cell: unknown): number | undefined {
  return cell === null || cell === undefined ? undefined : Number(cell === true);
}

const READERS: Record<ParameterKind, Reader> = {
  number: (given) => (typeof given === "number" && !Number.isNaN(given) ? given : asNumber(given)),
  whole: wholeFrom(Number.NEGATIVE_INFINITY),
  count: wholeFrom(0),
  ordinal: wholeFrom(1),
  positive: numberThat((number) => (number > 0 ? number : undefined)),
  notNegative: numberThat((number) => (number >= 0 ? number : undefined)),
  share: numberThat((number) => (number >= 0 && number <= 1 ? number : undefined)),
  probability: numberThat((number) => (number > 0 && number < 1 ? number : undefined)),
  text: asText,
  flag: asFlag,
  date: asDate,
  numbers: (rest) => numbersIn(asCells((rest as unknown[]).map(countedAlone))),
  items: (rest) => numbersIn(asCells((rest as unknown[]).map(countedAlone)), valueOfItem),
  list: (given) => numbersIn(asCells(given)),
  paired: asCells,
  cells: asCells,
  table: (given) => (given instanceof Error ? given : [copied(given)].flat()),
  single: asSingle,
  any: (given) => revived(copied(given)),
};

/** The places where both lists have a number. */
function numberPairs(first: unknown[], second: unknown[]): number[][] | Error {
  if (first.length !== second.length) return NOT_AVAILABLE;
  const [xs, ys] = [first, second].map((cells) => numbersIn(cells, () => Number.NaN));
  if (xs instanceof Error) return xs;
  if (ys instanceof Error) return ys;
  const isPair = (_: number, index: number): boolean => !Number.isNaN(xs[index]) && !Number.isNaN(ys[index]);
  return [xs.filter(isPair), ys.filter(isPair)];
}

/** Arguments beyond the last parameter are left out, as `list.map(ABS)` needs. All `numbers` become one list. */
export function argumentReader(signature: Signature): (given: unknown[]) => unknown[] | Error {
  const { parameters, least, most } = signature;
  const readers = parameters.map(({ kind }) => READERS[kind]);
  const merged = parameters.findIndex(({ kind }) => kind === "numbers" || kind === "items");
  const paired = parameters.findIndex(({ kind }) => kind === "paired");
  const isFixed = most === parameters.length;
  return (given) => {
    if (given.length < least && merged !== 0) return NOT_AVAILABLE;
    const count = merged < 0 ? Math.min(given.length, most) : merged + 1;
    const values: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const argument = index === merged ? given.slice(merged) : given[index];
      const reader = isFixed ? readers[index] : READERS[parameterAt(signature, index)?.kind ?? "any"];
      const value = isFixed && index >= least && argument === undefined ? undefined : reader(argument);
      if (value instanceof Error && reader !== READERS.any) return value;
      values.push(value);
    }
    if (paired < 0) return values;
    const pairs = numberPairs(values[paired] as unknown[], values[paired + 1] as unknown[]);
    return pairs instanceof Error ? pairs : values.toSpliced(paired, 2, ...pairs);
  };
}
