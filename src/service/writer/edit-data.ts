// Single edits: a metric's properties, a group, the known years.
import { metricNameProblem, nameKey, tidyMetricName } from "../../answers/names";
import { atOnce } from "../../answers/steps";
import { listed, quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import type { MetricProperties } from "../../api/metrics";
import type { TableQuery } from "../../api/tables";
import { ConflictError, NotFoundError, RefusedError } from "../errors";
import { standingsOf } from "../reports/standings";
import { loadStructure } from "../store/catalog";
import { deleteGroup, ensureCompanies, findCompany, putGroup } from "../store/companies";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { findMetric, putMetric } from "../store/metrics";
import { setSetting } from "../store/settings";
import { boundFormulas, usersOfGroup } from "./bound-formulas";
import type { Context } from "./change";
import { countInverse, defineMetric } from "./define-metric";
import { edit } from "./edit";

export function editMetric(
  context: Context,
  actor: string,
  name: string,
  { create, inverse, ...properties }: MetricProperties,
  { trial = false } = {},
): Promise<Effect> {
  return edit(context, { actor, what: `Set the properties of ${name}`, trial, undoRole: "reviewer" }, (change) => {
    const existing = findMetric(change.db, name);
    if (existing && create) throw new ConflictError(`A metric named ${quoted(existing.name)} exists already.`);
    if (existing?.isFormula)
      throw new RefusedError(`${existing.name} is a formula. Its properties are saved with it, in the editor.`);
    const newInverse =
      properties.valueType === "Relationship" && !existing?.inverse && inverse ? tidyMetricName(inverse) : undefined;
    const problem = (!existing && metricNameProblem(name)) || (newInverse && metricNameProblem(newInverse));
    if (problem) throw new RefusedError(problem);
    if (newInverse && (findMetric(change.db, newInverse) || nameKey(newInverse) === nameKey(name)))
      throw new ConflictError(`The name ${quoted(newInverse)} is taken.`);
    const kept = existing?.valueType === properties.valueType ? existing.options : undefined;
    const given = properties.options && [...new Set(properties.options)];
    const options = properties.valueType.endsWith("Category") ? (given ?? kept) : undefined;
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

export function setDecimals(context: Context, actor: string, name: string, decimals?: number): Promise<Effect> {
  return edit(context, { actor, what: `Set the decimals that ${name} shows`, undoRole: "reviewer" }, ({ db }) => {
    putMetric(db, { ...existingMetric(db, name), decimals });
  });
}

export function editGroup(
  context: Context,
  actor: string,
  name: string,
  { companies, addCompanies }: { companies: string[]; addCompanies?: boolean },
): Promise<Effect> {
  return edit(context, { actor, what: `Set the members of the group ${name}`, undoRole: "reviewer" }, ({ db }) => {
    const strangers = addCompanies ? [] : companies.filter((company) => findCompany(db, company) === undefined);
    if (strangers.length)
      throw new RefusedError(`There is no company named ${listed(strangers.slice(0, 5).map(quoted), "or")}.`, {
        strangers,
      });
    refuseCompanyName(db, name);
    putGroup(db, name, ensureCompanies(db, companies));
  });
}

function refuseCompanyName(db: Db, name: string): void {
  if (findCompany(db, name) !== undefined)
    throw new ConflictError(`${quoted(name)} is a company's name. Give the group another.`);
}

/** A new group of the companies that a league table shows. */
export function keepAsGroup(context: Context, actor: string, name: string, query: TableQuery): Promise<Effect> {
  return edit(
    context,
    { actor, what: `Kept a league table's companies as the group ${name}`, undoRole: "reviewer" },
    ({ db }) => {
      if (loadStructure(db).groups.get(name)) throw new ConflictError(`A group named ${quoted(name)} exists already.`);
      refuseCompanyName(db, name);
      const { order } = atOnce(standingsOf(db, query));
      if (!order.length) throw new RefusedError("The table shows no company.");
      putGroup(db, name, order);
    },
  );
}

export function removeGroup(context: Context, actor: string, name: string): Promise<Effect> {
  return edit(context, { actor, what: `Deleted the group ${name}`, undoRole: "reviewer" }, ({ db }) => {
    if (!loadStructure(db).groups.get(name)) throw new NotFoundError(`There is no group named ${quoted(name)}.`);
    const users = usersOfGroup(boundFormulas(db), name);
    if (users.length) throw new ConflictError(`The group can't be deleted while it is used by ${listed(users)}.`);
    deleteGroup(db, name);
  });
}

/** With no years, they run from the first answer to the last. */
export function setYears(context: Context, actor: string, years: number[]): Promise<Effect> {
  const sorted = [...new Set(years)].sort((a, b) => a - b);
  const what = `Set the known years to ${sorted.join(", ") || "those with answers"}`;
  return edit(context, { actor, what, undoRole: "admin" }, ({ db }) =>
    setSetting(db, "years", sorted.length ? sorted : undefined),
  );
}
