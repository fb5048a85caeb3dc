// What references read, in one spelling: for keys, for tests, and for knowing what to load.
import type { Applicability } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import { companyOptionText, relationshipsOf } from "../../formula/syntax/company-option";
import type { Only } from "../../formula/syntax/only-option";
import { writtenOptionName } from "../../formula/syntax/reference-syntax";
import { answerMetricsOf, type Reference } from "../../formula/syntax/references";
import { yearOptionText } from "../../formula/syntax/year-option";

export interface AnswersRead {
  metric: string;
  year?: string;
  company?: string;
  only?: Only;
}

/** A reference's `unknown` and `not_researched` are no part of it. */
export function readingOf({ metric, year, company, only }: Reference): AnswersRead {
  return { metric: metric.name, year: yearOptionText(year), company: companyOptionText(company), only };
}

export function readingKey({ metric, year = "", company = "", only }: AnswersRead): string {
  return nameKey(`${metric}|${year}|${company}${only ? `|${only}` : ""}`);
}

/** Equal for two references that read the same answers. */
export function referenceKey(reference: Reference): string {
  return readingKey(readingOf(reference));
}

/** Its own key, then those that it had under its company's other names. A test may have been kept with any. */
export function referenceKeys(reference: Reference): string[] {
  const { company } = reference;
  const aliases = (company.kind === "company" && company.company.aliases) || [];
  const reading = readingOf(reference);
  return [reading, ...aliases.map((alias) => ({ ...reading, company: writtenOptionName(alias) }))].map(readingKey);
}

/** Equal for two formulas that gather the same inputs from the same data. */
export function gatheringKey(references: Reference[], applicability?: Applicability): string {
  return JSON.stringify([
    applicability ?? {},
    references.map((reference) => [readingOf(reference), reference.unknown, reference.notResearched]),
  ]);
}

/** The names of the metrics whose answers, and whose relationships, these references read. */
export function metricsRead(references: Reference[]): { answers: string[]; relationships: string[] } {
  return {
    answers: [...new Set(references.flatMap(answerMetricsOf).map(({ name }) => name))],
    relationships: [...new Set(references.flatMap(({ company }) => relationshipsOf(company).map(({ name }) => name)))],
  };
}
