// Renaming and deleting a metric: the two changes that reach into other formulas' text.
import { metricNameProblem, nameKey, tidyMetricName } from "../../answers/names";
import { listed, quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import { renamedContent } from "../../calculate/renamed-content";
import { existingMetric, RequestError } from "../request-error";
import { loadCatalog } from "../store/catalog";
import { addVersion, currentVersions, usersOf } from "../store/formulas";
import { findMetric, putMetric } from "../store/metrics";
import { listProposals, rewriteProposal } from "../store/proposals";
import { listRules, putRule } from "../store/rules";
import type { Context } from "./change";
import { dropMetric } from "./define-metric";
import { edit } from "./edit";

export function renameMetric(context: Context, actor: string, name: string, written: string): Promise<Effect> {
  return edit(context, { actor, what: `Renamed ${name} to ${written}` }, ({ db }) => {
    const metric = existingMetric(db, name);
    const from = metric.name;
    const to = tidyMetricName(written);
    const problem = metricNameProblem(to);
    if (problem) throw new RequestError(422, problem);
    if ((findMetric(db, to)?.id ?? metric.id) !== metric.id)
      throw new RequestError(409, `A metric named ${quoted(to)} exists already.`);
    const catalog = loadCatalog(db);

    for (const version of currentVersions(db)) {
      const renamed = renamedContent(version, catalog, from, to);
      if (JSON.stringify(renamed) !== JSON.stringify(version))
        addVersion(db, existingMetric(db, version.name), renamed, {
          author: actor,
          note: `${from} was renamed to ${to}`,
        });
    }
    const isIt = (other = ""): boolean => nameKey(other) === nameKey(from);
    for (const proposal of listProposals(db, 0))
      rewriteProposal(db, proposal, (formula) => ({
        ...renamedContent(formula, catalog, from, to),
        name: isIt(formula.name) ? to : formula.name,
      }));
    for (const rule of listRules(db))
      if (isIt(rule.appliesTo.metric))
        putRule(db, rule.name, { ...rule, appliesTo: { ...rule.appliesTo, metric: to } });
    if (metric.inverse) putMetric(db, { ...existingMetric(db, metric.inverse), inverse: to });
    putMetric(db, {
      ...metric,
      name: to,
      formerNames: [...new Set([...(metric.formerNames ?? []), from])].filter((former) => former !== to),
    });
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
      throw new RequestError(
        409,
        `${metric.name} can't be deleted while it is used by ${listed([...new Set(users)])}.`,
      );
    // The inverse goes first, since its counts are told from its other answers by the forward metric's relationships.
    for (const one of metric.isInverse ? both : both.toReversed()) dropMetric(change, one);
  });
}
