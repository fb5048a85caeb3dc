import { type Column, companyStarts } from "../../answers/column";
import { titleOf } from "../../answers/metric";
import type { Lineage } from "../../api/metrics";
import { knownAnswers } from "../../calculate/gather/known-answers";
import { rowThatCounts } from "../../calculate/gather/peers";
import { referenceKey } from "../../calculate/gather/readings";
import { readInput, selectionFor } from "../../calculate/gather/selection";
import { peerMetricsOf } from "../../formula/syntax/company-option";
import { describeReference, isResultYear, readReferences } from "../../formula/syntax/references";
import { tokenize } from "../../formula/syntax/tokens";
import { sourceFor } from "../store/answer-source";
import { findAnswer } from "../store/answers";
import { loadCatalog } from "../store/catalog";
import type { Db } from "../store/database";
import { existingCompany } from "../store/existing";
import { currentVersion } from "../store/formulas";
import type { StoredMetric } from "../store/metrics";
import { overrideMark } from "../store/overrides";
import { Relationships } from "../store/relationships";

const MOST_ANSWERS = 100;

export function lineageOf(db: Db, metric: StoredMetric, companyName: string, year: number): Lineage {
  const company = existingCompany(db, companyName);
  const formula = currentVersion(db, metric);
  if (!formula) return { inputs: [], related: new Relationships(db, metric).list(company, year) };

  const catalog = loadCatalog(db);
  const all = readReferences(tokenize(formula.text), catalog).references.filter(
    (reference) => !isResultYear(reference),
  );
  const references = [...new Map(all.map((reference) => [referenceKey(reference), reference])).values()];
  const source = sourceFor(db, catalog, references, new Set([company]));
  const inputOf = (name: string, label: string, column: Column, rows: number[]): Lineage["inputs"][number] => {
    const input = catalog.metrics.get(name) as StoredMetric;
    const answers = rows.slice(0, MOST_ANSWERS).flatMap((row) => {
      const answer = findAnswer(db, input, column.companies[row], column.years[row]);
      return answer
        ? [
            {
              company: catalog.companies.nameOf(column.companies[row]),
              year: column.years[row],
              ...answer,
              ...overrideMark(db, input, column.companies[row], column.years[row]),
            },
          ]
        : [];
    });
    return {
      label,
      metric: name,
      isFormula: input.isFormula ?? false,
      unit: input.unit,
      decimals: input.decimals,
      total: rows.length,
      answers,
    };
  };
  /** For each metric in a `Same[…]`, the years for which it chose the company's peers. */
  const peerYears = new Map<string, Set<number>>();
  const inputs = references.map((reference) => {
    const selection = selectionFor(reference, catalog.companies, source);
    const { column } = selection;
    const rows: number[] = [];
    readInput(selection, company, year, (row) => rows.push(row));
    for (const { name } of peerMetricsOf(reference.company)) {
      const years = rows.length ? rows.map((row) => column.years[row]) : [year];
      peerYears.set(name, new Set([...(peerYears.get(name) ?? []), ...years]));
    }
    // Where not all are listed, the company's own answers must not be among the rest.
    if (rows.length > MOST_ANSWERS)
      rows.sort((a, b) => Number(column.companies[b] === company) - Number(column.companies[a] === company));
    return inputOf(reference.metric.name, describeReference(reference), column, rows);
  });
  const deciding = [...peerYears].map(([name, years]) => {
    const column = knownAnswers(source.answers(name));
    const starts = companyStarts(column, catalog.companies.idCount);
    const rows = [...years]
      .map((read) => rowThatCounts(column, starts, company, read))
      .filter((row) => row >= starts[company]);
    return inputOf(name, `${titleOf(name)}, which decides the peers`, column, [...new Set(rows)]);
  });
  return { inputs: [...inputs, ...deciding], related: [] };
}
