// Two columns side by side: a row for each company and year that either has, by company name and then year.
import type { Companies } from "../../answers/catalog";
import { type Column, companyStarts, valueAt } from "../../answers/column";
import { agrees, LAST_YEAR, sameValue, type Value } from "../../answers/values";
import { ranksOf } from "../../calculate/compare/ranks";

export class Compared {
  readonly companies: Int32Array;
  readonly years: Uint16Array;
  /** For each row, the row of that side's column, or -1. */
  private readonly rows: Record<Side, Int32Array>;
  private readonly ranks: Record<Side, Int32Array>;

  /** `isExact` minds the last digits, as the store does. */
  constructor(
    readonly columns: Record<Side, Column>,
    { byName, idCount }: Companies,
    readonly isExact: boolean,
  ) {
    const { before, after } = columns;
    const most = before.years.length + after.years.length;
    const companies = new Int32Array(most);
    const years = new Uint16Array(most);
    this.rows = { before: new Int32Array(most), after: new Int32Array(most) };
    const oldStarts = companyStarts(before, idCount);
    const freshStarts = companyStarts(after, idCount);
    let length = 0;
    for (const company of byName) {
      let old = oldStarts[company];
      let fresh = freshStarts[company];
      while (old < oldStarts[company + 1] || fresh < freshStarts[company + 1]) {
        const oldYear = old < oldStarts[company + 1] ? before.years[old] : LAST_YEAR + 1;
        const freshYear = fresh < freshStarts[company + 1] ? after.years[fresh] : LAST_YEAR + 1;
        this.rows.before[length] = oldYear <= freshYear ? old++ : -1;
        this.rows.after[length] = freshYear <= oldYear ? fresh++ : -1;
        companies[length] = company;
        years[length++] = Math.min(oldYear, freshYear);
      }
    }
    this.companies = companies.subarray(0, length);
    this.years = years.subarray(0, length);
    this.ranks = { before: ranksOf(before), after: ranksOf(after) };
  }

  value(side: Side, row: number): Value | undefined {
    const at = this.rows[side][row];
    return at < 0 ? undefined : valueAt(this.columns[side], at);
  }

  rank(side: Side, row: number): number | undefined {
    const at = this.rows[side][row];
    return (at >= 0 && this.ranks[side][at]) || undefined;
  }

  /** How many places it has gone up. */
  move(row: number): number | undefined {
    const before = this.rank("before", row);
    const after = this.rank("after", row);
    return before && after && before - after;
  }

  differs(row: number): boolean {
    return !(this.isExact ? sameValue : agrees)(this.value("before", row), this.value("after", row));
  }

  /** The latest year that has at least half as many rows as the fullest. */
  get usualYear(): number | undefined {
    const counts = new Int32Array(LAST_YEAR + 1);
    let most = 0;
    for (const year of this.years) most = Math.max(most, ++counts[year]);
    return most ? counts.findLastIndex((count) => count * 2 >= most) : undefined;
  }
}

export type Side = "before" | "after";
