// An import, all or nothing. A preview is the same work, rolled back.
import { valueAt } from "../../answers/column";
import type { Metric } from "../../answers/metric";
import { counted, formatValue, listed, shortened, someOf } from "../../answers/wording";
import { type CorrectionsChoice, type ImportReport, MOST_LOOK_ALIKES } from "../../api/data";
import type { Account } from "../../api/roles";
import type { Choices } from "../../files/choices";
import { type Problem, placeOf } from "../../files/problems";
import { fileFromBytes, type SourceFile } from "../../files/read/source-file";
import { readFiles } from "../../files/read-files";
import type { Bundle, BundleMetric, BundleRows } from "../../files/settle/bundle";
import { ForbiddenError, RefusedError } from "../errors";
import { knownYears, loadStructure } from "../store/catalog";
import { loadCompanies, putGroup } from "../store/companies";
import { listCompanyDetails } from "../store/company-details";
import { findMetric, type StoredMetric } from "../store/metrics";
import { listRules } from "../store/rules";
import { getSetting, setSetting, touch } from "../store/settings";
import { applyChange, type Change, type Context, stepper } from "./change";
import { countInverse, defineMetric } from "./define-metric";
import { addRules } from "./edit-rule";
import { checkRules, folderWarnings, metricErrors, metricWarnings, yearWarnings } from "./import-checks";
import { importCompanies } from "./import-companies";
import { settleCorrections } from "./import-corrections";
import { importFormulas, vetImported } from "./import-formulas";
import { recalculate } from "./recalculate";
import { type GivenRow, newWritten, writeAnswers, writeOverrides, writeRelationships } from "./write-rows";

export interface ImportContext extends Context {
  /** Only the host knows where a path leads. `name` is what messages call the file. */
  openFile(path: string, name: string): SourceFile;
}

export interface ImportJob {
  files: ({ name: string; path: string } | { name: string; text: string })[];
  choices?: Choices;
  /** Without it, the files replace what was corrected by hand. */
  corrections?: CorrectionsChoice;
  apply: boolean;
  reason?: string;
}

function* rowsOf({ column, sourceAt }: BundleRows, ids: Int32Array, step: () => void): Generator<GivenRow> {
  const { companies, years, objects } = column;
  for (let row = 0; row < companies.length; row++) {
    step();
    yield {
      company: ids[companies[row]],
      year: years[row],
      value: valueAt(column, row),
      source: sourceAt(row),
      object: objects && ids[objects[row]],
    };
  }
}

function describeMetric(
  { metric, answers: { column } }: BundleMetric,
  isNew: boolean,
): ImportReport["metrics"][number] {
  const { name, valueType, inferred = false, isFormula = false } = metric;
  const first = Array.from(column.codes.subarray(0, 20), (_, row) => valueAt(column, row));
  const examples = [
    ...new Set(first.map((value) => shortened(Array.isArray(value) ? value.join(" | ") : formatValue(value), 50))),
  ].slice(0, 3);
  return {
    name,
    valueType,
    inferred,
    isFormula,
    isNew,
    examples,
    added: 0,
    removed: 0,
    changed: 0,
    unchanged: 0,
    largest: [],
  };
}

function importSettings(change: Change, bundle: Bundle, ids: Int32Array): void {
  const { db } = change;
  for (const { name, members } of bundle.groups)
    putGroup(
      db,
      name,
      members.map((id) => ids[id]),
    );
  if (bundle.years)
    setSetting(
      db,
      "years",
      [...new Set([...knownYears(db), ...bundle.years])].sort((a, b) => a - b),
    );
  if (Object.keys(bundle.regions).length) {
    setSetting(db, "regions", { ...getSetting(db, "regions"), ...bundle.regions });
    touch(db, "structure");
  }
  addRules(change, bundle.rules);
}

function importAnswers(change: Change, bundle: Bundle, ids: Int32Array, report: ImportReport): void {
  const { db } = change;
  const names = new Map(bundle.companies.map((name, local) => [ids[local], name]));
  const researched = bundle.metrics.filter(({ metric }) => !metric.isFormula);
  const newInverses = researched.filter(({ metric }) => metric.isInverse && !findMetric(db, metric.name)?.isInverse);
  const stored = new Map(
    researched.map(({ metric }): [Metric, StoredMetric] => [metric, defineMetric(change, metric)]),
  );
  for (const { metric } of newInverses) countInverse(change, stored.get(metric) as StoredMetric);
  const total = researched.reduce(
    (sum, { answers, relationships }) => sum + answers.column.codes.length + relationships.column.codes.length,
    0,
  );
  const step = stepper(change, "Storing the answers", total);
  bundle.metrics.forEach(({ metric, answers, relationships, file }, index) => {
    const target = stored.get(metric) ?? findMetric(db, metric.name);
    if (!target) return;
    const written = newWritten();
    if (relationships.column.codes.length)
      writeRelationships(change, target, rowsOf(relationships, ids, step), written);
    if (metric.isFormula) {
      const rows = [...rowsOf(answers, ids, step)].map((row, at) => ({ ...row, reason: answers.reasonAt(at) }));
      writeOverrides(change, target, rows, written);
    } else writeAnswers(change, target, rowsOf(answers, ids, step), written);
    Object.assign(
      report.metrics[index],
      written.tally.finish((id) => names.get(id) ?? ""),
      { unchanged: written.unchanged },
    );
    const message = `For ${counted(written.sourcesLost, "answer")} of ${metric.name}, the stored source is replaced, or dropped with the old value.`;
    if (written.sourcesLost) report.problems.push({ severity: "warning", file, message });
  });
}

async function importBundle(
  change: Change,
  read: Bundle,
  { choices = {}, corrections = "replace" }: ImportJob,
  account: Account,
  report: ImportReport,
): Promise<void> {
  const { db } = change;
  const ids = importCompanies(change, read, choices, report);
  // After the merges, which corrections follow. Before the rules, which need not hold for a row that is left out.
  const bundle = settleCorrections(change, read, ids, corrections, report);
  const earlierRules = listRules(db);
  importSettings(change, bundle, ids);
  checkRules(change, bundle, earlierRules);
  report.problems.push(...yearWarnings(db, bundle), ...metricWarnings(db, bundle));
  const saved = importFormulas(change, bundle, report.problems);
  importAnswers(change, bundle, ids, report);
  report.problems.push(...folderWarnings(db, bundle));
  if (account.role !== "admin" && (saved.size || bundle.rules.length || bundle.years)) {
    throw new ForbiddenError(
      "These files change formulas, rules or the known years. Only an admin can import those, since they skip review.",
    );
  }
  report.recalculated = await recalculate(change, {
    async inspect(recalculation): Promise<void> {
      const imported = saved.get(recalculation.formula.metric.name);
      if (imported) await vetImported(change, recalculation, imported, report);
    },
  });
  report.others = change.describeOthers();
  report.activity = change.effect(report.recalculated).activity;
}

/** `prepare` runs first, in the same transaction. */
export async function importFiles(
  context: ImportContext,
  account: Account,
  job: ImportJob,
  prepare?: (change: Change) => void,
): Promise<ImportReport> {
  const { files, choices, apply, reason } = job;
  const names = files.map(({ name }) => name);
  const what = `${apply ? "Imported" : "Previewed an import of"} ${someOf(names)}${names.length > 5 ? " files" : ""}`;
  const report: ImportReport = {
    applied: false,
    corrections: [],
    moreCorrections: 0,
    files: [],
    tables: [],
    lookAlikes: [],
    moreLookAlikes: 0,
    errors: 0,
    problems: [],
    newCompanies: 0,
    metrics: [],
    others: [],
    recalculated: [],
    breaches: [],
  };
  try {
    const options = {
      actor: account.name,
      what,
      reason,
      trial: !apply,
      validated: true,
      undoRole: "reviewer",
    } as const;
    await applyChange(context, options, async (change) => {
      prepare?.(change);
      const { metrics: known, groups, regions } = loadStructure(change.db);
      const sources = files.map((file) =>
        "path" in file ? context.openFile(file.path, file.name) : fileFromBytes(file.name, file.text),
      );
      const bundle = await readFiles(sources, {
        choices,
        known,
        knownSettings: { groups, regions },
        knownCompanies: { companies: loadCompanies(change.db), details: () => listCompanyDetails(change.db) },
        onProgress: (bytes, total) => context.progress("Reading the files", bytes / total),
      });
      Object.assign(report, {
        files: bundle.files,
        tables: bundle.tables,
        errors: bundle.errors,
        problems: bundle.problems,
      });
      report.lookAlikes = bundle.lookAlikes.slice(0, MOST_LOOK_ALIKES);
      report.moreLookAlikes = bundle.lookAlikes.length - report.lookAlikes.length;
      report.metrics = bundle.metrics.map((entry) => describeMetric(entry, !known.get(entry.metric.name)));
      const errors = metricErrors(change.db, bundle);
      report.problems.push(...errors.slice(0, 200));
      report.errors += errors.length;
      change.errors.push(
        ...report.problems
          .filter(({ severity }) => severity === "error")
          .map((problem) => `${placeOf(problem)}: ${problem.message}`),
      );
      if (report.errors) throw new RefusedError("The files have errors.");
      try {
        await importBundle(change, bundle, job, account, report);
      } finally {
        report.breaches = change.breaches.list();
      }
    });
    return { ...report, applied: apply };
  } catch (thrown) {
    if (!(thrown instanceof RefusedError)) throw thrown;
    if (report.errors || "breaches" in thrown.details) return report;
    const { place } = thrown.details as { place?: Pick<Problem, "file" | "row"> };
    return {
      ...report,
      errors: 1,
      problems: [
        { severity: "error", file: listed(names.slice(0, 3)), ...place, message: thrown.message },
        ...report.problems,
      ],
    };
  }
}
