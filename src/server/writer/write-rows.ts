// Writes given answers and relationships, for imports and for single edits alike.
import { sameValue, type Value } from "../../answers/values";
import { DifferenceTally } from "../../calculate/differences";
import { answerCount, findAnswer } from "../store/answers";
import { findMetric, type StoredMetric } from "../store/metrics";
import { Relationships } from "../store/relationships";
import type { Change } from "./change";

export interface GivenRow {
  company: number;
  year: number;
  /** Absent to remove. */
  value?: Value;
  source?: string;
  object?: number;
}

export interface Written {
  tally: DifferenceTally;
  unchanged: number;
}

export function newWritten(): Written {
  return { tally: new DifferenceTally(10), unchanged: 0 };
}

/** The order of a multi-category's options says nothing. */
function sameAnswer(a: Value | undefined, b: Value | undefined): boolean {
  return Array.isArray(a) && Array.isArray(b) ? sameValue([...a].sort(), [...b].sort()) : a === b;
}

/** The rows must be of distinct companies and years. */
export function writeAnswers(change: Change, metric: StoredMetric, rows: Iterable<GivenRow>, written: Written): void {
  const { db } = change;
  const isEmpty = answerCount(db, metric) === 0;
  const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
  change.writeAnswers(metric, (writer) => {
    for (const { company, year, value: given, source } of rows) {
      // Where the related companies are listed, their number stands.
      const value = relationships?.count(company, year) || given;
      const before = isEmpty ? undefined : findAnswer(db, metric, company, year);
      if (!sameAnswer(before?.value, value)) {
        writer.write(company, year, before?.value, value, source);
        written.tally.add({ company, year, before: before?.value, after: value });
        continue;
      }
      written.unchanged++;
      if (before && source && source !== before.source) writer.write(company, year, before.value, before.value, source);
    }
  });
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
    for (const [company, year] of subjectYears)
      writer.write(
        company,
        year,
        findAnswer(change.db, metric, company, year)?.value,
        relationships.count(company, year) || undefined,
      );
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
  for (const { company, year, value, source, object = -1 } of rows) {
    const before = relationships.find(company, year, object);
    const same = sameAnswer(before, value);
    if (!same || source) relationships.put(company, year, object, value, source);
    if (same) {
      written.unchanged++;
      continue;
    }
    written.tally.add({ company, year, before, after: value });
    subjects.add(company * YEARS + year);
    objects.add(object * YEARS + year);
  }
  const pairs = (keys: Set<number>): [number, number][] =>
    [...keys].map((key) => [Math.floor(key / YEARS), key % YEARS]);
  recount(change, metric, pairs(subjects));
  const other = metric.inverse && findMetric(change.db, metric.inverse);
  if (other) recount(change, other, pairs(objects));
}
