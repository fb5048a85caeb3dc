// Undoing rules. One for a single metric comes back for that metric, whatever it is named today.
import { nameKey } from "../../../answers/names";
import { applies, describeTarget, type Rule } from "../../../files/rules/rule";
import type { NamesSince } from "../../history/names-since";
import { metricWithId } from "../../store/metrics";
import { namingEntriesAfter } from "../../store/name-history";
import { partsOfKind } from "../../store/outline";
import { listRules, putRule } from "../../store/rules";
import { isAsLeft, type Undoing } from "./undoing";

function withTodaysMetric(rule: Rule | undefined, names: NamesSince): Rule | undefined {
  const written = rule?.appliesTo.metric;
  const metric = written ? names.metric(written) : undefined;
  if (!rule || !written || !metric || nameKey(metric.name) === nameKey(written)) return rule;
  return { ...rule, appliesTo: { ...rule.appliesTo, metric: metric.name } };
}

/** A rename rewrites a rule's metric even if it changes only the case. */
function comparable(rule: Rule | undefined): unknown {
  if (!rule) return undefined;
  const { name, appliesTo, severity, schema } = rule;
  return [name, { ...appliesTo, metric: nameKey(appliesTo.metric ?? "") }, severity, schema];
}

/** A deleted metric's rule waits for the next metric of that name, and may have left with that one. Tells of these. */
export function describeLostRules({ change: { db }, entry, parts }: Undoing): string[] {
  const returned = partsOfKind(parts, "metric").flatMap(({ key, after }) =>
    after ? [] : (metricWithId(db, Number(key)) ?? []),
  );
  if (!returned.length) return [];
  const laterParts = namingEntriesAfter(db, entry.id, []).flatMap((later) => partsOfKind(later.parts, "rule"));
  return listRules(db).flatMap((rule) => {
    const earlier = laterParts.find(({ key }) => key === nameKey(rule.name))?.before;
    const metric = earlier?.appliesTo.metric ? returned.find((one) => applies(earlier, one)) : undefined;
    if (!metric || applies(rule, metric)) return [];
    return `${metric.name} comes back without the rule ${rule.name}, which now applies to ${describeTarget(rule)}. Add a rule under Data → Rules if it needs one.`;
  });
}

export function restoreRules(undoing: Undoing): void {
  const { change, names, conflicts } = undoing;
  for (const part of partsOfKind(undoing.parts, "rule")) {
    const name = (part.before ?? part.after)?.name ?? "";
    const stored = listRules(change.db).find((rule) => nameKey(rule.name) === part.key);
    const before = withTodaysMetric(part.before, names.before);
    const after = withTodaysMetric(part.after, names.after);
    const states = { before: comparable(before), after: comparable(after) };
    if (!isAsLeft(undoing, `The rule ${name}`, comparable(stored), states)) continue;
    const metric = part.before?.appliesTo.metric;
    const isMetricGone = metric && names.before.past.metrics.get(metric) && !names.before.metric(metric);
    if (isMetricGone)
      conflicts.push(
        `The rule ${name} can't come back, since its metric ${metric} has been deleted. First undo that deletion.`,
      );
    else putRule(change.db, name, before);
  }
}
