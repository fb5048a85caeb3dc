// COUNTIF and its kin.
import { asCells, asSingle, numberInText, numbersIn } from "../cells";
import { VALUE } from "../error-values";
import { compareCells, equalTo } from "./matching";
import { highest, lowest, mean, total } from "./statistics";

type Test = (cell: unknown) => boolean;

const ORDERS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** A number also matches the text that spells it, and true the text that a formula metric stores for it. */
function equalityTest(value: unknown): Test {
  if (typeof value === "number")
    return (cell) => compareCells(typeof cell === "string" ? numberInText(cell) : cell, value) === 0;
  if (typeof value === "boolean") return (cell) => cell === value || compareCells(cell, String(value)) === 0;
  return equalTo(value);
}

/** `">=5"` has the sign `>=`, the text `5`, and 5 as its value. */
export function readCriterion(criterion: string): { sign: string; text: string; value: number | string | boolean } {
  const sign = /^(?:<>|[<>]=?|=)?/.exec(criterion)?.[0] ?? "";
  const text = criterion.slice(sign.length);
  const value = numberInText(text) ?? (/^(?:true|false)$/i.test(text) ? text.toLowerCase() === "true" : text);
  return { sign, text, value };
}

function testFor(criterion: unknown): Test {
  if (typeof criterion !== "string") return equalityTest(criterion ?? 0);
  const { sign, text, value } = readCriterion(criterion);
  if (ORDERS[sign]) return (cell) => ORDERS[sign](compareCells(cell, value));
  const isEqual: Test = text ? equalityTest(value) : (cell) => (cell ?? null) === null || (!sign && cell === "");
  return sign === "<>" ? (cell) => !isEqual(cell) : isEqual;
}

/**
 * Gives `summary` the amounts at the places that meet every criterion. `pairs` are ranges, each with its criterion.
 * A list of criteria gives a list of results.
 */
function where(amounts: unknown[], pairs: unknown[], summary: (chosen: unknown[]) => unknown): unknown {
  if (pairs.length % 2) return VALUE;
  let places = amounts.map((_, place) => place);
  for (let index = 0; index < pairs.length; index += 2) {
    const range = pairs[index] as unknown[];
    const given = pairs[index + 1];
    if (range.length !== amounts.length) return VALUE;
    if (Array.isArray(given) && given.length !== 1)
      return asCells(given).map((criterion) => where(amounts, pairs.with(index + 1, criterion), summary));
    const criterion = asSingle(given);
    if (criterion instanceof Error) return criterion;
    const test = testFor(criterion);
    places = places.filter((place) => test(range[place] instanceof Date ? asSingle(range[place]) : range[place]));
  }
  return summary(places.map((place) => amounts[place]));
}

function ofAmounts(summary: (numbers: number[]) => unknown): (amounts: unknown[], ...pairs: unknown[]) => unknown {
  return (amounts, ...pairs) =>
    where(amounts, pairs, (chosen) => {
      const numbers = numbersIn(chosen);
      return numbers instanceof Error ? numbers : summary(numbers);
    });
}

const COUNTIFS = (...pairs: unknown[]): unknown => where(pairs[0] as unknown[], pairs, ({ length }) => length);
const SUMIFS = ofAmounts(total);
const AVERAGEIFS = ofAmounts(mean);

export const BY_CRITERIA = {
  COUNTIF: COUNTIFS,
  COUNTIFS,
  SUMIF: (range: unknown[], criterion: unknown, amounts = range): unknown => SUMIFS(amounts, range, criterion),
  SUMIFS,
  AVERAGEIF: (range: unknown[], criterion: unknown, amounts = range): unknown => AVERAGEIFS(amounts, range, criterion),
  AVERAGEIFS,
  MAXIFS: ofAmounts(highest),
  MINIFS: ofAmounts(lowest),
};
