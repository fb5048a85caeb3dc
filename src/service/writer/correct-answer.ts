// The correction of one answer or relationship, and the override of one result.
import { valueAt } from "../../answers/column";
import { farYearWarnings } from "../../answers/far-years";
import { isUnknownText, UNKNOWN, type Value, valueText } from "../../answers/values";
import { formatNumber, formatValue, listed, quoted, shortened } from "../../answers/wording";
import type { Effect } from "../../api/common";
import type { AnswerEdit, Correction } from "../../api/metrics";
import { rangeOf } from "../../calculate/explain/rating-notices";
import type { RuleSubject } from "../../files/rules/rule";
import { RefusedError } from "../errors";
import { unscoredWarnings } from "../reports/unscored";
import { answerCount, answersByYear, findAnswer, hasYear } from "../store/answers";
import { answerColumn } from "../store/columns";
import { ensureCompanies } from "../store/companies";
import type { Db } from "../store/database";
import { existingCompany, existingMetric } from "../store/existing";
import { putMetric, type StoredMetric } from "../store/metrics";
import { findOverride } from "../store/overrides";
import { Relationships } from "../store/relationships";
import type { Change, Context } from "./change";
import { readAsAnswers } from "./define-metric";
import { edit } from "./edit";
import { newWritten, writeAnswers, writeOverrides, writeRelationships } from "./write-rows";

function typedValue({ db }: Change, metric: StoredMetric, given: Value): { value: Value; newOptions: string[] } {
  const read = readAsAnswers(metric, [typeof given === "string" ? given.trim() : given]);
  const added = read.metric.options?.filter((option) => !metric.options?.includes(option)) ?? [];
  if (added.length && metric.options?.length && !metric.inferred) {
    throw new RefusedError(
      `${quoted(added[0])} is not an option of ${metric.name}. Its options are ${listed(metric.options.slice(0, 20).map(quoted))}.`,
    );
  }
  if (added.length) putMetric(db, { ...metric, options: read.metric.options, inferred: true });
  return { value: valueAt(read.answers.column, 0), newOptions: added };
}

/** As in a file: a plain number is a number, and anything else is text. */
function untypedValue(given: Value): Value {
  if (typeof given !== "string") return Array.isArray(given) && !given.length ? "Yes" : given;
  const text = given.trim() || "Yes";
  return isUnknownText(text)
    ? UNKNOWN
    : String(Number(text)) === text && Number.isFinite(Number(text))
      ? Number(text)
      : text;
}

function override(change: Change, metric: StoredMetric, edited: AnswerEdit): Omit<Correction, keyof Effect> {
  const { db } = change;
  const { company: name, year, value: given, reason } = edited;
  const source = edited.source?.trim();
  if (given !== null && !(source && reason) && !change.isTrial)
    throw new RefusedError("An override needs a source and a reason.");
  const company = given === null ? existingCompany(db, name) : ensureCompanies(db, [name])[0];
  const before = findAnswer(db, metric, company, year)?.value;
  if (given === null) {
    const removed = findOverride(db, metric, company, year);
    if (!removed)
      throw new RefusedError(`${metric.name} has no override for ${name}, ${year}. Its results can't be removed.`);
    writeOverrides(change, metric, [{ company, year }], newWritten());
    return { before, after: removed.calculated, newOptions: [], warnings: [] };
  }
  // Results of mixed kinds, or none yet, say nothing of what an override may be.
  const isOpen = metric.valueType === "Free Text" || !answerCount(db, metric);
  const { column } = readAsAnswers(isOpen ? { ...metric, valueType: "Free Text" } : metric, [
    typeof given === "string" ? given.trim() : given,
  ]).answers;
  const value = isOpen ? untypedValue(given) : valueAt(column, 0);
  const warnings = [...yearWarnings(db, metric, year), ...rangeWarnings(db, metric, value)];
  writeOverrides(change, metric, [{ company, year, value, source, reason }], newWritten());
  checkAnswer(change, metric, { value, year, company: name, source });
  return { before, after: value, newOptions: [], warnings };
}

/** 75 for 7.5 would put a company at the top of a ranking. */
function rangeWarnings(db: Db, metric: StoredMetric, value: Value): string[] {
  const range = typeof value === "number" ? rangeOf(answerColumn(db, metric)) : undefined;
  if (!range || (Number(value) >= range.lowest && Number(value) <= range.highest)) return [];
  return [
    `${formatValue(value)} lies outside the metric's answers, which run from ${formatNumber(range.lowest)} to ${formatNumber(range.highest)}.`,
  ];
}

function yearWarnings(db: Db, metric: StoredMetric, year: number): string[] {
  return hasYear(db, metric, year)
    ? []
    : farYearWarnings(answersByYear(db), new Map([[year, 1]])).map(({ message }) => message);
}

function checkAnswer(change: Change, metric: StoredMetric, subject: RuleSubject): void {
  for (const breach of change.checker(metric)?.(subject) ?? [])
    change.breaches.add(metric.name, "answer", subject, breach);
}

function correct(change: Change, name: string, edited: AnswerEdit): Omit<Correction, keyof Effect> {
  const { db } = change;
  const { company: companyName, year, value: given, object: objectName } = edited;
  const source = edited.source?.trim();
  const metric = existingMetric(db, name);
  if (metric.isFormula && !metric.hybrid)
    throw new RefusedError(
      `${metric.name} is calculated. Change its formula or its inputs instead, or save it as a hybrid, which takes overrides.`,
    );
  if ((metric.valueType === "Relationship") !== (objectName !== undefined)) {
    throw new RefusedError(
      objectName
        ? `${metric.name} is not a relationship metric.`
        : `${metric.name} counts related companies. Name the related company.`,
    );
  }
  if (metric.isFormula) return override(change, metric, edited);
  const names = objectName ? [companyName, objectName] : [companyName];
  if (given === null) for (const one of names) existingCompany(db, one);
  const [company, object] = ensureCompanies(db, names);
  const warnings = given === null ? [] : yearWarnings(db, metric, year);
  if (objectName) {
    const before = new Relationships(db, metric).find(company, year, object)?.value;
    const value = given === null ? undefined : untypedValue(given);
    writeRelationships(change, metric, [{ company, year, object, source, value }], newWritten());
    return { before, after: value, newOptions: [], warnings };
  }
  const before = findAnswer(db, metric, company, year)?.value;
  const { value, newOptions = [] } = given === null ? {} : typedValue(change, metric, given);
  writeAnswers(change, metric, [{ company, year, value, source }], newWritten());
  if (value !== undefined)
    checkAnswer(change, metric, { value, year, company: companyName, source: source || undefined });
  return { before, after: value, newOptions, warnings: [...warnings, ...unscoredWarnings(db, metric, newOptions)] };
}

export function editAnswer(
  context: Context,
  actor: string,
  name: string,
  edited: AnswerEdit,
  { trial = false } = {},
): Promise<Correction> {
  const { company, year, value, object, reason } = edited;
  const place = [name, company, year, ...(object ? [object] : [])].join(", ");
  // `store/corrections.ts` knows a correction by the first word.
  const what = value === null ? `Removed ${place}` : `Set ${place} to ${shortened(valueText(value), 200)}`;
  return edit(context, { actor, what, reason, trial, validated: !trial, undoRole: "reviewer" }, (change) =>
    correct(change, name, edited),
  );
}
