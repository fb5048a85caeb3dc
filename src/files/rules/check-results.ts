import type { Companies } from "../../answers/catalog";
import { answerAt, type Calculated } from "../../calculate/run/calculate";
import type { Breach, Checker } from "./check-rules";
import type { RuleSubject } from "./rule";

/** Checks the results from row `from` up to row `to`. */
export function checkResults(
  { gathered, outcomes }: Calculated,
  companies: Companies,
  check: Checker,
  onBreach: (row: number, subject: RuleSubject, breach: Breach) => void,
  [from, to] = [0, gathered.companies.length],
): void {
  for (let row = from; row < to; row++) {
    const value = answerAt(outcomes, row);
    if (value === undefined) continue;
    const subject = { value, year: gathered.years[row], company: companies.nameOf(gathered.companies[row]) };
    for (const breach of check(subject) ?? []) onBreach(row, subject, breach);
  }
}
