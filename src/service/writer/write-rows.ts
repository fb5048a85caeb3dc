// Writes given answers, overrides and relationships, for imports and for single edits alike.
import { sameValue, type Value } from "../../answers/values";
import { DifferenceTally } from "../../calculate/compare/differences";
import { answerCount, findAnswer, type Sourced } from "../store/answers";
import type { ChangedCell } from "../store/cell-block";
import { findMetric, restamp, type StoredMetric } from "../store/metrics";
import { findOverride, listOverrides, putOverride } from "../store/overrides";
import { Relationships } from "../store/relationships";
import type { Change } from "./change";

export interface GivenRow {
  company: number;
  year: number;
  /** Absent to remove. */
  value?: Value;
  /** Absent, an unchanged value keeps its source. Empty, it has none. */
  source?: string;
  /** For an override. It is kept as the source is. */
  reason?: string;
  object?: number;
}

export interface Written {
  tally: DifferenceTally;
  unchanged: number;
  /** How many had a source, and now have another or none. */
  sourcesLost: number;
}

export function newWritten(): Written {
  return { tally: new DifferenceTally(10), unchanged: 0, sourcesLost: 0 };
}

/** The order of a multi-category's options says nothing. */
export function sameAnswer(a: Value | undefined, b: Value | undefined): boolean {
  return Array.isArray(a) && Array.isArray(b) ? sameValue([...a].sort(), [...b].sort()) : a === b;
}

/** Counts a row, and says what to write for it, if anything. */
function cellFor(
  { company, year, object, source, reason }: GivenRow,
  stored: Sourced | undefined,
  value: Value | undefined,
  written: Written,
): ChangedCell | undefined {
  const before = stored?.value;
  const sourceBefore = stored?.source;
  const isSame = sameAnswer(before, value);
  const sourceAfter = value === undefined ? undefined : (source ?? (isSame ? sourceBefore : undefined)) || undefined;
  if (isSame) written.unchanged++;
  else written.tally.add({ company, year, before, after: value });
  if (sourceBefore && sourceAfter !== sourceBefore) written.sourcesLost++;
  const reasonBefore = stored?.reason;
  const reasonAfter = value === undefined ? undefined : (reason ?? (isSame ? reasonBefore : undefined)) || undefined;
  if (isSame && sourceAfter === sourceBefore && reasonAfter === reasonBefore) return undefined;
  return {
    company,
    year,
    object,
    before,
    after: isSame ? before : value,
    sourceBefore,
    sourceAfter,
    reasonBefore,
    reasonAfter,
  };
}

/** The rows must be of distinct companies and years. */
export function writeAnswers(change: Change, metric: StoredMetric, rows: Iterable<GivenRow>, written: Written): void {
  const { db } = change;
  const isEmpty = answerCount(db, metric) === 0;
  const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
  change.writeAnswers(metric, (writer) => {
    for (const row of rows) {
      const { company, year } = row;
      // Where the related companies are listed, their number stands.
      const count = relationships?.count(company, year);
      const cell = cellFor(
        row,
        isEmpty ? undefined : findAnswer(db, metric, company, year),
        count || row.value,
        written,
      );
      if (cell && count) cell.derived = true;
      if (cell) writer.write(cell);
    }
  });
}

/** The formula's answers follow when it is calculated again. */
export function writeOverrides(change: Change, metric: StoredMetric, rows: Iterable<GivenRow>, written: Written): void {
  const { db } = change;
  const recorder = change.recorder(metric, "overrides");
  const companies = new Set<number>();
  for (const row of rows) {
    const cell = cellFor(row, findOverride(db, metric, row.company, row.year), row.value, written);
    if (!cell) continue;
    putOverride(db, metric, cell);
    recorder?.add(cell);
    companies.add(row.company);
  }
  recorder?.finish();
  if (companies.size) restamp(db, metric);
  change.markChanged(metric, companies);
}

export function removeOverrides(change: Change, metric: StoredMetric): void {
  const places = listOverrides(change.db, metric).map(({ company, year }) => ({ company, year }));
  writeOverrides(change, metric, places, newWritten());
}

/** Sets the answers of one direction to the number of related companies. */
export function recount(
  change: Change,
  metric: StoredMetric,
  subjectYears: Iterable<[company: number, year: number]>,
): void {
  const relationships = new Relationships(change.db, metric);
  change.writeAnswers(metric, (writer) => {
    // Also where the number stays, since the write marks the company's relationships as changed.
    for (const [company, year] of subjectYears) {
      const stored = findAnswer(change.db, metric, company, year);
      const after = relationships.count(company, year) || undefined;
      writer.write({ company, year, before: stored?.value, after, sourceBefore: stored?.source, derived: true });
    }
  });
}

export function writeRelationships(
  change: Change,
  metric: StoredMetric,
  rows: Iterable<GivenRow>,
  written: Written,
): void {
  const relationships = new Relationships(change.db, metric);
  const YEARS = 10_000;
  const subjects = new Set<number>();
  const objects = new Set<number>();
  // They are recorded as they are stored, under the forward metric.
  const other = metric.inverse ? findMetric(change.db, metric.inverse) : undefined;
  const recorder = change.recorder(metric.isInverse && other ? other : metric, "relationships");
  for (const row of rows) {
    const { company, year, object = -1 } = row;
    const cell = cellFor(row, relationships.find(company, year, object), row.value, written);
    if (!cell) continue;
    relationships.put(company, year, object, cell.after, cell.sourceAfter);
    recorder?.add(metric.isInverse ? { ...cell, company: object, object: company } : cell);
    if (cell.before === cell.after) continue;
    subjects.add(company * YEARS + year);
    objects.add(object * YEARS + year);
  }
  recorder?.finish();
  const pairs = (keys: Set<number>): [number, number][] =>
    [...keys].map((key) => [Math.floor(key / YEARS), key % YEARS]);
  recount(change, metric, pairs(subjects));
  if (other) recount(change, other, pairs(objects));
}
