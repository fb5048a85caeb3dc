// What can be said of a text without running it.
import { type MetricSummary, titleOf } from "../../answers/metric";
import { metricsRead, referenceKey } from "../../calculate/gather/readings";
import { dependencyOrder, dependencyProblem } from "../../calculate/run/dependency-order";
import type { Analysis } from "../../formula/analyse";
import type { Program } from "../../formula/compile/program";
import { isAmongPeers, peerMetricsOf } from "../../formula/syntax/company-option";
import { type Diagnostic, error } from "../../formula/syntax/diagnostic";
import {
  answerMetricsOf,
  describeReference,
  isResultYear,
  listDepthOf,
  type Reference,
} from "../../formula/syntax/references";
import { withFullNames } from "../../formula/syntax/rewrite";
import type { LoadedCatalog } from "../data/data-cache";
import { reusedNameWarnings } from "../data/reused-names";
import type { Edit, Reading, ReferenceView } from "../messages";

function viewOf(reference: Reference): ReferenceView {
  const { written, metric, company } = reference;
  return {
    written,
    metric: metric as MetricSummary,
    label: describeReference(reference),
    key: referenceKey(reference),
    lists: listDepthOf(reference),
    peersBy: isAmongPeers(company) ? peerMetricsOf(company).map(({ name }) => titleOf(name)) : undefined,
  };
}

/** A loop of formulas, or an input whose own formula is refused. */
function dependencyErrors(name: string, references: Reference[], { metrics, uses }: LoadedCatalog): Diagnostic[] {
  if (!references.flatMap(answerMetricsOf).some(({ isFormula }) => isFormula)) return [];
  const own = metrics.get(name)?.name;
  const all = new Map(Object.entries(uses));
  const loop = own ? dependencyOrder(all.set(own, metricsRead(references).answers)).loops.get(own) : undefined;
  const problem = dependencyProblem(references, loop, (input) => metrics.get(input)?.refusal !== undefined);
  return problem ? [error(problem.reference, problem.message)] : [];
}

function javascriptOf({ plainBody, parameters, references, text }: Program): string {
  const legend = references.map(
    ({ from, to }, index) => `// ${parameters[index]} is ${text.slice(from, to).replace(/\s+/g, " ")}\n`,
  );
  const indented = plainBody.replace(/^(?=.)/gm, "  ");
  return `${legend.join("")}function (${parameters.join(", ")}) {\n${indented.trimEnd()}\n}`;
}

export function read(
  edit: Edit,
  analysis: Analysis,
  catalog: LoadedCatalog,
): { reading: Reading; program?: Program; views: ReferenceView[] } {
  const { name, text, shortNames } = edit;
  const { references } = analysis.scanned;
  const errors = dependencyErrors(name, references, catalog);
  const program = errors.length ? undefined : analysis.program;
  const views = references.map(viewOf);
  const reading: Reading = {
    text,
    fullText: analysis.scanned.tokens.length ? withFullNames(text, catalog, shortNames) : text,
    diagnostics: [...errors, ...reusedNameWarnings(edit, analysis.scanned, catalog), ...analysis.diagnostics],
    isBlank: analysis.scanned.tokens.every(({ kind }) => kind === "newline") && text.length < 1000,
    references: views.filter((_, index) => !isResultYear(references[index])),
    javascript: program && javascriptOf(program),
  };
  return { reading, program, views };
}
