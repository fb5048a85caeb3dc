// Calculates a set of formulas from nothing, in dependency order, all in memory.
import type { AnswerSource, Column } from "../../answers/column";
import { type Analysis, analyse } from "../../formula/analyse";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Data } from "../gather/gather";
import { metricsRead } from "../gather/readings";
import { answersOf, type Calculated, type CalculateOptions, calculate, type Refusal, refusalsIn } from "./calculate";
import { dependencyOrder, dependencyRefusal } from "./dependency-order";
import type { Notice } from "./peer-notices";

export interface FormulaResult {
  name: string;
  analysis: Analysis;
  /** Empty unless the formula is refused. */
  refusals: Refusal[];
  calculated?: Calculated;
}

/**
 * `texts` holds each formula under its metric's name in the catalog. The source's answers to a hybrid one are its
 * overrides. A caller may mark rows of a result as failed before it asks for the next one; later formulas then don't
 * see them.
 */
export async function* calculateFormulas(
  sandbox: Sandbox,
  texts: ReadonlyMap<string, string>,
  { catalog, source }: Data,
  onSlow?: (name: string, notice: Notice) => void,
): AsyncGenerator<FormulaResult> {
  const analyses = new Map([...texts].map(([name, text]) => [name, analyse(text, catalog)]));
  const uses = new Map([...analyses].map(([name, { scanned }]) => [name, metricsRead(scanned.references).answers]));
  const used = new Set([...uses.values()].flat());
  const { order, loops } = dependencyOrder(uses);
  const columns = new Map<string, Column>();
  const refused = new Set<string>();
  const withResults: AnswerSource = {
    answers: (metric) => columns.get(metric) ?? source.answers(metric),
    relationships: (metric) => source.relationships(metric),
  };

  for (const name of order) {
    const analysis = analyses.get(name) as Analysis;
    const { program } = analysis;
    const refusal = program && dependencyRefusal(program, loops.get(name), (metric) => refused.has(metric));
    const { applicability, hybrid } = catalog.metrics.get(name) ?? {};
    const overrides = hybrid ? source.answers(name) : undefined;
    const options: CalculateOptions = {
      applicability,
      overrides,
      shortcuts: "checked",
      onSlow: (notice: Notice): void => onSlow?.(name, notice),
    };
    const result =
      program && (refusal ? { refusal } : await calculate(sandbox, program, { catalog, source: withResults }, options));
    if (result && !("refusal" in result)) {
      yield { name, analysis, refusals: [], calculated: result };
      if (used.has(name)) columns.set(name, answersOf(result));
    } else {
      refused.add(name);
      yield { name, analysis, refusals: result ? [result.refusal] : refusalsIn(analysis) };
    }
  }
}
