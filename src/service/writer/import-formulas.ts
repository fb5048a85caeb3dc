// The formulas and tests among an import's files.
import { counted, formatNumber } from "../../answers/wording";
import { sameContent } from "../../api/content";
import type { ImportReport } from "../../api/data";
import type { FormulaTest } from "../../calculate/explain/formula-tests";
import type { Problem } from "../../files/problems";
import type { Bundle, BundleMetric } from "../../files/settle/bundle";
import { ServiceError } from "../errors";
import { formulaChecksum } from "../reports/export";
import { answerCount, sourcedAnswers } from "../store/answers";
import { currentVersion } from "../store/formulas";
import { findMetric, putMetric, type StoredMetric } from "../store/metrics";
import type { Change } from "./change";
import { completed, putFormula, vet } from "./new-version";
import type { Recalculation } from "./recalculate";
import { newWritten, writeAnswers, writeOverrides } from "./write-rows";

const MOST_WARNINGS = 3;

export interface ImportedFormula {
  file: string;
  /** For a definition from Wikirate. */
  row?: number;
  tests: FormulaTest[];
  /** It is exactly what an export wrote, so it was stored once, whatever later data has done to it. */
  wasStored: boolean;
}

/**
 * Makes room for a formula where its answers were imported first: a download of Wikirate's results, or a hybrid's
 * overrides. False where that would lose researched answers, which have sources.
 */
function takeOver(
  change: Change,
  stored: StoredMetric,
  { metric, formula, file }: BundleMetric,
  problems: Problem[],
): boolean {
  const answers = [...sourcedAnswers(change.db, stored)];
  const overrides = answers.filter(({ source }) => source || !formula?.definedAt);
  const warn = (message: string): unknown => problems.push({ severity: "warning", file, message });
  if (overrides.length && !metric.hybrid) {
    warn(
      `${stored.name} has researched answers here, so its definition is left out. To calculate it, mark it as Hybrid, which keeps those with a source as overrides, or rename the stored metric.`,
    );
    return false;
  }
  writeAnswers(
    change,
    stored,
    answers.map(({ company, year }) => ({ company, year })),
    newWritten(),
  );
  writeOverrides(change, stored, overrides, newWritten());
  const kept = overrides.length ? `, and ${formatNumber(overrides.length)} of them stay as overrides` : "";
  warn(
    `${stored.name} becomes a formula. Its results take the place of its ${counted(answers.length, "stored answer")}${kept}.`,
  );
  return true;
}

/** Returns each formula that got a new version, by its name. */
export function importFormulas(change: Change, bundle: Bundle, problems: Problem[]): Map<string, ImportedFormula> {
  const { db } = change;
  const saved = new Map<string, ImportedFormula>();
  for (const entry of bundle.metrics) {
    const { metric, formula, loneTests, file } = entry;
    const { name, unit, question, applicability, licences, wikirateId, decimals, hybrid = false } = metric;
    const known = findMetric(db, name);
    const current = currentVersion(db, known);
    const text = formula?.text ?? current?.text;
    if (text === undefined) continue;
    const hasAnswers = known && !current && known.valueType !== "Relationship" && answerCount(db, known) > 0;
    if (hasAnswers && (formula?.definedAt || known.hybrid) && !takeOver(change, known, entry, problems)) continue;
    const content = completed(db, name, {
      text,
      tests: formula?.tests ?? loneTests,
      unit,
      question,
      applicability,
      hybrid,
    });
    if (known && current && known.decimals !== decimals) putMetric(db, { ...known, decimals });
    if (current && sameContent(current, content)) continue;
    // Its name is checked already. `putFormula` would refuse an export's name that is too long for a new formula.
    if (!known) putMetric(db, { name, valueType: "Number" });
    const stored = putFormula(change, name, content, { author: change.actor, note: "Imported from a file" }).metric;
    if (formula) putMetric(db, { ...stored, licences, wikirateId, decimals });
    saved.set(stored.name, {
      file,
      ...formula?.definedAt,
      tests: content.tests,
      wasStored: formula?.checksum === formulaChecksum(content),
    });
  }
  return saved;
}

export async function vetImported(
  change: Change,
  recalculation: Recalculation,
  { file, row, tests, wasStored }: ImportedFormula,
  report: ImportReport,
): Promise<void> {
  try {
    const { warnings } = await vet(change, recalculation, tests);
    // Nobody has seen such a formula in the editor, and it may mean something else here than it did on Wikirate.
    for (const { message } of row === undefined ? [] : warnings.slice(0, MOST_WARNINGS))
      report.problems.push({
        severity: "warning",
        file,
        row,
        message: `${recalculation.formula.metric.name}: ${message}`,
      });
  } catch (thrown) {
    if (!(thrown instanceof ServiceError)) throw thrown;
    if (!wasStored) throw thrown.withDetails({ place: { file, row } });
    report.problems.push({
      severity: "warning",
      file,
      message: `${thrown.message} It is imported as it was exported.`,
    });
  }
}
