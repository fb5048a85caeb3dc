// An import, all or nothing. A preview is the same work, rolled back.
import { valueAt } from "../../answers/column";
import type { Metric } from "../../answers/metric";
import { metricNameProblem } from "../../answers/names";
import { counted, formatValue, listed, shortened } from "../../answers/wording";
import type { ImportReport } from "../../api/data";
import type { Account } from "../../api/roles";
import type { FormulaTest } from "../../calculate/formula-tests";
import { type Choices, placeOf } from "../../files/problems";
import { fileFromBytes } from "../../files/read/source-file";
import { readFiles } from "../../files/read-files";
import { compileRules, RuleError } from "../../files/rules/compile-rules";
import type { Bundle, BundleMetric, BundleRows } from "../../files/settle/bundle";
import { checkBundle } from "../../files/settle/check-bundle";
import { diskFile } from "../disk-file";
import { RequestError } from "../request-error";
import { knownYears, loadStructure } from "../store/catalog";
import { companyCount, ensureCompanies, putGroup } from "../store/companies";
import { contentOf, currentVersion } from "../store/formulas";
import { findMetric, type StoredMetric } from "../store/metrics";
import { putRule } from "../store/rules";
import { getSetting, setSetting, touch } from "../store/settings";
import { applyChange, type Change, type Context } from "./change";
import { countInverse, defineMetric } from "./define-metric";
import { recalculate } from "./recalculate";
import { completed, putFormula, vet } from "./save-formula";
import { type GivenRow, newWritten, writeAnswers, writeRelationships } from "./write-rows";

export interface ImportJob {
  files: ({ name: string; path: string } | { name: string; text: string })[];
  choices?: Choices;
  apply: boolean;
}

function* rowsOf({ column, sourceAt }: BundleRows, ids: Int32Array): Generator<GivenRow> {
  const { companies, years, objects } = column;
  for (let row = 0; row < companies.length; row++) {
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

function importSettings({ db }: Change, bundle: Bundle, ids: Int32Array): void {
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
  try {
    compileRules(bundle.rules);
  } catch (thrown) {
    throw thrown instanceof RuleError ? new RequestError(422, thrown.message) : thrown;
  }
  for (const rule of bundle.rules) putRule(db, rule.name, rule);
}

function importAnswers(change: Change, bundle: Bundle, ids: Int32Array, report: ImportReport): void {
  const { db, context } = change;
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
  let done = 0;
  bundle.metrics.forEach(({ metric, answers, relationships }, index) => {
    const target = stored.get(metric);
    if (!target) {
      const message = `${metric.name} is calculated by a formula here, so its ${counted(answers.column.codes.length, "answer")} in the files ${answers.column.codes.length === 1 ? "is" : "are"} left out.`;
      if (answers.column.codes.length) report.problems.push({ severity: "warning", ...answers.placeAt(0), message });
      return;
    }
    context.progress("Storing the answers", done / (total || 1));
    const written = newWritten();
    if (relationships.column.codes.length) writeRelationships(change, target, rowsOf(relationships, ids), written);
    writeAnswers(change, target, rowsOf(answers, ids), written);
    Object.assign(
      report.metrics[index],
      written.tally.finish((id) => names.get(id) ?? ""),
      { unchanged: written.unchanged },
    );
    done += answers.column.codes.length + relationships.column.codes.length;
  });
}

/** Returns the tests of each formula that got a new version. */
function importFormulas({ db }: Change, bundle: Bundle, author: string): Map<string, FormulaTest[]> {
  const saved = new Map<string, FormulaTest[]>();
  for (const { metric, formula } of bundle.metrics) {
    const current = currentVersion(db, findMetric(db, metric.name));
    const text = formula?.text ?? current?.text;
    if (text === undefined) continue;
    const content = completed(db, metric.name, {
      text,
      tests: formula?.tests,
      unit: metric.unit,
      question: metric.question,
      applicability: metric.applicability,
    });
    if (current && JSON.stringify(contentOf(current)) === JSON.stringify(content)) continue;
    saved.set(
      putFormula(db, metric.name, content, { author, note: "Imported from a file" }).metric.name,
      content.tests,
    );
  }
  return saved;
}

function warnOfYearsOutside({ db }: Change, bundle: Bundle, report: ImportReport): void {
  const declared = getSetting(db, "years");
  if (!declared) return;
  const years = new Set(bundle.metrics.flatMap(({ answers }) => [...new Set(answers.column.years)]));
  const outside = [...years].filter((year) => !declared.includes(year)).sort();
  const message = `Answers for ${listed(outside.map(String))} lie outside the known years, so formulas give no results for those years.`;
  if (outside.length) report.problems.push({ severity: "warning", file: bundle.files[0].name, message });
}

async function importBundle(change: Change, bundle: Bundle, account: Account, report: ImportReport): Promise<void> {
  const { db } = change;
  const companiesBefore = companyCount(db);
  const ids = ensureCompanies(db, bundle.companies);
  report.newCompanies = companyCount(db) - companiesBefore;
  importSettings(change, bundle, ids);
  importAnswers(change, bundle, ids, report);
  checkBundle(bundle, change.rules, change.validators, change.breaches);
  warnOfYearsOutside(change, bundle, report);
  const saved = importFormulas(change, bundle, account.name);
  if (account.role !== "admin" && (saved.size || bundle.rules.length || bundle.years)) {
    throw new RequestError(
      403,
      "These files change formulas, rules or the known years. Only an admin can import those, since they skip review.",
    );
  }
  report.recalculated = await recalculate(change, {
    async inspect(recalculation): Promise<void> {
      const tests = saved.get(recalculation.formula.metric.name);
      if (tests) await vet(change, recalculation, tests);
    },
  });
  change.effect(report.recalculated);
}

export async function importFiles(
  context: Context,
  account: Account,
  { files, choices, apply }: ImportJob,
): Promise<ImportReport> {
  const names = files.map(({ name }) => name);
  const what = `${apply ? "Imported" : "Previewed an import of"} ${listed(names.length > 5 ? [...names.slice(0, 4), `${names.length - 4} more files`] : names)}`;
  const report: ImportReport = {
    applied: false,
    files: [],
    errors: 0,
    problems: [],
    newCompanies: 0,
    metrics: [],
    recalculated: [],
    breaches: [],
  };
  try {
    await applyChange(context, { actor: account.name, what, trial: !apply, validated: true }, async (change) => {
      const known = loadStructure(change.db).metrics;
      const sources = files.map((file) =>
        "path" in file ? diskFile(file.path, file.name) : fileFromBytes(file.name, file.text),
      );
      const bundle = await readFiles(sources, {
        choices,
        known,
        onProgress: (bytes, total) => context.progress("Reading the files", bytes / total),
      });
      Object.assign(report, { files: bundle.files, errors: bundle.errors, problems: bundle.problems });
      report.metrics = bundle.metrics.map((entry) => describeMetric(entry, !known.get(entry.metric.name)));
      for (const { name, isNew } of report.metrics) {
        const problem = isNew && metricNameProblem(name);
        if (!problem) continue;
        report.problems.push({ severity: "error", file: names[0], message: `"${name}": ${problem}` });
        report.errors++;
      }
      change.errors.push(
        ...report.problems
          .filter(({ severity }) => severity === "error")
          .map((problem) => `${placeOf(problem)}: ${problem.message}`),
      );
      if (report.errors) throw new RequestError(422, "The files have errors.");
      try {
        await importBundle(change, bundle, account, report);
      } finally {
        report.breaches = change.breaches.list();
      }
    });
    return { ...report, applied: apply };
  } catch (thrown) {
    if (!(thrown instanceof RequestError && thrown.status === 422)) throw thrown;
    if (report.errors || "breaches" in thrown.details) return report;
    return {
      ...report,
      errors: 1,
      problems: [{ severity: "error", file: listed(names.slice(0, 3)), message: thrown.message }, ...report.problems],
    };
  }
}
