// A hybrid metric's researched answers take the place of its results, and the results are kept beside them.
import { type Column, companyStarts, findRow, pickedColumn, valueAt } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { UNKNOWN, type Value } from "../../answers/values";
import type { Outcome } from "../../sandbox/protocol";
import type { Outcomes } from "../../sandbox/sandbox";
import type { Rows } from "../gather/row-writer";

export interface Overridden {
  overrides: Column;
  /** By the row of the results: what the formula gave there. */
  replaced: Map<number, Outcome>;
  /** For each override, its row of the results, or -1 where the formula has none. */
  rows: Int32Array;
}

export function outcomeFor(answer: Value): Outcome {
  return answer === UNKNOWN ? { kind: "unknown" } : { kind: "known", value: answer };
}

/** Changes `outcomes`. */
export function applyOverrides(
  { companies, years }: Pick<Rows, "companies" | "years">,
  outcomes: Outcomes,
  overrides: Column,
  companyCount: number,
): Overridden | undefined {
  if (!overrides.codes.length) return undefined;
  const starts = companyStarts(overrides, companyCount);
  const replaced = new Map<number, Outcome>();
  const rows = new Int32Array(overrides.codes.length).fill(-1);
  for (let row = 0; row < companies.length; row++) {
    const override = findRow(overrides, starts, companies[row], years[row]);
    if (override < 0) continue;
    rows[override] = row;
    replaced.set(row, outcomes.at(row));
    outcomes.set(row, outcomeFor(valueAt(overrides, override)));
  }
  return { overrides, replaced, rows };
}

/** The overrides where the formula has no row. */
export function loneOverrides({ overrides, rows }: Overridden): Column {
  return pickedColumn(
    overrides,
    positionsWhere(rows.length, (override) => rows[override] < 0),
  );
}
