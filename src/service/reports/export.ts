// The store as a data set file, written piece by piece.

import type { FormulaContent } from "../../api/formulas";
import { DATA_SET_FORMAT, type MetricEntry, testsSchema } from "../../files/schemas";
import { plainText } from "../../formula/syntax/source";
import { sha256Of } from "../sha256";
import { answerPages } from "../store/answers";
import { listGroups, loadCompanies } from "../store/companies";
import { listCompanyDetails } from "../store/company-details";
import type { Db } from "../store/database";
import { currentVersion } from "../store/formulas";
import { findMetric, listMetrics, type StoredMetric } from "../store/metrics";
import { listOverrides } from "../store/overrides";
import { Relationships } from "../store/relationships";
import { listRules } from "../store/rules";
import { getSetting } from "../store/settings";

/** Tells a formula that is as it was exported from one that has been edited. Git may change line breaks. */
export function formulaChecksum({ text, tests }: Pick<FormulaContent, "text" | "tests">): string {
  return sha256Of(JSON.stringify([plainText(text), testsSchema.safeParse(tests).data])).slice(0, 16);
}

export function metricEntry(db: Db, metric: StoredMetric, withFormula: boolean): MetricEntry {
  const {
    name,
    valueType,
    unit,
    question,
    options,
    inferred,
    inverse,
    isInverse,
    applicability,
    licences,
    wikirateId,
    aliases,
    decimals,
    hybrid,
  } = metric;
  const formula = currentVersion(db, metric);
  return {
    name,
    valueType,
    unit,
    question,
    // As an import would have them: schema 1 could hold repeats, and an inverse in another spelling.
    options: options && [...new Set(options)],
    inferred,
    inverse: inverse && !isInverse ? findMetric(db, inverse)?.name : undefined,
    applicability,
    licences,
    wikirateId: Number.isSafeInteger(wikirateId) ? wikirateId : undefined,
    aliases,
    decimals,
    hybrid,
    ...(withFormula && { formula: formula?.text, tests: formula?.tests }),
    checksum: formula && formulaChecksum(formula),
  };
}

export function groupEntries(db: Db): { name: string; companies: string[] }[] {
  const companies = loadCompanies(db);
  return listGroups(db).map(({ name, members }) => ({
    name,
    companies: companies.sorted(members).map((id) => companies.nameOf(id)),
  }));
}

/** Everything but the answers and relationships. `holdsFormula` leaves out formulas that get files of their own. */
export function dataSetHead(db: Db, holdsFormula: (metric: StoredMetric) => boolean = () => true): object {
  const companies = loadCompanies(db);
  const details = listCompanyDetails(db);
  return {
    years: getSetting(db, "years"),
    companies: Array.from(companies.byName, (id) => companies.nameOf(id)),
    companyDetails: details.length ? details : undefined,
    groups: groupEntries(db),
    metrics: listMetrics(db).map((metric) => metricEntry(db, metric, holdsFormula(metric))),
    regions: getSetting(db, "regions"),
    rules: listRules(db).map(({ version: _, ...rule }) => rule),
  };
}

/** Researched answers and overrides only: calculated ones, and counts of listed relationships, follow from the rest. */
export function* researchedAnswers(db: Db): Generator<object> {
  const companies = loadCompanies(db);
  for (const metric of listMetrics(db)) {
    if (metric.isFormula) {
      const overrides = listOverrides(db, metric).sort(
        (a, b) => companies.ranks[a.company] - companies.ranks[b.company],
      );
      for (const { company, calculated: _, ...override } of overrides)
        yield { metric: metric.name, company: companies.nameOf(company), ...override };
      continue;
    }
    const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
    for (const page of answerPages(db, metric)) {
      for (const answer of page)
        if (!relationships?.count(companies.get(answer.company)?.id ?? -1, answer.year))
          yield { metric: metric.name, ...answer };
    }
  }
}

export function* allRelationships(db: Db): Generator<object> {
  for (const metric of listMetrics(db)) {
    if (metric.valueType !== "Relationship" || metric.isInverse) continue;
    for (const { company, object, year, value, source } of new Relationships(db, metric).named())
      yield { metric: metric.name, subject: company, object, year, value, source };
  }
}

/** JSON with one item of each list a line, so that a changed answer is a changed line in git. */
export function* jsonText(parts: object): Generator<string> {
  let text = "{";
  let comma = "";
  for (const [key, part] of Object.entries(parts)) {
    if (part === undefined) continue;
    text += `${comma}\n${JSON.stringify(key)}: `;
    comma = ",";
    if (typeof part !== "object" || !(Symbol.iterator in part)) {
      text += JSON.stringify(part);
      continue;
    }
    let separator = "";
    text += "[";
    for (const item of part) {
      text += `${separator}\n  ${JSON.stringify(item)}`;
      separator = ",";
      if (text.length < 65_536) continue;
      yield text;
      text = "";
    }
    text += "\n]";
  }
  yield `${text}\n}\n`;
}

export function dataSetText(parts: object): Generator<string> {
  return jsonText({ format: DATA_SET_FORMAT, exported: true, ...parts });
}
