// Totals, means and spread.
import * as formulajs from "@formulajs/formulajs";
import { asCells, countedAlone } from "../cells";
import { DIV0, NUM } from "../error-values";

type Statistic = (numbers: number[]) => number | Error;

export function total(numbers: number[]): number {
  let sum = 0;
  for (let index = 0; index < numbers.length; index++) sum += numbers[index];
  return sum;
}

export function highest(numbers: number[]): number {
  let most = numbers[0] ?? 0;
  for (let index = 1; index < numbers.length; index++) if (numbers[index] > most) most = numbers[index];
  return most;
}

export function lowest(numbers: number[]): number {
  let least = numbers[0] ?? 0;
  for (let index = 1; index < numbers.length; index++) if (numbers[index] < least) least = numbers[index];
  return least;
}

export const mean: Statistic = (numbers) => (numbers.length ? total(numbers) / numbers.length : DIV0);

/** The mean of equal numbers can miss them in its last digit, and dividing by that spread would give a huge number. */
export function varies(numbers: number[]): boolean {
  return numbers.some((number) => number !== numbers[0]);
}

export function squaredDeviations(numbers: number[]): number {
  const centre = total(numbers) / numbers.length;
  return varies(numbers) ? total(numbers.map((number) => (number - centre) ** 2)) : 0;
}

function spread(degreesLost: number, finish: (variance: number) => number): Statistic {
  return (numbers) =>
    numbers.length > degreesLost ? finish(squaredDeviations(numbers) / (numbers.length - degreesLost)) : DIV0;
}

const ofVaried =
  (least: number, statistic: Statistic): Statistic =>
  (numbers) =>
    numbers.length >= least && varies(numbers) ? statistic(numbers) : DIV0;

const ofPositive =
  (statistic: Statistic): Statistic =>
  (numbers) =>
    numbers.length && lowest(numbers) > 0 ? statistic(numbers) : NUM;

export const STATISTICS = {
  SUM: total,
  PRODUCT: (numbers: number[]): number => (numbers.length ? numbers.reduce((product, number) => product * number) : 0),
  SUMSQ: (numbers: number[]): number => total(numbers.map((number) => number * number)),
  AVERAGE: mean,
  AVERAGEA: mean,
  MAX: highest,
  MAXA: highest,
  MIN: lowest,
  MINA: lowest,
  DEVSQ: (numbers: number[]): number | Error => (numbers.length ? squaredDeviations(numbers) : NUM),
  "VAR.S": spread(1, Number),
  "VAR.P": spread(0, Number),
  VARA: spread(1, Number),
  VARPA: spread(0, Number),
  "STDEV.S": spread(1, Math.sqrt),
  "STDEV.P": spread(0, Math.sqrt),
  STDEVA: spread(1, Math.sqrt),
  STDEVPA: spread(0, Math.sqrt),
  SKEW: ofVaried(3, formulajs.SKEW),
  "SKEW.P": ofVaried(3, formulajs.SKEWP),
  KURT: ofVaried(4, formulajs.KURT),
  // By logarithms, since the product of many numbers overflows.
  GEOMEAN: ofPositive((numbers) =>
    varies(numbers) ? Math.exp(total(numbers.map(Math.log)) / numbers.length) : numbers[0],
  ),
  HARMEAN: ofPositive(formulajs.HARMEAN),
  COUNT: (...values: unknown[]): number =>
    asCells(values.map(countedAlone)).filter((cell) => Number.isFinite(cell) || cell instanceof Date).length,
  COUNTA: (...values: unknown[]): number => asCells(values).filter((cell) => (cell ?? null) !== null).length,
  COUNTBLANK: (...values: unknown[]): number => asCells(values).filter((cell) => (cell ?? "") === "").length,
};
