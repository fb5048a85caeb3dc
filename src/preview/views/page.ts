// The rows in view. Until all rows are calculated, these few are run on their own, so size makes no difference.
import { picked } from "../../answers/growing";
import { runSamples, type SampleOutcome } from "../../calculate/explain/sample";
import { formatInput } from "../../calculate/gather/inputs";
import { readInput } from "../../calculate/gather/selection";
import { type Refusal, refusalFor } from "../../calculate/run/calculate";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Page, TableView } from "../messages";
import { distinctReferences, type Run } from "../run/run";
import { sizeOfPeers } from "./peer-list";

export async function pageOf(
  sandbox: Sandbox,
  run: Run,
  order: Int32Array,
  view: TableView,
  signal: AbortSignal,
): Promise<Page | Refusal> {
  const { gathered, catalog, program, outcomes } = run;
  const first = Math.max(0, Math.min(view.first, order.length - view.count + 1));
  const rows = order.subarray(first, view.first + view.count).filter((row) => row >= 0);
  const companies = picked(gathered.companies, rows);
  const years = picked(gathered.years, rows);
  const inputs = Array.from(rows, (_, index) =>
    gathered.selections.map((selection) => readInput(selection, companies[index], years[index])),
  );
  let results: SampleOutcome[];
  try {
    results = outcomes
      ? Array.from(rows, (row) => run.overridden?.replaced.get(row) ?? outcomes.at(row))
      : await runSamples(sandbox, program, run.script, inputs, run.scopeIsFixed, signal);
  } catch (thrown) {
    return refusalFor(thrown, program, catalog, { companies, years });
  }
  const shown = distinctReferences(run);
  return {
    text: run.edit.text,
    columns: shown.map((index) => run.references[index]),
    first,
    total: order.length,
    rows: results.map((outcome, index) => ({
      company: catalog.companies.nameOf(companies[index]),
      year: years[index],
      inputs: shown.map(
        (at) =>
          (gathered.selections[at].shared && sizeOfPeers(inputs[index][at], program.references[at])) ||
          formatInput(inputs[index][at]),
      ),
      inputOverrides: shown.map((at) =>
        run.overrides.inputs[at]?.readBy(gathered.selections[at], companies[index], years[index]),
      ),
      outcome,
      override: run.overrides.own?.at(companies[index], years[index]),
    })),
  };
}
