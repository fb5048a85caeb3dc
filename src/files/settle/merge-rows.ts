// Puts converted rows in column order. Identical repeats count once, and those that disagree are a question.
import { type Column, compareRows, pickedColumn, sortedOrder, valueAt } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { type Value, valueText } from "../../answers/values";
import { counted, quoted } from "../../answers/wording";
import { chosenFor } from "../choices";
import { placeOf } from "../problems";
import type { StagedRows } from "../read/staged-rows";
import type { Staging } from "../read/staging";
import type { BundleRows } from "./bundle";
import { SKIPPED } from "./stray-text";

/** The order of a multi-category's options says nothing. */
function identity(value: Value): string {
  return JSON.stringify(Array.isArray(value) ? [...value].sort() : value);
}

const FATES = { first: "the first row counts", last: "the last row counts", skip: "none is read" };

/** One row for each company and year, out of all in `order`, which is overwritten. */
function keepRows(
  all: Column,
  order: Int32Array,
  staged: StagedRows,
  metric: string,
  staging: Staging,
  companies: string[],
): Int32Array {
  const { problems } = staging;
  const choice = chosenFor(staging.choices.conflicts, metric);
  /** By their places among the kept rows. */
  const disputed = new Set<number>();
  let example: { at: number; text: string } | undefined;
  const describe = (kept: number, at: number): string => {
    const object = all.objects ? [companies[all.objects[at]]] : [];
    const subject = [metric, companies[all.companies[at]], all.years[at], ...object].join(", ");
    const [here, there] = [at, kept].map((row) => quoted(valueText(valueAt(all, row))));
    return `${subject} is ${here} here, but ${there} in ${placeOf(staged.placeOf(kept))}.`;
  };
  let count = 0;
  for (let place = 0; place < order.length; place++) {
    const at = order[place];
    if (all.codes[at] === SKIPPED) continue;
    const kept = count ? order[count - 1] : -1;
    if (kept < 0 || compareRows(all, kept, at) !== 0) order[count++] = at;
    else if (identity(valueAt(all, kept)) === identity(valueAt(all, at))) {
      if (staged.sources) staged.sources[kept] ||= staged.sources[at];
    } else if (choice) {
      example ??= { at, text: describe(kept, at) };
      disputed.add(count - 1);
      if (choice === "last") order[count - 1] = at;
    } else {
      problems.repeated(`conflict ${metric}`, () => {
        const { file, row } = staged.placeOf(at);
        problems.error(file, row, describe(kept, at), { kind: "conflicts", key: metric });
      });
    }
  }
  if (choice && example) {
    const { file, row } = staged.placeOf(example.at);
    problems.warn(
      file,
      row,
      `Rows disagree on ${counted(disputed.size, "answer")}, and ${FATES[choice]}, as chosen. ${example.text}`,
    );
  }
  const rows = order.subarray(0, count);
  return choice === "skip" ? rows.filter((_, place) => !disputed.has(place)) : rows;
}

export function mergeRows(
  staged: StagedRows,
  dictionary: Value[],
  metric: string,
  staging: Staging,
  companies: string[],
): BundleRows {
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
  const order = keepRows(all, sorted ?? positionsWhere(length), staged, metric, staging, companies);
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
