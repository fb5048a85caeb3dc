// Renaming and deleting a metric.
import { metricNameProblem, nameKey, tidyMetricName } from "../../answers/names";
import { listed, quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import { applies } from "../../files/rules/rule";
import { ConflictError, RefusedError } from "../errors";
import { existingMetric } from "../store/existing";
import { usersOf } from "../store/formulas";
import { findMetric, putMetric } from "../store/metrics";
import { listRules, putRule } from "../store/rules";
import type { Context } from "./change";
import { dropMetric } from "./define-metric";
import { edit } from "./edit";
import { storedBreaches } from "./edit-rule";

/**
 * Formulas and proposals follow the name in `keep-meanings.ts`. The effect's breaches are the stored answers that
 * break a rule which the new name brings. They stay, as they do when a rule is added.
 */
export function renameMetric(context: Context, actor: string, name: string, written: string): Promise<Effect> {
  const from = existingMetric(context.db, name).name;
  const to = tidyMetricName(written);
  const rename = { note: `${from} was renamed to ${to}` };
  return edit(context, { actor, what: `Renamed ${name} to ${written}`, rename }, (change) => {
    const { db } = change;
    const metric = existingMetric(db, name);
    const problem = metricNameProblem(to);
    if (problem) throw new RefusedError(problem);
    if ((findMetric(db, to)?.id ?? metric.id) !== metric.id)
      throw new ConflictError(`A metric named ${quoted(to)} exists already.`);
    const earlierRules = new Set(listRules(db).flatMap((rule) => (applies(rule, metric) ? rule.name : [])));
    for (const rule of listRules(db))
      if (nameKey(rule.appliesTo.metric ?? "") === nameKey(from))
        putRule(db, rule.name, { ...rule, appliesTo: { ...rule.appliesTo, metric: to } });
    if (metric.inverse) putMetric(db, { ...existingMetric(db, metric.inverse), inverse: to });
    const renamed = putMetric(db, {
      ...metric,
      name: to,
      formerNames: [...new Set([...(metric.formerNames ?? []), from])].filter((former) => former !== to),
    });
    const otherRules = listRules(db).filter((rule) => !earlierRules.has(rule.name));
    return { breaches: storedBreaches(change, otherRules, [renamed]) };
  });
}

/** A relationship metric goes together with its inverse. */
export function removeMetric(context: Context, actor: string, name: string): Promise<Effect> {
  return edit(context, { actor, what: `Deleted the metric ${name}`, undoRole: "admin" }, (change) => {
    const { db } = change;
    const metric = existingMetric(db, name);
    const both = metric.inverse ? [metric, existingMetric(db, metric.inverse)] : [metric];
    const users = both.flatMap((one) => usersOf(db, one.name)).filter((user) => user !== metric.name);
    if (users.length)
      throw new ConflictError(`${metric.name} can't be deleted while it is used by ${listed([...new Set(users)])}.`);
    // The inverse goes first, since its counts are told from its other answers by the forward metric's relationships.
    for (const one of metric.isInverse ? both : both.toReversed()) dropMetric(change, one);
  });
}
