// One formula's new version. Nothing from the browser is trusted: the text is compiled, tested and calculated again here.
import { metricNameProblem, tidyMetricName } from "../../answers/names";
import { counted, quoted } from "../../answers/wording";
import type { LineDiagnostic } from "../../api/common";
import { contentOf } from "../../api/content";
import type { FormulaContent, Impact } from "../../api/formulas";
import { type FormulaTest, runTests } from "../../calculate/explain/formula-tests";
import { pointsNotices, scaleNotices } from "../../calculate/explain/rating-notices";
import { scopeOf } from "../../calculate/gather/gather";
import { countOutcomes, refusalFor, scriptOf, valueTypeOfOutcomes } from "../../calculate/run/calculate";
import { checkResults } from "../../files/rules/check-results";
import { analyse } from "../../formula/analyse";
import { lineAt } from "../../formula/syntax/diagnostic";
import { ConflictError, RefusedError } from "../errors";
import { answerCount } from "../store/answers";
import { loadCatalog } from "../store/catalog";
import type { Db } from "../store/database";
import { addVersion, currentVersion, type Signed } from "../store/formulas";
import { findMetric, putMetric, type StoredMetric } from "../store/metrics";
import { overrideCount } from "../store/overrides";
import type { Change } from "./change";
import type { Recalculation } from "./recalculate";
import { refusedFormula, refuseLongText } from "./refused-formula";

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
  return contentOf({
    text: given.text,
    unit: given.unit ?? base.unit,
    question: given.question ?? base.question,
    applicability: given.applicability ?? base.applicability,
    tests: given.tests ?? base.tests,
    hybrid: given.hybrid ?? metric?.hybrid,
  });
}

export function requireBase(db: Db, name: string, baseVersion: number): void {
  const current = currentVersion(db, findMetric(db, name));
  if (baseVersion === (current?.version ?? 0)) return;
  const message = !current
    ? `There is no formula ${quoted(name)} any more: it was renamed or deleted.`
    : baseVersion
      ? `${current.author} saved version ${current.version} of ${current.name} while you were editing version ${baseVersion}.`
      : `A formula named ${quoted(current.name)} exists already.`;
  throw new ConflictError(message, { name, current });
}

function obstacleIn(db: Db, metric: StoredMetric, { hybrid }: FormulaContent): string | undefined {
  if (!metric.isFormula && (metric.valueType === "Relationship" || answerCount(db, metric) > 0))
    return `${quoted(metric.name)} is a researched metric. Give the formula a name of its own.`;
  const overrides = hybrid ? 0 : overrideCount(db, metric);
  return overrides
    ? `${metric.name} has ${counted(overrides, "override")}, so it must stay a hybrid until those are removed.`
    : undefined;
}

/** Stores a new version, without calculating it. */
export function putFormula(
  { db, authored }: Change,
  name: string,
  content: FormulaContent,
  signed: Signed,
  respeltFrom?: number,
): { metric: StoredMetric; version: number } {
  refuseLongText(name, content.text);
  const existing = findMetric(db, name);
  const problem = existing ? obstacleIn(db, existing, content) : metricNameProblem(name);
  if (problem)
    throw new RefusedError(problem, {
      diagnostics: [{ metric: name, line: 1, severity: "error", message: problem }],
    });
  const { unit, question, applicability } = content;
  const scoped = applicability.group || applicability.years?.length ? applicability : undefined;
  const metric = putMetric(db, {
    name: tidyMetricName(name),
    valueType: "Number",
    ...existing,
    options: undefined,
    inferred: undefined,
    isFormula: true,
    hybrid: content.hybrid || undefined,
    unit,
    question,
    applicability: scoped,
  });
  authored.add(metric.id);
  return { metric, version: addVersion(db, metric, content, signed, respeltFrom) };
}

/** Throws unless a new version calculates and passes its tests. Its breaches of rules are added to the change. */
export async function vet(
  change: Change,
  recalculation: Recalculation,
  tests: FormulaTest[],
): Promise<Pick<Impact, "counts" | "tests" | "warnings">> {
  const { formula, catalog, refusals, calculated } = recalculation;
  const { metric } = formula;
  const { program, scanned } = formula.analysis();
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
  // An input that is saved with it has got its value type only now.
  const today = loadCatalog(change.db);
  const { diagnostics } = today.metrics === catalog.metrics ? formula.analysis() : analyse(formula.text, today);
  const warnings = [
    ...diagnostics.map(({ from, message }) => ({ line: lineAt(scanned.text, from), message })),
    ...scaleNotices(program, calculated.gathered),
    ...pointsNotices(program),
  ];
  return { counts: countOutcomes(calculated.outcomes), tests: results, warnings };
}
