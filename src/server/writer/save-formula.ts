// Saving a formula. Nothing from the browser is trusted: the text is compiled, tested and calculated again here.
import { createHash } from "node:crypto";
import { metricNameProblem, tidyMetricName } from "../../answers/names";
import { counted, quoted } from "../../answers/wording";
import type { LineDiagnostic } from "../../api/common";
import type { FormulaContent, Impact, Saved, SaveRequest } from "../../api/formulas";
import { countOutcomes, refusalFor, scriptOf, valueTypeOfOutcomes } from "../../calculate/calculate";
import { type FormulaTest, runTests } from "../../calculate/formula-tests";
import { scopeOf } from "../../calculate/gather";
import { checkResults } from "../../files/rules/check-results";
import { lineAt } from "../../formula/syntax/diagnostic";
import { refusedFormula, refuseLongText } from "../refused-formula";
import { RequestError } from "../request-error";
import { answerCount } from "../store/answers";
import type { Db } from "../store/database";
import { addVersion, currentVersion, type Signed, storedFailures } from "../store/formulas";
import { findMetric, putMetric, type StoredMetric } from "../store/metrics";
import { applyChange, type Change, type Context } from "./change";
import { type Recalculation, recalculate } from "./recalculate";

const BLANK = { unit: "", question: "", applicability: {}, tests: [] };

/** Fields that are left out stay as they are. */
export function completed(db: Db, name: string, given: Partial<FormulaContent> & { text: string }): FormulaContent {
  const metric = findMetric(db, name);
  const base = currentVersion(db, metric) ?? {
    ...BLANK,
    unit: metric?.unit ?? "",
    question: metric?.question ?? "",
    applicability: metric?.applicability ?? {},
  };
  return {
    text: given.text,
    unit: given.unit ?? base.unit,
    question: given.question ?? base.question,
    applicability: given.applicability ?? base.applicability,
    tests: given.tests ?? base.tests,
  };
}

export function requireBase(db: Db, name: string, baseVersion: number): void {
  const current = currentVersion(db, findMetric(db, name));
  if (baseVersion === (current?.version ?? 0)) return;
  const message = !current
    ? `There is no formula ${quoted(name)} any more: it was renamed or deleted.`
    : baseVersion
      ? `${current.author} saved version ${current.version} of this formula while you were editing version ${baseVersion}.`
      : `A formula named ${quoted(current.name)} exists already.`;
  throw new RequestError(409, message, { current });
}

/** Stores a new version, without calculating it. */
export function putFormula(
  { db, authored }: Change,
  name: string,
  content: FormulaContent,
  signed: Signed,
): { metric: StoredMetric; version: number } {
  refuseLongText(name, content.text);
  const existing = findMetric(db, name);
  const isResearched =
    existing && !existing.isFormula && (existing.valueType === "Relationship" || answerCount(db, existing) > 0);
  const problem = isResearched
    ? `${quoted(existing.name)} is a researched metric. Give the formula a name of its own.`
    : existing
      ? undefined
      : metricNameProblem(name);
  if (problem)
    throw new RequestError(422, problem, { diagnostics: [{ line: 1, severity: "error", message: problem }] });
  const { unit, question, applicability } = content;
  const scoped = applicability.group || applicability.years?.length ? applicability : undefined;
  const metric = putMetric(db, {
    name: tidyMetricName(name),
    valueType: "Number",
    ...existing,
    options: undefined,
    inferred: undefined,
    isFormula: true,
    unit,
    question,
    applicability: scoped,
  });
  authored.add(metric.id);
  return { metric, version: addVersion(db, metric, content, signed) };
}

/** Throws unless a new version calculates and passes its tests. Its breaches of rules are added to the change. */
export async function vet(
  change: Change,
  recalculation: Recalculation,
  tests: FormulaTest[],
): Promise<Pick<Impact, "counts" | "tests" | "warnings">> {
  const { formula, catalog, refusals, calculated } = recalculation;
  const { metric } = formula;
  const { program, diagnostics, scanned } = formula.analysis();
  const asError = (problem: { line: number; message: string }): LineDiagnostic => ({ ...problem, severity: "error" });
  if (!calculated || !program) throw refusedFormula(metric.name, refusals.map(asError));

  const { fixed } = scopeOf(catalog, metric.applicability);
  const { sandbox, signal } = change.context;
  const results = await runTests(sandbox, program, scriptOf(program, catalog), tests, fixed, signal).catch(
    (thrown: unknown) => {
      throw refusedFormula(metric.name, [asError(refusalFor(thrown, program, catalog))]);
    },
  );
  const failing = results.filter(({ passed }) => !passed);
  if (failing.length)
    throw refusedFormula(
      metric.name,
      failing.map(({ name, message }) =>
        asError({ line: program.lastLine, message: `The test ${quoted(name)} fails. ${message}` }),
      ),
    );

  const check = change.checker({ ...metric, valueType: valueTypeOfOutcomes(calculated.outcomes) }, true);
  if (check)
    checkResults(calculated, catalog.companies, check, (_, subject, breach) =>
      change.addResultBreach(metric.name, subject, breach),
    );
  const warnings = diagnostics.map(({ from, message }) => ({ line: lineAt(scanned.text, from), message }));
  return { counts: countOutcomes(calculated.outcomes), tests: results, warnings };
}

/** Stores a version and recalculates. With `fingerprinted`, the impact's fingerprint covers every changed answer. */
export async function confirm(
  change: Change,
  name: string,
  content: FormulaContent,
  signed: Signed,
  fingerprinted = false,
): Promise<Saved> {
  const { metric, version } = putFormula(change, name, content, signed);
  const digest = createHash("sha256").update(JSON.stringify([metric.name, version, content]));
  let vetted: Awaited<ReturnType<typeof vet>> | undefined;
  const recalculated = await recalculate(change, {
    digest: fingerprinted ? digest : undefined,
    async inspect(recalculation): Promise<void> {
      if (recalculation.formula.metric.id === metric.id) vetted = await vet(change, recalculation, content.tests);
    },
  });
  const { counts, tests, warnings } = vetted as NonNullable<typeof vetted>;
  const broken = recalculated
    .filter((impact) => impact.metric !== metric.name)
    .reduce((sum, { newFailures, refusal }) => sum + newFailures + (refusal ? 1 : 0), 0);
  const effect = change.effect(recalculated);
  const fingerprint = digest.update(JSON.stringify([effect, counts])).digest("hex");
  const impact = {
    ...effect,
    counts,
    tests,
    warnings,
    failures: storedFailures(change.db, metric).failures,
    toAcknowledge: counts.failed + broken,
    fingerprint,
  };
  return { name: metric.name, version, text: content.text, impact };
}

export interface SaveOptions {
  trial?: boolean;
  /** For the validation log; a preview is not logged. */
  what?: string;
}

export function saveFormula(
  context: Context,
  actor: string,
  name: string,
  request: SaveRequest,
  { trial, what }: SaveOptions = {},
): Promise<Saved> {
  return applyChange(
    context,
    { actor, what: what ?? `Saved the formula ${name}`, trial, validated: !trial || what !== undefined },
    async (change) => {
      requireBase(change.db, name, request.baseVersion);
      const saved = await confirm(change, name, completed(change.db, name, request), {
        author: actor,
        note: request.note ?? "",
      });
      const { toAcknowledge } = saved.impact;
      if (toAcknowledge > (request.maxFailures ?? toAcknowledge)) {
        const message = `This would leave ${counted(toAcknowledge, "failing row or broken formula", "failing rows or broken formulas")}, which is more than was acknowledged.`;
        throw new RequestError(422, message, {
          diagnostics: [{ line: saved.impact.failures[0]?.line ?? 1, severity: "error", message }],
        });
      }
      return saved;
    },
  );
}
