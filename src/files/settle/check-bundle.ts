import { valueAt } from "../../answers/column";
import { placeOf } from "../problems";
import { type BreachTally, checkerFor, type Validator } from "../rules/check-rules";
import type { Rule } from "../rules/rule";
import type { Bundle } from "./bundle";

/** Checks the researched answers of a bundle. */
export function checkBundle(
  { metrics, companies }: Bundle,
  rules: readonly Rule[],
  validators: readonly Validator[],
  tally: BreachTally,
): void {
  for (const { metric, answers, formula } of metrics) {
    const check = formula ? undefined : checkerFor(metric, rules, validators);
    const { column } = answers;
    for (let row = 0; check && row < column.codes.length; row++) {
      const subject = {
        value: valueAt(column, row),
        year: column.years[row],
        company: companies[column.companies[row]],
        source: answers.sourceAt(row),
      };
      for (const breach of check(subject) ?? [])
        tally.add(metric.name, "answer", subject, breach, () => placeOf(answers.placeAt(row)));
    }
  }
}
