// What reads two lists side by side.
import * as formulajs from "@formulajs/formulajs";
import { asCells, numbersIn } from "../cells";
import { DIV0, NUM, VALUE } from "../error-values";
import { squaredDeviations, total, varies } from "./statistics";

type OfPairs = (first: number[], second: number[]) => unknown;

const provided =
  (isDefined: (first: number[], second: number[]) => boolean, statistic: OfPairs): OfPairs =>
  (first, second) =>
    isDefined(first, second) ? statistic(first, second) : DIV0;

const bothVary = (xs: number[], ys: number[]): boolean => varies(xs) && varies(ys);
const hasSlope = (_: number[], xs: number[]): boolean => varies(xs);

const sumOver =
  (term: (x: number, y: number) => number): OfPairs =>
  (xs, ys) =>
    total(xs.map((x, index) => term(x, ys[index])));

/** A line through one list of x, or with `isCurve` through the logarithms of y. Gaps and text are an error. */
function fitted(isCurve: boolean, use: (slope: number, intercept: number, newXs: number[]) => number[]) {
  return (knownYs: unknown, knownXs?: unknown, newXs?: unknown): unknown => {
    const cells = asCells(knownYs);
    const lists = [cells, asCells(knownXs ?? cells.map((_, index) => index + 1))];
    lists.push(asCells(newXs ?? lists[1]));
    if (lists[1].length !== cells.length || !lists.every((list) => list.every(Number.isFinite))) return VALUE;
    const [given, xs, wanted] = lists as number[][];
    const ys = isCurve ? given.map(Math.log) : given;
    const results = use(formulajs.SLOPE(ys, xs) as number, formulajs.INTERCEPT(ys, xs) as number, wanted);
    if (!varies(xs) || !results.every(Number.isFinite)) return NUM;
    return isCurve ? results.map(Math.exp) : results;
  };
}

/** From each point's distance, since Formula.js takes a difference of sums that rounding can make negative. */
function errorOfLine(ys: number[], xs: number[]): number {
  const slope = formulajs.SLOPE(ys, xs) as number;
  return Math.sqrt(squaredDeviations(ys.map((y, index) => y - slope * xs[index])) / (ys.length - 2));
}

const coefficients = (slope: number, intercept: number): number[] => [slope, intercept];
const predictions = (slope: number, intercept: number, xs: number[]): number[] => xs.map((x) => slope * x + intercept);

export const PAIRS = {
  LINEST: fitted(false, coefficients),
  LOGEST: fitted(true, coefficients),
  TREND: fitted(false, predictions),
  GROWTH: fitted(true, predictions),
  SUMX2MY2: sumOver((x, y) => x * x - y * y),
  SUMX2PY2: sumOver((x, y) => x * x + y * y),
  SUMXMY2: sumOver((x, y) => (x - y) ** 2),
  PROB: (xs: number[], shares: number[], lower: number, upper?: number): unknown =>
    Math.abs(total(shares) - 1) < 1e-7 && shares.every((share) => share >= 0)
      ? formulajs.PROB(xs, shares, lower, upper)
      : NUM,
  CORREL: provided(bothVary, formulajs.PEARSON),
  PEARSON: provided(bothVary, formulajs.PEARSON),
  RSQ: provided(bothVary, formulajs.RSQ),
  SLOPE: provided(hasSlope, formulajs.SLOPE),
  INTERCEPT: provided(hasSlope, formulajs.INTERCEPT),
  STEYX: provided((ys, xs) => ys.length > 2 && varies(xs), errorOfLine),
  FORECAST: (x: number, ys: number[], xs: number[]): unknown => (varies(xs) ? formulajs.FORECAST(x, ys, xs) : DIV0),
  /** Text and gaps count as 0. */
  SUMPRODUCT(...lists: unknown[][]): number | Error {
    let products = lists[0].map(() => 1);
    for (const cells of lists) {
      const factors = cells.length === products.length ? numbersIn(cells, () => 0) : VALUE;
      if (factors instanceof Error) return factors;
      products = products.map((product, index) => product * factors[index]);
    }
    return total(products);
  },
};
