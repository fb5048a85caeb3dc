// The formulas and tests among an import's files.
import type { ImportReport } from "../../api/data";
import type { FormulaTest } from "../../calculate/formula-tests";
import type { Bundle } from "../../files/settle/bundle";
import { formulaChecksum } from "../export";
import { RequestError } from "../request-error";
import { contentOf, currentVersion } from "../store/formulas";
import { findMetric, putMetric } from "../store/metrics";
import type { Change } from "./change";
import type { Recalculation } from "./recalculate";
import { completed, putFormula, vet } from "./save-formula";

export interface ImportedFormula {
  file: string;
  tests: FormulaTest[];
  /** It is exactly what an export wrote, so it was stored once, whatever later data has done to it. */
  wasStored: boolean;
}

/** Returns each formula that got a new version, by its name. */
export function importFormulas(change: Change, bundle: Bundle): Map<string, ImportedFormula> {
  const { db } = change;
  const saved = new Map<string, ImportedFormula>();
  for (const { metric, formula, loneTests, file } of bundle.metrics) {
    const { name, unit, question, applicability, licences, wikirateId } = metric;
    const current = currentVersion(db, findMetric(db, name));
    const text = formula?.text ?? current?.text;
    if (text === undefined) continue;
    const content = completed(db, name, { text, tests: formula?.tests ?? loneTests, unit, question, applicability });
    if (current && JSON.stringify(contentOf(current)) === JSON.stringify(content)) continue;
    const stored = putFormula(change, name, content, { author: change.actor, note: "Imported from a file" }).metric;
    if (formula) putMetric(db, { ...stored, licences, wikirateId });
    saved.set(stored.name, { file, tests: content.tests, wasStored: formula?.checksum === formulaChecksum(content) });
  }
  return saved;
}

export async function vetImported(
  change: Change,
  recalculation: Recalculation,
  { file, tests, wasStored }: ImportedFormula,
  report: ImportReport,
): Promise<void> {
  try {
    await vet(change, recalculation, tests);
  } catch (thrown) {
    if (!wasStored || !(thrown instanceof RequestError)) throw thrown;
    report.problems.push({
      severity: "warning",
      file,
      message: `${thrown.message} It is imported as it was exported.`,
    });
  }
}
