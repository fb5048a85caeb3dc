import type { AnswerSource, Column } from "../../answers/column";
import { type CompanyOption, isAmongPeers, relationshipsOf } from "../../formula/syntax/company-option";
import { answerMetricsOf, type Reference } from "../../formula/syntax/references";
import type { StoredCatalog } from "./catalog";
import { answerColumn, columnOf } from "./columns";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { Relationships } from "./relationships";

function companiesRead(option: CompanyOption, own: Iterable<number>, related: Iterable<number>[]): Iterable<number>[] {
  if (option.kind === "own") return [own];
  if (option.kind === "company") return [[option.company.id]];
  return option.kind === "group" ? [option.group.members] : related;
}

/** The columns that these references read. With `only`, just the part that those companies' results need. */
export function sourceFor(
  db: Db,
  { metrics }: StoredCatalog,
  references: Reference[],
  only?: ReadonlySet<number>,
): AnswerSource {
  const stored = (name: string): StoredMetric => metrics.get(name) as StoredMetric;
  const relationships = new Map<string, Column>();
  const needed = new Map<string, Set<number>>();
  const whole = new Set<string>();
  for (const reference of references) {
    const { company: option } = reference;
    const related = relationshipsOf(option).map(({ name }) => {
      if (!relationships.has(name)) relationships.set(name, columnOf(new Relationships(db, stored(name)).rows(only)));
      return relationships.get(name)?.objects ?? [];
    });
    for (const { name } of answerMetricsOf(reference)) {
      const companies = needed.get(name) ?? new Set();
      needed.set(name, companies);
      if (!only || isAmongPeers(option)) whole.add(name);
      else for (const ids of companiesRead(option, only, related)) for (const id of ids) companies.add(id);
    }
  }
  const answers = new Map(
    [...needed].map(([name, ids]) => [name, answerColumn(db, stored(name), whole.has(name) ? undefined : ids)]),
  );
  return { answers: (name) => answers.get(name) as Column, relationships: (name) => relationships.get(name) as Column };
}
