// Brings every formula up to date after a change: once each, in dependency order, and only for the companies whose
// inputs have changed.

import { EMPTY_COLUMN } from "../../answers/column";
import { titleOf } from "../../answers/metric";
import type { MetricImpact } from "../../api/common";
import { DifferenceTally, eachDifference } from "../../calculate/compare/differences";
import { answerOf } from "../../calculate/run/answer-of";
import {
  answersOf,
  type Calculated,
  type CalculateOptions,
  calculate,
  failuresOf,
  type Refusal,
  refusalsIn,
  valueTypeOf,
  valueTypeOfOutcomes,
} from "../../calculate/run/calculate";
import { dependencyRefusal } from "../../calculate/run/dependency-order";
import { isAmongPeers, peerMetricsOf, relationshipsOf } from "../../formula/syntax/company-option";
import { isResultYear } from "../../formula/syntax/references";
import { type Sha256, sha256Of } from "../sha256";
import { sourceFor } from "../store/answer-source";
import { answerKinds } from "../store/answers";
import { loadCatalog, type StoredCatalog } from "../store/catalog";
import { answerColumn } from "../store/columns";
import type { Db } from "../store/database";
import { formulaStates, replaceFailures, setFormulaState } from "../store/formulas";
import { putMetric, restamp, type StoredMetric } from "../store/metrics";
import { overrideColumn, setCalculated } from "../store/overrides";
import { Relationships } from "../store/relationships";
import { type BoundFormula, boundFormulas } from "./bound-formulas";
import { type Change, MOST_COMPANIES_SINGLY, stepper } from "./change";

const LARGEST_SHOWN = 50;

export interface Recalculation {
  formula: BoundFormula;
  catalog: StoredCatalog;
  /** Empty unless the formula is refused. */
  refusals: Refusal[];
  calculated?: Calculated;
}

export interface RecalculateOptions {
  /** Sees each result before it is stored, and may throw to undo the change. */
  inspect?: (recalculation: Recalculation) => Promise<void>;
  /** Is fed every changed answer. */
  digest?: Sha256;
}

/** The companies whose results may differ, given what has changed so far. */
function affectedCompanies(
  { references, metric: own }: BoundFormula,
  { db, changed }: Change,
  catalog: StoredCatalog,
): Set<number> | "all" {
  const stored = (name: string): StoredMetric => catalog.metrics.get(name) as StoredMetric;
  const overridden = changed.get(own.id);
  if (overridden === "all") return "all";
  const affected = new Set(overridden);
  for (const { metric, company: option } of references.filter((reference) => !isResultYear(reference))) {
    const answers = changed.get(stored(metric.name).id);
    if (answers === "all") return "all";
    // One company's answer moves its peers, and a new sector moves those that it leaves too.
    if (isAmongPeers(option) && [metric, ...peerMetricsOf(option)].some(({ name }) => changed.has(stored(name).id)))
      return "all";
    const fixed = option.kind === "company" ? [option.company.id] : option.kind === "group" ? option.group.members : [];
    if (answers && fixed.some((company) => answers.has(company))) return "all";
    if (option.kind === "own") for (const company of answers ?? []) affected.add(company);
    for (const { name } of relationshipsOf(option)) {
      const subjects = changed.get(stored(name).id) ?? [];
      if (subjects === "all") return "all";
      const readers = answers ? new Relationships(db, stored(name)).subjectsOf(answers) : [];
      for (const company of [...subjects, ...readers]) affected.add(company);
    }
  }
  return affected.size > MOST_COMPANIES_SINGLY ? "all" : affected;
}

async function evaluate(
  change: Change,
  formula: BoundFormula,
  catalog: StoredCatalog,
  refused: Set<string>,
  { only, shortcuts }: { only?: Set<number> } & Pick<CalculateOptions, "shortcuts">,
): Promise<Recalculation> {
  const { metric, loop } = formula;
  const { program } = formula.analysis();
  if (!program) return { formula, catalog, refusals: refusalsIn(formula.analysis()) };
  const blocked = dependencyRefusal(program, loop, (name) => refused.has(name));
  if (blocked) return { formula, catalog, refusals: [blocked] };
  const { sandbox, progress, signal } = change.context;
  const task = `Calculating ${titleOf(metric.name)}`;
  progress(task, 0);
  const data = { catalog, source: sourceFor(change.db, catalog, program.references, only) };
  const result = await calculate(sandbox, program, data, {
    applicability: metric.applicability,
    overrides: metric.hybrid ? overrideColumn(change.db, metric, only) : undefined,
    only,
    shortcuts,
    signal,
    onProgress: (done, total) => progress(task, done / total),
  });
  return "refusal" in result
    ? { formula, catalog, refusals: [result.refusal] }
    : { formula, catalog, refusals: [], calculated: result };
}

/** Stores beside each override what the formula gives there. A refused formula gives nothing. */
function keepReplaced(db: Db, metric: StoredMetric, calculated?: Calculated): void {
  const { overrides, replaced, rows } = calculated?.overridden ?? {};
  const { companies, years } = overrides ?? (calculated ? EMPTY_COLUMN : overrideColumn(db, metric));
  let hasChanged = false;
  companies.forEach((company, at) => {
    const outcome = replaced?.get(rows?.[at] ?? -1);
    hasChanged = setCalculated(db, metric, company, years[at], outcome && answerOf(outcome)) || hasChanged;
  });
  if (hasChanged) restamp(db, metric);
}

/** Writes only the answers that differ, and checks those against the rules. */
function store(
  change: Change,
  { formula: { metric }, catalog, calculated }: Recalculation,
  only: Set<number> | undefined,
  options: { digest?: Sha256; checkRules: boolean },
): Omit<MetricImpact, "refusal"> {
  const { db } = change;
  const nameOf = (company: number): string => catalog.companies.nameOf(company);
  const valueType = calculated && !only ? valueTypeOfOutcomes(calculated.outcomes) : metric.valueType;
  const check = options.checkRules ? change.checker({ ...metric, valueType }, true) : undefined;
  const tally = new DifferenceTally(LARGEST_SHOWN);
  const step = stepper(change, `Storing ${titleOf(metric.name)}`);
  change.writeAnswers(metric, (writer) => {
    eachDifference(answerColumn(db, metric, only), calculated ? answersOf(calculated) : EMPTY_COLUMN, (difference) => {
      const { company, year, after } = difference;
      step();
      writer.write(difference);
      tally.add(difference);
      options.digest?.update(JSON.stringify([metric.name, difference]));
      if (!check || after === undefined) return;
      const subject = { value: after, year, company: nameOf(company) };
      for (const breach of check(subject) ?? []) change.addResultBreach(metric.name, subject, breach);
    });
  });
  if (metric.hybrid) keepReplaced(db, metric, calculated);
  const { numbers, texts, lists } = answerKinds(db, metric);
  const storedType = valueTypeOf({ numbers: numbers > 0, texts: texts > 0, lists: lists > 0 });
  if (storedType !== metric.valueType) putMetric(db, { ...metric, valueType: storedType });
  return {
    metric: metric.name,
    ...tally.finish(nameOf),
    newFailures: replaceFailures(db, metric, calculated ? failuresOf(calculated) : [], only),
  };
}

function signatureOf({ basis, loop, uses }: BoundFormula, { years }: StoredCatalog, refused: Set<string>): string {
  return sha256Of(JSON.stringify([basis, years, loop, uses.filter((name) => refused.has(name))]));
}

/** Every change leaves the answers current, so only another release can have left them otherwise. */
export function hasOutdatedAnswers(db: Db): boolean {
  const formulas = boundFormulas(db);
  if (!formulas.length) return false;
  const catalog = loadCatalog(db);
  const states = formulaStates(db);
  const refused = new Set<string>();
  return formulas.some((formula) => {
    const state = states.get(formula.metric.id);
    const isOutdated = signatureOf(formula, catalog, refused) !== state?.signature;
    if (state?.refusal) refused.add(formula.metric.name);
    return isOutdated;
  });
}

export async function recalculate(
  change: Change,
  { inspect, digest }: RecalculateOptions = {},
): Promise<MetricImpact[]> {
  const { db } = change;
  change.endEdits();
  const formulas = boundFormulas(db);
  if (!formulas.length) return [];
  const catalog = loadCatalog(db);
  const states = formulaStates(db);
  const refused = new Set<string>();
  const impacts: MetricImpact[] = [];
  for (const formula of formulas) {
    const { metric, uses } = formula;
    const state = states.get(metric.id);
    const signature = signatureOf(formula, catalog, refused);
    const affected = signature === state?.signature ? affectedCompanies(formula, change, catalog) : "all";
    let refusal = state?.refusal ?? undefined;
    if (affected === "all" || affected.size) {
      // A refused formula has no answers to build on, and one that turns refused keeps none.
      let only = affected === "all" || refusal ? undefined : affected;
      let recalculation = await evaluate(change, formula, catalog, refused, { only, shortcuts: "checked" });
      const mismatch = recalculation.calculated?.mismatch;
      if (mismatch) change.context.warn(`${metric.name}: ${mismatch}`);
      if (mismatch && only) {
        // The other companies' stored answers came from the same shortcut.
        only = undefined;
        recalculation = await evaluate(change, formula, catalog, refused, { shortcuts: "none" });
      }
      await inspect?.(recalculation);
      // A new version's results are all checked by whoever saves it.
      const impact = store(change, recalculation, recalculation.calculated && only, {
        digest,
        checkRules: state?.signature !== null,
      });
      const [problem] = recalculation.refusals;
      const wasRefused = refusal !== undefined;
      refusal = problem && `Line ${problem.line}: ${problem.message}`;
      setFormulaState(db, metric, { signature, refusal: refusal ?? null }, uses);
      impacts.push({ ...impact, refusal: wasRefused ? undefined : refusal });
    }
    if (refusal) refused.add(metric.name);
  }
  return impacts;
}
