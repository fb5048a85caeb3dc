// Tests of significance.
import { asCells, numbersIn } from "../cells";
import { DIV0, NOT_AVAILABLE, NUM, VALUE } from "../error-values";
import { chiRightTail, fRightTail, normal, tRightTail } from "./distributions";
import { squaredDeviations, total } from "./statistics";

const variance = (numbers: number[]): number => squaredDeviations(numbers) / (numbers.length - 1);
const average = (numbers: number[]): number => total(numbers) / numbers.length;

/** `type` is 1 for pairs, 2 for equal variances, and 3 for unequal ones. */
function tTest(first: unknown[], second: unknown[], tails = 2, type = 2): number | Error {
  const [xs, ys] = [first, second].map((cells) => numbersIn(cells, type === 1 ? () => Number.NaN : undefined));
  if (xs instanceof Error || ys instanceof Error) return VALUE;
  if (tails < 1 || tails > 2 || type < 1 || type > 3) return NUM;
  const tested = (difference: number, squaredError: number, degrees: number): number | Error =>
    squaredError > 0 ? tails * tRightTail(Math.abs(difference) / Math.sqrt(squaredError), degrees) : DIV0;
  if (type === 1) {
    if (xs.length !== ys.length) return NOT_AVAILABLE;
    const differences = xs.map((x, index) => x - ys[index]).filter((difference) => !Number.isNaN(difference));
    return tested(average(differences), variance(differences) / differences.length, differences.length - 1);
  }
  const difference = average(xs) - average(ys);
  const [a, b] = [xs, ys].map((numbers) => variance(numbers) / numbers.length);
  if (type === 3 || Number.isNaN(a + b))
    return tested(difference, a + b, (a + b) ** 2 / (a ** 2 / (xs.length - 1) + b ** 2 / (ys.length - 1)));
  const degrees = xs.length + ys.length - 2;
  const pooled = (squaredDeviations(xs) + squaredDeviations(ys)) / degrees;
  return tested(difference, pooled * (1 / xs.length + 1 / ys.length), degrees);
}

function chiTest(actual: unknown, expected: unknown): number | Error {
  const [found, wanted] = [actual, expected].map((table) => numbersIn(asCells(table), () => Number.NaN));
  if (found instanceof Error || wanted instanceof Error || !Array.isArray(actual)) return VALUE;
  if (found.length !== wanted.length || found.length < 2) return NOT_AVAILABLE;
  const degrees = (actual.length - 1) * (found.length / actual.length - 1) || found.length - 1;
  const distance = total(found.map((count, index) => (count - wanted[index]) ** 2 / wanted[index]));
  return Number.isFinite(distance) ? chiRightTail(distance, degrees) : DIV0;
}

export const SIGNIFICANCE_TESTS = {
  "CHISQ.TEST": chiTest,
  "Z.TEST": (numbers: number[], x: number, deviation = Math.sqrt(variance(numbers))): number | Error =>
    deviation > 0 ? normal((x - average(numbers)) / (deviation / Math.sqrt(numbers.length)), true) : DIV0,
  "F.TEST"(xs: number[], ys: number[]): number | Error {
    if (!(variance(xs) > 0 && variance(ys) > 0)) return DIV0;
    const tail = fRightTail(variance(xs) / variance(ys), xs.length - 1, ys.length - 1);
    return 2 * Math.min(tail, 1 - tail);
  },
  "T.TEST": tTest,
};
