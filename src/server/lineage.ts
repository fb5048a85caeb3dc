import type { Lineage } from "../api/metrics";
import { referenceKey } from "../calculate/readings";
import { readInput, selectionFor } from "../calculate/selection";
import { describeReference, readReferences } from "../formula/syntax/references";
import { tokenize } from "../formula/syntax/tokens";
import { existingCompany } from "./request-error";
import { sourceFor } from "./store/answer-source";
import { findAnswer } from "./store/answers";
import { loadCatalog } from "./store/catalog";
import type { Db } from "./store/database";
import { currentVersion } from "./store/formulas";
import type { StoredMetric } from "./store/metrics";
import { Relationships } from "./store/relationships";

const MOST_ANSWERS = 100;

export function lineageOf(db: Db, metric: StoredMetric, companyName: string, year: number): Lineage {
  const company = existingCompany(db, companyName);
  const formula = currentVersion(db, metric);
  if (!formula) return { inputs: [], related: new Relationships(db, metric).list(company, year) };

  const catalog = loadCatalog(db);
  const all = readReferences(tokenize(formula.text), catalog).references;
  const references = [...new Map(all.map((reference) => [referenceKey(reference), reference])).values()];
  const source = sourceFor(db, catalog, references, new Set([company]));
  const inputs = references.map((reference) => {
    const selection = selectionFor(reference, catalog.companies, source);
    const input = catalog.metrics.get(reference.metric.name) as StoredMetric;
    const rows: number[] = [];
    readInput(selection, company, year, (row) => rows.push(row));
    const answers = rows.slice(0, MOST_ANSWERS).flatMap((row) => {
      const id = selection.column.companies[row];
      const read = selection.column.years[row];
      const answer = findAnswer(db, input, id, read);
      return answer ? [{ company: catalog.companies.nameOf(id), year: read, ...answer }] : [];
    });
    return {
      label: describeReference(reference),
      metric: input.name,
      isFormula: input.isFormula ?? false,
      unit: input.unit,
      total: rows.length,
      answers,
    };
  });
  return { inputs, related: [] };
}
