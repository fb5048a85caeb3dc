// Calculates a workspace's formulas in dependency order, and holds their results to its rules.
import { quoted } from "../answers/wording";
import { valueTypeOfOutcomes } from "../calculate/run/calculate";
import { calculateFormulas, type FormulaResult } from "../calculate/run/formula-set";
import type { Notice } from "../calculate/run/peer-notices";
import { checkResults } from "../files/rules/check-results";
import { type BreachGroup, BreachTally, checkerFor } from "../files/rules/check-rules";
import type { BundleMetric } from "../files/settle/bundle";
import type { Sandbox } from "../sandbox/sandbox";
import type { Workspace } from "./workspace";

export interface CheckedResult extends FormulaResult {
  formula: NonNullable<BundleMetric["formula"]>;
  breaches: BreachGroup[];
}

/** Takes remarks that are no part of the results, such as that a formula will be slow. */
export type Tell = (remark: string) => void;

/** A result that breaks a blocking rule becomes that row's error. */
export async function* calculateWorkspace(
  sandbox: Sandbox,
  workspace: Workspace,
  tell: Tell = () => {},
): AsyncGenerator<CheckedResult> {
  const { bundle, catalog, validators, asked } = workspace;
  const formulas = new Map(
    bundle.metrics.flatMap(({ metric, formula }) => (formula ? [[metric.name, formula] as const] : [])),
  );
  const texts = new Map([...formulas].map(([name, { text }]) => [name, text]));
  const onSlow = (name: string, { line, message }: Notice): void =>
    tell(`Calculating ${name}, line ${line}: ${message}`);
  for await (const result of calculateFormulas(sandbox, texts, workspace, onSlow)) {
    const { name, calculated } = result;
    if (calculated?.mismatch) tell(`${name}: ${calculated.mismatch}`);
    const tally = new BreachTally();
    const metric = calculated && {
      name,
      unit: catalog.metrics.get(name)?.unit,
      valueType: valueTypeOfOutcomes(calculated.outcomes),
    };
    const check = metric && checkerFor(metric, bundle.rules, validators, true);
    if (calculated && check) {
      checkResults(calculated, catalog.companies, check, (row, subject, breach) => {
        tally.add(name, "result", subject, breach);
        if (breach.rule.severity !== "block") return;
        calculated.outcomes.set(row, {
          kind: "failed",
          line: result.analysis.program?.lastLine,
          message: `${breach.message} (rule ${quoted(breach.rule.name)})`,
        });
      });
    }
    if (asked.has(name)) yield { ...result, formula: formulas.get(name) ?? { text: "" }, breaches: tally.list() };
  }
}
