// One company's answers. They are stored by metric, so each metric is looked into: an index by company would make
// every import write all its rows a second time, in scattered places.
import type { Steps } from "../../answers/steps";
import { type Sourced, type SourcedRow, sourcedOf } from "./answers";
import type { Db } from "./database";
import { metricWithId, type StoredMetric } from "./metrics";
import { cachedBy } from "./settings";

export interface CompanyAnswer extends Sourced {
  metric: StoredMetric;
  year: number;
}

const METRICS_PER_STEP = 1000;

const metricIdsByName = cachedBy(["structure"], (db) =>
  db.sql<number>("SELECT id FROM metrics ORDER BY key").pluck().all(),
);

/** By metric name, then year: up to `most` that come after that metric's answer of that year. */
export function* answersOfCompany(
  db: Db,
  company: number,
  { only, after, most }: { only?: StoredMetric; after?: { metric: number; year: number }; most: number },
): Steps<CompanyAnswer[]> {
  const ids = only ? [only.id] : metricIdsByName(db);
  const select = db
    .sql<[number, number, ...SourcedRow]>(
      `SELECT metric, year, answers.value, source FROM json_each(?) wanted
       CROSS JOIN answers ON metric = wanted.value AND company = ? WHERE metric != ? OR year > ? LIMIT ?`,
    )
    .raw();
  const answers: CompanyAnswer[] = [];
  const first = after ? ids.indexOf(after.metric) : 0;
  let metric: StoredMetric | undefined;
  for (let start = first; start >= 0 && start < ids.length && answers.length < most; start += METRICS_PER_STEP) {
    const run = JSON.stringify(ids.slice(start, start + METRICS_PER_STEP));
    for (const [id, year, ...rest] of select.all(
      run,
      company,
      after?.metric ?? -1,
      after?.year ?? 0,
      most - answers.length,
    )) {
      if (metric?.id !== id) metric = metricWithId(db, id) as StoredMetric;
      answers.push({ metric, year, ...sourcedOf(rest) });
    }
    yield;
  }
  return answers;
}

export function allAnswersOfCompany(db: Db, company: number): Steps<CompanyAnswer[]> {
  return answersOfCompany(db, company, { most: Number.MAX_SAFE_INTEGER });
}
