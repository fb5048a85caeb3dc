// Reading arguments takes most of a row's time. Where they are plain numbers, these give the same value without.
import type { Callable } from "./cells";
import { highest, lowest } from "./corrections/statistics";

/** NaN unless all are numbers. */
function sum(list: unknown[]): number {
  let total = 0;
  for (let index = 0, { length } = list; index < length; index++) {
    const item = list[index];
    if (typeof item !== "number") return Number.NaN;
    total += item;
  }
  return total;
}

const QUICK: Record<string, (list: unknown[]) => number> = {
  SUM: sum,
  AVERAGE: (list) => sum(list) / list.length,
  MAX: (list) => (Number.isNaN(sum(list)) ? Number.NaN : highest(list as number[])),
  MIN: (list) => (Number.isNaN(sum(list)) ? Number.NaN : lowest(list as number[])),
};

export function withQuickWay(name: string, general: Callable): Callable {
  const quick = QUICK[name];
  if (!quick) return general;
  return (...values: never[]): unknown => {
    const result = quick(values.length === 1 && Array.isArray(values[0]) ? values[0] : values);
    return Number.isFinite(result) ? result : general(...values);
  };
}
