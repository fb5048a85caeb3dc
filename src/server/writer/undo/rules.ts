// Undoing rules. One for a single metric comes back for that metric, whatever it is named today.
import { nameKey } from "../../../answers/names";
import type { Rule } from "../../../files/rules/rule";
import type { NamesSince } from "../../names-since";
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
