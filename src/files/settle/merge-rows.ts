// Puts converted rows in column order. Identical repeats count once, and conflicting ones are an error.
import { type Column, compareRows, pickedColumn, sortedOrder, valueAt } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { type Value, valueText } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { placeOf } from "../problems";
import type { StagedRows } from "../read/staged-rows";
import type { Staging } from "../read/staging";
import type { BundleRows } from "./bundle";
import { SKIPPED } from "./number-cells";

/** The order of a multi-category's options says nothing. */
function identity(value: Value): string {
  return JSON.stringify(Array.isArray(value) ? [...value].sort() : value);
}

export function mergeRows(staged: StagedRows, dictionary: Value[], metric: string, staging: Staging): BundleRows {
  const { length } = staged;
  const all: Column = {
    companies: staged.companies.subarray(0, length),
    years: staged.years.subarray(0, length),
    codes: staged.codes.subarray(0, length),
    numbers: staged.numbers.subarray(0, length),
    objects: staged.objects?.subarray(0, length),
    dictionary,
  };
  const sorted = sortedOrder(all);
  let previous = -1;
  const order = (sorted ?? positionsWhere(length)).filter((at) => {
    if (all.codes[at] === SKIPPED) return false;
    if (previous < 0 || compareRows(all, previous, at) !== 0) {
      previous = at;
      return true;
    }
    const first = valueAt(all, previous);
    const repeat = valueAt(all, at);
    if (staged.sources) staged.sources[previous] ||= staged.sources[at];
    if (identity(first) !== identity(repeat)) {
      const { file, row } = staged.placeOf(at);
      const subject = [
        metric,
        staging.companies[all.companies[at]],
        all.years[at],
        ...(all.objects ? [staging.companies[all.objects[at]]] : []),
      ].join(", ");
      staging.problems.error(
        file,
        row,
        `${subject} is ${quoted(valueText(repeat))} here, but ${quoted(valueText(first))} in ${placeOf(staged.placeOf(previous))}.`,
      );
    }
    return false;
  });

  const unchanged = !sorted && order.length === length;
  const column = unchanged ? all : pickedColumn(all, order);
  const origins = unchanged ? undefined : order;
  // Only the places and sources are needed from here on.
  Object.assign(staged, {
    companies: new Int32Array(0),
    years: new Uint16Array(0),
    codes: new Int32Array(0),
    numbers: new Float64Array(0),
  });
  return bundleRows(column, staged, origins, staging.sources);
}

/** A function of its own, so that the closures hold on to nothing else. */
function bundleRows(
  column: Column,
  staged: StagedRows,
  origins: Int32Array | undefined,
  sources: string[],
): BundleRows {
  return {
    column,
    sourceAt: (row) => staged.sources && sources[staged.sources[origins ? origins[row] : row] - 1],
    reasonAt: (row) => staged.reasons.get(origins ? origins[row] : row),
    placeAt: (row) => staged.placeOf(origins ? origins[row] : row),
  };
}
