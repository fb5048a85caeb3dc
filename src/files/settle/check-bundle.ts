import { valueAt } from "../../answers/column";
import { placeOf } from "../problems";
import { type BreachTally, checkerFor, excused, type Validator } from "../rules/check-rules";
import type { Rule, RuleSubject } from "../rules/rule";
import type { Bundle } from "./bundle";

/**
 * Checks the researched answers of a bundle. An export may hold answers that are older than a rule which blocks them.
 * They only get a warning, unless `holdsAgainst` says that the rule stands where they go, and they are new there.
 */
export function checkBundle(
  { metrics, companies, exports }: Bundle,
  rules: readonly Rule[],
  validators: readonly Validator[],
  tally: BreachTally,
  holdsAgainst: (rule: Rule, metric: string, subject: RuleSubject) => boolean = () => false,
): void {
  for (const { metric, answers } of metrics) {
    const check = checkerFor(metric, rules, validators);
    const { column } = answers;
    for (let row = 0; check && row < column.codes.length; row++) {
      const subject = {
        value: valueAt(column, row),
        year: column.years[row],
        company: companies[column.companies[row]],
        source: answers.sourceAt(row),
      };
      for (const breach of check(subject) ?? []) {
        const isExcused =
          exports.size > 0 &&
          exports.has(answers.placeAt(row).file) &&
          !holdsAgainst(breach.rule, metric.name, subject);
        tally.add(metric.name, "answer", subject, isExcused ? excused(breach) : breach, () =>
          placeOf(answers.placeAt(row)),
        );
      }
    }
  }
}
