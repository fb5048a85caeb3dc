// The ticks of an axis of numbers, for any finite ones.
import type * as Plot from "@observablehq/plot";
import { formatNumber } from "../../../answers/wording";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });

/** The compact form ends at trillions. */
const LEAST_WITH_EXPONENT = 1e15;
/** From here on, an axis's length or its rounded end may be beyond the largest number. */
const LEAST_SHRUNK = 1e300;
const SHRINKING_EXPONENT = 10;

/** Writes `number` times 10 to the power of `addedExponent`, which need not be finite. */
function withExponent(number: number, addedExponent = 0): string {
  if (number === 0) return "0";
  const [digits, exponent] = number.toExponential(5).split("e");
  return `${Number(digits)}e${Number(exponent) + addedExponent}`;
}

function tickText(number: number): string {
  const size = Math.abs(number);
  if (size >= LEAST_WITH_EXPONENT) return withExponent(number);
  return size >= 10_000 ? compact.format(number) : formatNumber(number);
}

export function numberAxis(numbers: number[]): Pick<Plot.ScaleOptions, "tickFormat" | "transform"> {
  if (numbers.every((number) => Math.abs(number) < LEAST_SHRUNK)) return { tickFormat: tickText };
  return {
    transform: (number: number) => number / 10 ** SHRINKING_EXPONENT,
    tickFormat: (tick: number) => withExponent(tick, SHRINKING_EXPONENT),
  };
}
