// Moves one company's answers, overrides and relationships to another, and finds those that disagree.
import { takesOverrides } from "../../answers/metric";
import { atOnce } from "../../answers/steps";
import type { Disagreement, Kept, Merge } from "../../api/companies";
import { excused } from "../../files/rules/check-rules";
import { findAnswer, type Sourced } from "../store/answers";
import { loadStructure } from "../store/catalog";
import { companyName } from "../store/companies";
import { allAnswersOfCompany } from "../store/company-answers";
import type { StoredMetric } from "../store/metrics";
import { findOverride, overridesOfCompany } from "../store/overrides";
import { Relationships } from "../store/relationships";
import { type Change, stepper } from "./change";
import { type GivenRow, newWritten, sameAnswer, writeAnswers, writeOverrides, writeRelationships } from "./write-rows";

const MOST_LISTED = 1000;

export interface Merging {
  change: Change;
  from: number;
  into: number;
  keeps: Kept;
  found: Pick<Merge, "moved" | "alike" | "disagreeing" | "answers">;
  /** Relationships between the two, which are dropped. */
  linksBetween: number;
  /** Numbers of related companies that were given without a list, where the other company has one. */
  countsReplaced: number;
}

type Place = Pick<GivenRow, "company" | "year" | "object">;
type Label = Pick<Disagreement, "metric" | "subject" | "object" | "isOverride">;

/** What to write in the remaining company's place, if anything. */
function rowsFor({ found, keeps }: Merging, place: Place, label: Label, from: Sourced, into?: Sourced): GivenRow[] {
  const moving = { ...place, value: from.value, source: from.source ?? "", reason: from.reason ?? "" };
  if (!into) {
    found.moved[label.isOverride ? "overrides" : label.object ? "relationships" : "answers"]++;
    return [moving];
  }
  if (sameAnswer(from.value, into.value)) {
    found.alike++;
    return from.source && !into.source ? [{ ...moving, reason: into.reason ?? moving.reason }] : [];
  }
  if (++found.disagreeing <= MOST_LISTED)
    found.answers.push({
      ...label,
      year: place.year,
      from: from.value,
      into: into.value,
      sourceFrom: from.source,
      sourceInto: into.source,
    });
  return { into: [], from: [moving], skip: [place] }[keeps];
}

/** A rule that the answer broke under its old name only warns, since it was stored that way. */
function checkMoved({ change, from, into }: Merging, metric: StoredMetric, rows: GivenRow[]): void {
  const check = change.checker(metric);
  if (!check) return;
  for (const { value, year, source } of rows) {
    if (value === undefined) continue;
    const subject = { value, year, company: companyName(change.db, into), source: source || undefined };
    const earlier = check({ ...subject, company: companyName(change.db, from) }) ?? [];
    for (const breach of check(subject) ?? []) {
      const isOld = earlier.some(({ rule }) => rule.name === breach.rule.name);
      change.breaches.add(metric.name, "answer", subject, isOld ? excused(breach) : breach);
    }
  }
}

function moveRelationships(merging: Merging, metric: StoredMetric): void {
  const { change, from, into } = merging;
  const { db } = change;
  const relationships = new Relationships(db, metric);
  const merged = (id: number): number => (id === from ? into : id);
  const rows = relationships.involving(from).flatMap(({ subject, year, object, ...stored }): GivenRow[] => {
    const removal = { company: subject, year, object };
    if (subject === into || object === into) {
      merging.linksBetween++;
      return [removal];
    }
    const place = { company: merged(subject), year, object: merged(object) };
    const label = {
      metric: metric.name,
      subject: companyName(db, place.company),
      object: companyName(db, place.object),
    };
    return [removal, ...rowsFor(merging, place, label, stored, relationships.find(place.company, year, place.object))];
  });
  if (rows.length) writeRelationships(change, metric, rows, newWritten());
}

function moveAnswers(merging: Merging, metric: StoredMetric, answers: (Sourced & { year: number })[]): void {
  const { change, from, into } = merging;
  const { db } = change;
  const isOverride = metric.isFormula || undefined;
  const [find, write] = isOverride ? [findOverride, writeOverrides] : [findAnswer, writeAnswers];
  const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
  const rows = answers.flatMap(({ year, ...answer }) => {
    const stored = find(db, metric, into, year);
    if (!relationships?.count(into, year))
      return rowsFor(merging, { company: into, year }, { metric: metric.name, isOverride }, answer, stored);
    if (!sameAnswer(answer.value, stored?.value)) merging.countsReplaced++;
    return [];
  });
  write(change, metric, [...answers.map(({ year }) => ({ company: from, year })), ...rows], newWritten());
  checkMoved(merging, metric, rows);
}

export function moveCells(merging: Merging): void {
  const { change, from, into } = merging;
  const { db } = change;
  const metrics = loadStructure(db).metrics.items;
  const step = stepper(change, "Moving the answers");
  const unlisted = atOnce(allAnswersOfCompany(db, into)).filter(
    ({ metric, year }) => metric.valueType === "Relationship" && !new Relationships(db, metric).count(into, year),
  );
  // First, so that the answers that are left are all researched, and none is a count that follows from a list.
  for (const metric of metrics)
    if (metric.valueType === "Relationship" && !metric.isInverse) moveRelationships(merging, metric);
  for (const { metric, year, value } of unlisted)
    if (!sameAnswer(value, findAnswer(db, metric, into, year)?.value)) merging.countsReplaced++;

  const byMetric = new Map<number, (Sourced & { year: number })[]>();
  for (const { metric, ...answer } of atOnce(allAnswersOfCompany(db, from)))
    if (!metric.isFormula && !byMetric.get(metric.id)?.push(answer)) byMetric.set(metric.id, [answer]);
  for (const metric of metrics) {
    const answers = takesOverrides(metric) ? overridesOfCompany(db, metric, from) : byMetric.get(metric.id);
    step();
    if (answers?.length) moveAnswers(merging, metric, answers);
  }
}
