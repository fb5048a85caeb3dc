// Single corrections: an answer, a relationship, a metric's properties, a group, the known years, a rule.
import { valueAt } from "../../answers/column";
import { metricNameProblem, nameKey, tidyMetricName } from "../../answers/names";
import { isUnknownText, UNKNOWN, type Value, valueText } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import type { AnswerEdit, MetricProperties } from "../../api/metrics";
import { compileRules, RuleError } from "../../files/rules/compile-rules";
import type { Rule } from "../../files/rules/rule";
import { existingMetric, RequestError } from "../request-error";
import { loadStructure } from "../store/catalog";
import { deleteGroup, ensureCompanies, findCompany, putGroup } from "../store/companies";
import { findMetric, putMetric, type StoredMetric } from "../store/metrics";
import { listRules, putRule } from "../store/rules";
import { setSetting } from "../store/settings";
import { boundFormulas } from "./bound-formulas";
import { applyChange, type Change, type Context } from "./change";
import { countInverse, defineMetric, readAsAnswers } from "./define-metric";
import { recalculate } from "./recalculate";
import { newWritten, writeAnswers, writeRelationships } from "./write-rows";

/** Makes an edit and recalculates what depends on it. */
export function edit(
  context: Context,
  actor: string,
  what: string,
  work: (change: Change) => void,
  validated = false,
): Promise<Effect> {
  return applyChange(context, { actor, what, validated }, async (change) => {
    work(change);
    return change.effect(await recalculate(change));
  });
}

function typedValue({ db }: Change, metric: StoredMetric, given: Value): Value {
  const read = readAsAnswers(metric, [typeof given === "string" ? given.trim() : given]);
  const added = read.metric.options?.filter((option) => !metric.options?.includes(option)) ?? [];
  if (added.length && metric.options?.length && !metric.inferred) {
    throw new RequestError(
      422,
      `${quoted(added[0])} is not an option of ${metric.name}. Its options are ${listed(metric.options.slice(0, 20).map(quoted))}.`,
    );
  }
  if (added.length) putMetric(db, { ...metric, options: read.metric.options, inferred: true });
  return valueAt(read.answers.column, 0);
}

/** As in a file: a plain number is a number, and anything else is text. */
function relationshipValue(given: Value): Value {
  if (typeof given !== "string") return given;
  const text = given.trim() || "Yes";
  return isUnknownText(text)
    ? UNKNOWN
    : String(Number(text)) === text && Number.isFinite(Number(text))
      ? Number(text)
      : text;
}

export function editAnswer(
  context: Context,
  actor: string,
  name: string,
  { company: companyName, year, value: given, source, object: objectName }: AnswerEdit,
): Promise<Effect> {
  const place = [name, companyName, year, ...(objectName ? [objectName] : [])].join(", ");
  const work = (change: Change): void => {
    const { db } = change;
    const metric = existingMetric(db, name);
    if (metric.isFormula)
      throw new RequestError(422, `${metric.name} is calculated. Change its formula or its inputs instead.`);
    if ((metric.valueType === "Relationship") !== (objectName !== undefined)) {
      throw new RequestError(
        422,
        objectName
          ? `${metric.name} is not a relationship metric.`
          : `${metric.name} counts related companies. Name the related company.`,
      );
    }
    const names = objectName ? [companyName, objectName] : [companyName];
    const stranger = given === null && names.find((one) => findCompany(db, one) === undefined);
    if (stranger) throw new RequestError(404, `There is no company named ${quoted(stranger)}.`);
    const [company, object] = ensureCompanies(db, names);
    if (objectName) {
      writeRelationships(
        change,
        metric,
        [{ company, year, object, source, value: given === null ? undefined : relationshipValue(given) }],
        newWritten(),
      );
      return;
    }
    const value = given === null ? undefined : typedValue(change, metric, given);
    writeAnswers(change, metric, [{ company, year, value, source }], newWritten());
    const subject =
      value === undefined ? undefined : { value, year, company: companyName, source: source || undefined };
    if (subject)
      for (const breach of change.checker(metric)?.(subject) ?? [])
        change.breaches.add(metric.name, "answer", subject, breach);
  };
  return edit(context, actor, given === null ? `Removed ${place}` : `Set ${place} to ${valueText(given)}`, work, true);
}

export function editMetric(
  context: Context,
  actor: string,
  name: string,
  { create, inverse, ...properties }: MetricProperties,
): Promise<Effect> {
  return edit(context, actor, `Set the properties of ${name}`, (change) => {
    const existing = findMetric(change.db, name);
    if (existing && create) throw new RequestError(409, `A metric named ${quoted(existing.name)} exists already.`);
    if (existing?.isFormula)
      throw new RequestError(422, `${existing.name} is a formula. Its properties are saved with it, in the editor.`);
    const newInverse =
      properties.valueType === "Relationship" && !existing?.inverse && inverse ? tidyMetricName(inverse) : undefined;
    const problem = (!existing && metricNameProblem(name)) || (newInverse && metricNameProblem(newInverse));
    if (problem) throw new RequestError(422, problem);
    if (newInverse && (findMetric(change.db, newInverse) || nameKey(newInverse) === nameKey(name)))
      throw new RequestError(409, `The name ${quoted(newInverse)} is taken.`);
    const kept = existing?.valueType === properties.valueType ? existing.options : undefined;
    const options = properties.valueType.endsWith("Category") ? (properties.options ?? kept) : undefined;
    const inferred = properties.options?.length ? undefined : existing?.inferred;
    const metric = defineMetric(change, {
      name: tidyMetricName(name),
      ...existing,
      ...properties,
      options,
      inferred,
      inverse: existing?.inverse ?? newInverse,
    });
    if (newInverse)
      countInverse(
        change,
        defineMetric(change, { name: newInverse, valueType: "Relationship", inverse: metric.name, isInverse: true }),
      );
  });
}

export function editGroup(
  context: Context,
  actor: string,
  name: string,
  { companies, addCompanies }: { companies: string[]; addCompanies?: boolean },
): Promise<Effect> {
  return edit(context, actor, `Set the members of the group ${name}`, ({ db }) => {
    const strangers = addCompanies ? [] : companies.filter((company) => findCompany(db, company) === undefined);
    if (strangers.length)
      throw new RequestError(422, `There is no company named ${listed(strangers.slice(0, 5).map(quoted), "or")}.`, {
        strangers,
      });
    if (findCompany(db, name) !== undefined)
      throw new RequestError(409, `${quoted(name)} is a company's name. Give the group another.`);
    putGroup(db, name, ensureCompanies(db, companies));
  });
}

export function removeGroup(context: Context, actor: string, name: string): Promise<Effect> {
  return edit(context, actor, `Deleted the group ${name}`, ({ db }) => {
    if (!loadStructure(db).groups.get(name)) throw new RequestError(404, `There is no group named ${quoted(name)}.`);
    const isIt = (other = ""): boolean => nameKey(other) === nameKey(name);
    const users = boundFormulas(db).filter(
      ({ metric, references }) =>
        isIt(metric.applicability?.group) ||
        references.some(({ company }) => company.kind === "group" && isIt(company.group.name)),
    );
    if (users.length)
      throw new RequestError(
        409,
        `The group can't be deleted while it is used by ${listed(users.map(({ metric }) => metric.name))}.`,
      );
    deleteGroup(db, name);
  });
}

/** With no years, they run from the first answer to the last. */
export function setYears(context: Context, actor: string, years: number[]): Promise<Effect> {
  const sorted = [...new Set(years)].sort((a, b) => a - b);
  return edit(context, actor, `Set the known years to ${sorted.join(", ") || "those with answers"}`, ({ db }) =>
    setSetting(db, "years", sorted.length ? sorted : undefined),
  );
}

/** Without `rule`, it is removed. */
export function editRule(context: Context, actor: string, name: string, rule?: Rule): Promise<Effect> {
  return edit(context, actor, `${rule ? "Set" : "Deleted"} the rule ${name}`, ({ db }) => {
    if (!rule && !listRules(db).some((known) => nameKey(known.name) === nameKey(name)))
      throw new RequestError(404, `There is no rule named ${quoted(name)}.`);
    if (rule?.appliesTo.metric) existingMetric(db, rule.appliesTo.metric);
    try {
      compileRules(rule ? [rule] : []);
    } catch (thrown) {
      throw thrown instanceof RuleError ? new RequestError(422, thrown.message) : thrown;
    }
    putRule(db, name, rule);
  });
}
