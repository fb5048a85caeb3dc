import * as formulajs from "@formulajs/formulajs";
import { asSingle } from "../cells";
import { toFifteenDigits } from "../decimal";
import { DIV0, NOT_AVAILABLE, NUM } from "../error-values";

/** Whole and not negative, or else an error. */
function ofCounts(calculate: (counts: number[]) => unknown): (numbers: number[]) => unknown {
  return (numbers) => (numbers.some((number) => number < 0) ? NUM : calculate(numbers.map(Math.trunc)));
}

const divisorOf = (a: number, b: number): number => (b ? divisorOf(b, a % b) : a);

/** Step by step, since factorials overflow long before this does. */
export function combinations(count: number, chosen: number): number {
  let ways = chosen < 0 || chosen > count ? 0 : 1;
  for (let step = 1; step <= Math.min(chosen, count - chosen) && Number.isFinite(ways); step++)
    ways = (ways * (count - step + 1)) / step;
  return Math.round(ways);
}

/** `from` times each number below it in steps, down to `last`. */
function fallingProduct(from: number, last: number, step = 1): number {
  let product = 1;
  for (let factor = from; factor >= last && Number.isFinite(product); factor -= step) product *= factor;
  return product;
}

/** Up to 48 bits, where JavaScript's own operators have 32. */
function ofBits(operate: (a: bigint, b: bigint) => bigint): (a: number, b: number) => number | Error {
  return (a, b) => (Math.max(a, b) < 2 ** 48 ? Number(operate(BigInt(a), BigInt(b))) : NUM);
}

function shifted(bits: number, left: number): number | Error {
  const result = Math.floor(bits * 2 ** left);
  return Math.max(bits, result) < 2 ** 48 && Math.abs(left) <= 53 ? result : NUM;
}

/** Kelvin are `(degrees + offset) * size`. */
const TEMPERATURES = new Map(
  Object.entries({
    "C cel": [273.15, 1],
    "F fah": [459.67, 5 / 9],
    "K kel": [0, 1],
    Rank: [0, 5 / 9],
    Reau: [218.52, 1.25],
  }).flatMap(([names, scale]) => names.split(" ").map((name) => [name, scale] as const)),
);

/** Formula.js has no square metre, and does not raise a prefix to the unit's power. */
function inPlainUnit(unit: string): [unit: string, factor: number] {
  const [, length, power] = /^(\w{0,2}m)\^?([23])$/.exec(unit) ?? [];
  const metres = length && formulajs.CONVERT(1, length, "m");
  if (typeof metres !== "number") return [unit, 1];
  return power === "2" ? ["ar", metres ** 2 / 100] : ["m3", metres ** 3];
}

function CONVERT(number: number, from: string, to: string): unknown {
  const [source, target] = [from, to].map((unit) => TEMPERATURES.get(unit));
  if (source && target) return Number((((number + source[0]) * source[1]) / target[1] - target[0]).toFixed(11));
  const [fromUnit, fromFactor] = inPlainUnit(from);
  const [toUnit, toFactor] = inPlainUnit(to);
  const converted =
    source?.[0] || target?.[0] ? NOT_AVAILABLE : formulajs.CONVERT(number * fromFactor, fromUnit, toUnit);
  return typeof converted === "number" ? toFifteenDigits(converted / toFactor) : converted;
}

export const MATHS = {
  LOG10: Math.log10,
  LOG(number: number, base = 10): number | Error {
    if (base === 1) return DIV0;
    return base > 0 ? toFifteenDigits(Math.log(number) / Math.log(base)) : NUM;
  },
  ACOT: (x: number): number => Math.PI / 2 - Math.atan(x),
  ATAN2: (x: number, y: number): number | Error => (x || y ? Math.atan2(y, x) : DIV0),
  GCD: ofCounts((counts) => counts.reduce(divisorOf, 0)),
  LCM: ofCounts((counts) => counts.reduce((a, b) => a && b && (a / divisorOf(a, b)) * b, 1)),
  MULTINOMIAL: ofCounts((counts) => {
    let sum = 0;
    return counts.reduce((ways, count) => {
      sum += count;
      return ways * combinations(sum, count);
    }, 1);
  }),
  FACT: (count: number): number => fallingProduct(count, 2),
  FACTDOUBLE: (count: number): number => fallingProduct(count, 2, 2),
  COMBIN: (count: number, chosen: number): number | Error => (chosen > count ? NUM : combinations(count, chosen)),
  COMBINA: (count: number, chosen: number): number | Error =>
    chosen > count ? NUM : chosen ? combinations(count + chosen - 1, chosen) : 1,
  PERMUT: (count: number, chosen: number): number | Error =>
    chosen > count ? NUM : fallingProduct(count, count - chosen + 1),
  BITAND: ofBits((a, b) => a & b),
  BITOR: ofBits((a, b) => a | b),
  BITXOR: ofBits((a, b) => a ^ b),
  BITLSHIFT: shifted,
  BITRSHIFT: (bits: number, right: number): number | Error => shifted(bits, -right),
  N: (value: unknown): unknown => formulajs.N(asSingle(value)),
  CONVERT,
};
