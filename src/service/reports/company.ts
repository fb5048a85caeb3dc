import type { MetricSummary } from "../../answers/metric";
import { compareText } from "../../answers/names";
import { searchWords } from "../../answers/search";
import type { Steps } from "../../answers/steps";
import type { CompanyAnswers, CompanyAnswersQuery, CompanyList, CompanyMatch } from "../../api/companies";
import { ConflictError } from "../errors";
import { companyNames, searchCompanies } from "../store/companies";
import { answersOfCompany } from "../store/company-answers";
import { identifiersLike } from "../store/company-details";
import type { Db } from "../store/database";
import { existingCompany, existingMetric } from "../store/existing";
import { metricWithId, summariseWithForm } from "../store/metrics";
import { overrideMark } from "../store/overrides";

/**
 * An identifier that is typed whole comes first. Then names that start with the words, and short ones before long ones.
 * An alias counts as a name does.
 */
export function* companiesFound(db: Db, search: string, limit: number): Steps<CompanyList> {
  const typed = search.trim();
  const start = searchWords(search).join(" ");
  if (typed && !start) return { items: [], total: 0 };
  let best: { id: number; key: string; distance: number; by?: Omit<CompanyMatch, "name"> }[] = [];
  let farthest = Number.POSITIVE_INFINITY;
  let total = 0;
  const keepBest = (): void => {
    best = best.sort((a, b) => a.distance - b.distance || compareText(a.key, b.key)).slice(0, limit);
    farthest = best[limit - 1]?.distance ?? farthest;
  };
  const add = (found: (typeof best)[number]): void => {
    total++;
    if (found.distance <= farthest && best.push(found) > limit * 4) keepBest();
  };
  const identified = new Map(
    identifiersLike(db, typed)
      .toReversed()
      .map(({ company, ...identifier }) => [company, identifier]),
  );
  yield* searchCompanies(db, search, (id, key, alias) => {
    identified.delete(id);
    add({ id, key, distance: key.length + (key.startsWith(start) ? 0 : 10_000), by: alias ? { alias } : undefined });
  });
  for (const [id, identifier] of identified)
    add({
      id,
      key: identifier.value,
      distance: identifier.value.length > typed.length ? 20_000 : 0,
      by: { identifier },
    });
  keepBest();
  const items = companyNames(
    db,
    best.map(({ id }) => id),
  );
  const matches = best.flatMap(({ by }, at) => (by ? { name: items[at], ...by } : []));
  return { items, total, matches: matches.length ? matches : undefined };
}

export function* companyAnswerPage(
  db: Db,
  name: string,
  { limit, cursor, metric, details }: CompanyAnswersQuery,
): Steps<CompanyAnswers> {
  const company = existingCompany(db, name);
  const [id, year] = cursor?.split("-").map(Number) ?? [];
  if (cursor && !metricWithId(db, id))
    throw new ConflictError("The metrics have changed since that page. Start again from the first.");
  const found = yield* answersOfCompany(db, company, {
    only: metric === undefined ? undefined : existingMetric(db, metric),
    after: cursor ? { metric: id, year } : undefined,
    most: limit + 1,
  });
  const answers = found.slice(0, limit);
  const last = found.length > limit ? answers[limit - 1] : undefined;
  const items = answers.map((answer) => ({
    metric: answer.metric.name,
    year: answer.year,
    value: answer.value,
    ...(details && { source: answer.source, ...overrideMark(db, answer.metric, company, answer.year) }),
  }));
  const metrics: MetricSummary[] = [];
  for (const each of details ? new Set(answers.map((answer) => answer.metric)) : []) {
    metrics.push(summariseWithForm(db, each));
    yield;
  }
  return {
    items,
    next: last ? `${last.metric.id}-${last.year}` : null,
    about: details ? { company: companyNames(db, [company])[0], metrics } : undefined,
  };
}
