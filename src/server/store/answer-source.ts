import type { AnswerSource, Column } from "../../answers/column";
import { relationshipsOf } from "../../formula/syntax/company-option";
import type { Reference } from "../../formula/syntax/references";
import { answerRows, columnOf } from "./answers";
import type { StoredCatalog } from "./catalog";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { Relationships } from "./relationships";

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
  for (const { metric, company: option } of references) {
    const related = relationshipsOf(option).map(({ name }) => {
      if (!relationships.has(name)) relationships.set(name, columnOf(new Relationships(db, stored(name)).rows(only)));
      return relationships.get(name)?.objects ?? [];
    });
    const companies = needed.get(metric.name) ?? new Set();
    needed.set(metric.name, companies);
    if (!only) continue;
    const read =
      option.kind === "own"
        ? [only]
        : option.kind === "company"
          ? [[option.company.id]]
          : option.kind === "group"
            ? [option.group.members]
            : related;
    for (const ids of read) for (const id of ids) companies.add(id);
  }
  const answers = new Map(
    [...needed].map(([name, companies]) => [name, columnOf(answerRows(db, stored(name), only && companies))]),
  );
  return { answers: (name) => answers.get(name) as Column, relationships: (name) => relationships.get(name) as Column };
}
