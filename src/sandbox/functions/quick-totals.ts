// Formula.js spends most of a row's time flattening and filtering arguments. Where they are plain numbers, these
// give the same value by the same steps. Anything else goes to Formula.js.
import { AVERAGE, MAX, MIN, SUM } from "@formulajs/formulajs";
import { withOwnLists } from "./own-lists";

type Total = (...values: unknown[]) => unknown;

function sum(list: unknown[]): number {
  let total = 0;
  for (let index = 0, { length } = list; index < length; index++) {
    const item = list[index];
    if (typeof item !== "number") return Number.NaN;
    total += item;
  }
  return total;
}

/** `quick` gives NaN where it does not apply. */
function withQuickWay(general: Total, quick: (list: unknown[]) => number): Total {
  const otherwise = withOwnLists(general);
  return (...values) => {
    const list = values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
    const result = list.length ? quick(list) : Number.NaN;
    return Number.isNaN(result) ? otherwise(...values) : result;
  };
}

export const QUICK_TOTALS = {
  SUM: withQuickWay(SUM, sum),
  AVERAGE: withQuickWay(AVERAGE, (list) => sum(list) / list.length),
  MAX: withQuickWay(MAX, (list) => (Number.isNaN(sum(list)) ? Number.NaN : Math.max(...(list as number[])))),
  MIN: withQuickWay(MIN, (list) => (Number.isNaN(sum(list)) ? Number.NaN : Math.min(...(list as number[])))),
};
