// The demo's metrics, known by their ids and so under any name. One that the user's work needs stays, but emptied.
import type { Metric } from "../../../answers/metric";
import { counted, someOf } from "../../../answers/wording";
import { NamesSince } from "../../history/names-since";
import { metricWithId, type StoredMetric } from "../../store/metrics";
import { partsOfKind } from "../../store/outline";
import { type BoundFormula, boundFormulas } from "../bound-formulas";
import { dropMetric } from "../define-metric";
import { compareFormulas } from "../undo/formula-content";
import { isSame } from "../undo/undoing";
import { removeAnswers, type SortedAnswers, sortAnswers } from "./answers";
import type { Clearing, Load } from "./clearing";

export interface LoadedMetric {
  metric: StoredMetric;
  asLoaded: Metric;
  isFormulaEdited: boolean;
  answers: SortedAnswers;
}

function metricsOfLoad(clearing: Clearing, load: Load): LoadedMetric[] {
  const { change } = clearing;
  const names = { before: new NamesSince(change.db, load.entry - 1), after: load.names };
  const formulaStates = compareFormulas(change, load.parts, names);
  return partsOfKind(load.parts, "metric").flatMap(({ key, after: asLoaded }) => {
    const metric = metricWithId(change.db, Number(key));
    if (!metric || !asLoaded) return [];
    const isFormulaEdited = !formulaStates.get(key)?.isAsLeft;
    return { metric, asLoaded, isFormulaEdited, answers: sortAnswers(clearing, load, metric) };
  });
}

/** Those that are still there. To be called before anything is changed. */
export function findLoadedMetrics(clearing: Clearing): LoadedMetric[] {
  return clearing.loads.flatMap((load) => metricsOfLoad(clearing, load));
}

/** The names of those that have become the user's own. A relationship metric takes its inverse along. */
function adoptMetrics({ adopted }: Clearing, loaded: LoadedMetric[], formulas: BoundFormula[]): Set<string> {
  const demoNames = new Set(loaded.map(({ metric }) => metric.name));
  const names = new Set<string>();
  for (const { metric, answers } of loaded) {
    const uses = formulas.find((formula) => formula.metric.id === metric.id)?.uses ?? [];
    const ownInputs = uses.filter((name) => !demoNames.has(name));
    if (answers.own)
      adopted.push(`${metric.name} stays, with only your ${counted(answers.own, "answer")} for companies of your own.`);
    else if (ownInputs.length) adopted.push(`${metric.name} stays, since it now reads your ${someOf(ownInputs)}.`);
    else continue;
    names.add(metric.name);
    if (metric.inverse) names.add(metric.inverse);
  }
  return names;
}

/** Takes out of `going` whatever a staying formula reads, directly or through other formulas. */
function holdInputs({ held }: Clearing, going: Map<string, LoadedMetric>, formulas: BoundFormula[]): void {
  const inputsOf = new Map(formulas.map(({ metric, uses }) => [metric.name, uses]));
  const needed = new Set<string>();
  for (const { metric, uses } of formulas.filter((formula) => !going.has(formula.metric.name))) {
    const inputs = new Set(uses.filter((name) => going.has(name)));
    if (!inputs.size) continue;
    // A set's loop also visits what is added on the way.
    for (const name of inputs) {
      needed.add(name);
      const partners = [...(inputsOf.get(name) ?? []), going.get(name)?.metric.inverse ?? ""];
      for (const partner of partners) if (going.has(partner)) inputs.add(partner);
    }
    held.push(
      `Your formula ${metric.name} needs ${counted(inputs.size, "metric")} of the demo, kept without the invented answers: ${someOf([...inputs])}. Change or delete that formula, then clear the demo again.`,
    );
  }
  for (const name of needed) going.delete(name);
}

/** A formula's other properties are part of its versions, or follow from its results. */
function editableProperties(metric: Metric): unknown[] {
  const { isFormula, decimals, valueType, unit, question, options, applicability } = metric;
  return isFormula ? [decimals] : [decimals, valueType, unit, question, options, applicability];
}

function describeEdits({ metric, asLoaded, isFormulaEdited }: LoadedMetric): string[] {
  const edits: string[] = [];
  if (metric.name !== asLoaded.name) edits.push(`${metric.name}, which is ${asLoaded.name} renamed`);
  if (isFormulaEdited) edits.push(`The edited formula ${metric.name}`);
  else if (!isSame(editableProperties(metric), editableProperties(asLoaded)))
    edits.push(`The edited properties of ${metric.name}`);
  return edits;
}

export function clearMetrics(clearing: Clearing, loaded: LoadedMetric[]): void {
  const formulas = boundFormulas(clearing.change.db);
  const adopted = adoptMetrics(clearing, loaded, formulas);
  const going = new Map(loaded.filter(({ metric }) => !adopted.has(metric.name)).map((one) => [one.metric.name, one]));
  holdInputs(clearing, going, formulas);
  // An inverse goes first, since its counts are told from its other answers by the forward metric's relationships.
  const inversesFirst = loaded.toSorted((a, b) => Number(b.metric.isInverse ?? 0) - Number(a.metric.isInverse ?? 0));
  for (const one of inversesFirst) {
    if (going.has(one.metric.name)) {
      clearing.edits.push(...describeEdits(one));
      dropMetric(clearing.change, one.metric);
    } else removeAnswers(clearing, one.metric, one.answers);
  }
}
