// How a metric's answers differ between two columns.
import { type Column, NUMBER, valueAt } from "../../answers/column";
import { sameValue, type Value } from "../../answers/values";

export interface Difference<Company = number> {
  company: Company;
  year: number;
  before?: Value;
  after?: Value;
}

export interface ChangeCounts {
  added: number;
  removed: number;
  changed: number;
}

export interface Differences<Company = number> extends ChangeCounts {
  /** The largest, largest first. */
  largest: Difference<Company>[];
}

export function kindOfDifference({ before, after }: Pick<Difference, "before" | "after">): keyof ChangeCounts {
  return before === undefined ? "added" : after === undefined ? "removed" : "changed";
}

/** Where both are numbers. */
export function changeOf({ before, after }: Pick<Difference, "before" | "after">): number | undefined {
  return typeof before === "number" && typeof after === "number" ? after - before : undefined;
}

/** Calls `visit` for each company and year whose answer is not the same in both. */
export function eachDifference(before: Column, after: Column, visit: (difference: Difference) => void): void {
  let nextOld = 0;
  let nextFresh = 0;
  while (nextOld < before.codes.length || nextFresh < after.codes.length) {
    const old = nextOld;
    const fresh = nextFresh;
    const order =
      old === before.codes.length
        ? 1
        : fresh === after.codes.length
          ? -1
          : before.companies[old] - after.companies[fresh] || before.years[old] - after.years[fresh];
    if (order <= 0) nextOld++;
    if (order >= 0) nextFresh++;
    if (order < 0) visit({ company: before.companies[old], year: before.years[old], before: valueAt(before, old) });
    else if (order > 0)
      visit({ company: after.companies[fresh], year: after.years[fresh], after: valueAt(after, fresh) });
    else if (
      before.codes[old] !== NUMBER ||
      after.codes[fresh] !== NUMBER ||
      before.numbers[old] !== after.numbers[fresh]
    ) {
      const was = valueAt(before, old);
      const is = valueAt(after, fresh);
      if (!sameValue(was, is))
        visit({ company: after.companies[fresh], year: after.years[fresh], before: was, after: is });
    }
  }
}

/** A number that appears or goes counts with its whole size. A change of kind or of text has none, and comes first. */
export function sizeOf({ before, after }: Pick<Difference, "before" | "after">): number {
  if (typeof before === "number" && typeof after === "number") return Math.abs(after - before);
  if (before !== undefined && after !== undefined) return Number.MAX_VALUE;
  const only = before ?? after;
  return typeof only === "number" ? Math.abs(only) : 0;
}

/** Counts differences and keeps the largest, without holding them all. */
export class DifferenceTally {
  private readonly counts = { added: 0, removed: 0, changed: 0 };
  private kept: { difference: Difference; size: number }[] = [];
  private smallest = -1;

  constructor(private readonly most: number) {}

  add(difference: Difference): void {
    this.counts[kindOfDifference(difference)]++;
    const size = sizeOf(difference);
    if (size <= this.smallest) return;
    if (this.kept.push({ difference, size }) >= this.most * 4) this.trim();
  }

  finish(nameOf: (company: number) => string): Differences<string> {
    this.trim();
    return {
      ...this.counts,
      largest: this.kept.map(({ difference }) => ({ ...difference, company: nameOf(difference.company) })),
    };
  }

  private trim(): void {
    this.kept = this.kept.sort((a, b) => b.size - a.size).slice(0, this.most);
    if (this.kept.length === this.most) this.smallest = this.kept[this.most - 1].size;
  }
}

export function totalChanges({ added, removed, changed }: ChangeCounts): number {
  return added + removed + changed;
}
