// What an import's files are checked for, against what is stored.
import { distance } from "fastest-levenshtein";
import { farYearWarnings } from "../../answers/far-years";
import { MAX_NAME_LENGTH, MAX_STORED_NAME_LENGTH, metricNameProblem, nameKey } from "../../answers/names";
import { LAST_YEAR } from "../../answers/values";
import { counted, listed, quoted } from "../../answers/wording";
import type { StoredRule } from "../../api/data";
import type { Problem } from "../../files/problems";
import type { Rule } from "../../files/rules/rule";
import type { Bundle } from "../../files/settle/bundle";
import { checkBundle } from "../../files/settle/check-bundle";
import { folderDifferences } from "../../files/settle/folder-differences";
import { unscoredWarnings } from "../reports/unscored";
import { answerCount, answersByYear, findAnswer } from "../store/answers";
import { loadCatalog, loadStructure } from "../store/catalog";
import { findCompany } from "../store/companies";
import type { Db } from "../store/database";
import { findMetric } from "../store/metrics";
import { overrideCount } from "../store/overrides";
import { getSetting } from "../store/settings";
import type { Change } from "./change";
import { sameAnswer } from "./write-rows";

const MOST_FAR_YEARS = 20;
const MOST_OPTIONS_COMPARED = 20;

export function metricErrors(db: Db, { metrics, exports }: Bundle): Problem[] {
  const known = loadStructure(db).metrics;
  return metrics.flatMap(({ metric: { name, isFormula }, loneTests, file }): Problem[] => {
    const problem =
      loneTests?.length && !isFormula
        ? "These are its tests, but there is no such formula. Import its .coffee file with them."
        : !known.get(name) && metricNameProblem(name, exports.has(file) ? MAX_STORED_NAME_LENGTH : MAX_NAME_LENGTH);
    return problem ? [{ severity: "error", file, message: `"${name}": ${problem}` }] : [];
  });
}

/** What the files change about stored metrics that is more often a slip than meant. Before those are changed. */
export function metricWarnings(db: Db, { metrics }: Bundle): Problem[] {
  const known = loadStructure(db).metrics;
  const renamedTo = new Map(
    known.items.flatMap(({ name, formerNames = [] }) => formerNames.map((former) => [nameKey(former), name])),
  );
  return metrics.flatMap(({ metric: { name, unit, options = [] }, file }) => {
    const stored = known.get(name);
    const messages: string[] = [];
    const renamed = renamedTo.get(nameKey(name));
    if (renamed && !stored)
      messages.push(
        `${name} becomes a new metric. The one that had this name is now ${renamed}, and stays as it is. If you mean that one, use its name.`,
      );
    if (stored?.unit && unit !== stored.unit && !stored.isFormula && answerCount(db, stored)) {
      const change = `from ${quoted(stored.unit)} to ${quoted(unit ?? "")}`;
      messages.push(
        `The unit of ${name} changes ${change}, also for its ${counted(answerCount(db, stored), "stored answer")}. No value is converted.`,
      );
    }
    // For options that were declared, the reader has warned of every new one.
    const earlier = new Set(stored?.inferred ? stored.options : []);
    for (const option of options.filter((one) => !earlier.has(one)).slice(0, MOST_OPTIONS_COMPARED)) {
      const [meant] =
        /\d/.test(option) || option.length < 2 ? [] : [...earlier].filter((one) => distance(one, option) === 1);
      if (meant) messages.push(`${quoted(option)} becomes a new option of ${name}. Did you mean ${quoted(meant)}?`);
    }
    const had = new Set(stored?.options);
    if (stored)
      messages.push(
        ...unscoredWarnings(
          db,
          stored,
          options.filter((option) => !had.has(option)),
        ),
      );
    return messages.map((message): Problem => ({ severity: "warning", file, message }));
  });
}

/** To be called once the files' known years are stored, and before their answers are. */
export function yearWarnings(db: Db, { metrics, files }: Bundle): Problem[] {
  const lists = metrics.flatMap(({ answers, relationships }) => [answers, relationships]);
  const rows = new Int32Array(LAST_YEAR + 1);
  for (const {
    column: { years },
  } of lists)
    for (let row = 0; row < years.length; row++) rows[years[row]]++;
  const coming = new Map([...rows.entries()].filter(([, count]) => count > 0));
  const far = farYearWarnings(answersByYear(db), coming)
    .slice(0, MOST_FAR_YEARS)
    .map(({ year, message }): Problem => {
      const list = lists.find(({ column }) => column.years.includes(year)) ?? lists[0];
      return { severity: "warning", ...list.placeAt(list.column.years.indexOf(year)), message };
    });
  const declared = getSetting(db, "years");
  const outside = [...coming.keys()].filter((year) => declared && !declared.includes(year));
  const message = `Answers for ${listed(outside.map(String))} lie outside the known years, so formulas give no results for those years.`;
  return outside.length ? [...far, { severity: "warning", file: files[0].name, message }] : far;
}

/** To be called once all of the files is stored. */
export function folderWarnings(db: Db, bundle: Bundle): Problem[] {
  if (!bundle.formulaFolders.length) return [];
  return folderDifferences(bundle, loadCatalog(db), (name) => {
    const metric = findMetric(db, name);
    return metric ? overrideCount(db, metric) : 0;
  });
}

/** To be called once the files' rules are stored, and before their answers are. `earlier` are the rules until then. */
export function checkRules(change: Change, bundle: Bundle, earlier: StoredRule[]): void {
  const { db } = change;
  const standing = new Set<Rule>(
    change.rules.filter((rule) => earlier.some(({ name, version }) => name === rule.name && version === rule.version)),
  );
  if (bundle.exports.size) change.excuses = (rule) => !standing.has(rule);
  checkBundle(bundle, change.rules, change.validators, change.breaches, (rule, name, { company, year, value }) => {
    if (!standing.has(rule)) return false;
    const metric = findMetric(db, name);
    return !metric || !sameAnswer(findAnswer(db, metric, findCompany(db, company) ?? -1, year)?.value, value);
  });
}
