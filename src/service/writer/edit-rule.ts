import { nameKey } from "../../answers/names";
import { quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import { type BreachGroup, BreachTally } from "../../files/rules/check-rules";
import { applies, type Rule } from "../../files/rules/rule";
import { NotFoundError } from "../errors";
import { sourcedAnswers } from "../store/answers";
import { loadCompanies } from "../store/companies";
import { existingMetric } from "../store/existing";
import { listMetrics, type StoredMetric } from "../store/metrics";
import { listRules, putRule } from "../store/rules";
import { type Change, type Context, stepper } from "./change";
import { edit } from "./edit";
import { refuseUnusable } from "./usable-rules";

/** Beyond so many groups, each keeps one example. */
const MOST_GROUPS_IN_FULL = 100;

export function addRules({ db }: Change, rules: Rule[]): void {
  refuseUnusable(rules);
  for (const rule of rules) putRule(db, rule.name, rule);
}

/** The stored answers of these metrics that break one of these rules. */
export function storedBreaches(change: Change, rules: Rule[], metrics: StoredMetric[]): BreachGroup[] {
  const { db } = change;
  const tally = new BreachTally();
  const companies = loadCompanies(db);
  const step = stepper(change, "Checking the stored answers");
  const ruleNames = new Set(rules.map(({ name }) => name));
  for (const metric of metrics) {
    const isRuled = rules.some((rule) => applies(rule, metric));
    const check = isRuled ? change.checker(metric, metric.isFormula) : undefined;
    for (const answer of check ? sourcedAnswers(db, metric) : []) {
      step();
      const subject = { ...answer, company: companies.nameOf(answer.company) };
      for (const breach of check?.(subject) ?? [])
        if (ruleNames.has(breach.rule.name))
          tally.add(metric.name, metric.isFormula ? "result" : "answer", subject, breach);
    }
  }
  return tally
    .list()
    .map((group, at) => (at < MOST_GROUPS_IN_FULL ? group : { ...group, examples: group.examples.slice(0, 1) }));
}

/** The effect's breaches are the stored answers that break the rule. They stay, also if it blocks. */
export function setRule(context: Context, actor: string, rule: Rule): Promise<Effect> {
  return edit(context, { actor, what: `Set the rule ${rule.name}`, undoRole: "admin" }, (change) => {
    if (rule.appliesTo.metric) existingMetric(change.db, rule.appliesTo.metric);
    addRules(change, [rule]);
    return { breaches: storedBreaches(change, [rule], listMetrics(change.db)) };
  });
}

export function removeRule(context: Context, actor: string, name: string): Promise<Effect> {
  return edit(context, { actor, what: `Deleted the rule ${name}`, undoRole: "admin" }, ({ db }) => {
    if (!listRules(db).some((known) => nameKey(known.name) === nameKey(name)))
      throw new NotFoundError(`There is no rule named ${quoted(name)}.`);
    putRule(db, name);
  });
}
