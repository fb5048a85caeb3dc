import type { Value } from "../../answers/values";
import type { Answer, AnswerPage, Coverage } from "../../api/metrics";
import { nameCondition } from "./companies";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { overrideMark } from "./overrides";
import { fromStored, type StoredValue } from "./stored-value";

export interface Sourced {
  value: Value;
  source?: string;
  /** Only an override has one. */
  reason?: string;
}

export type SourcedRow = [value: StoredValue, source: string | null];

export function sourcedOf([value, source]: SourcedRow): Sourced {
  return { value: fromStored(value), source: source || undefined };
}

export function findAnswer(db: Db, { id }: StoredMetric, company: number, year: number): Sourced | undefined {
  const row = db
    .sql<SourcedRow>("SELECT value, source FROM answers WHERE metric = ? AND company = ? AND year = ?")
    .raw()
    .get(id, company, year);
  return row && sourcedOf(row);
}

/** Every answer with its source, in column order. The store may be written between any two. */
export function* sourcedAnswers(db: Db, { id }: StoredMetric): Generator<Sourced & { company: number; year: number }> {
  const select = db
    .sql<[number, number, ...SourcedRow]>(
      `SELECT company, year, value, source FROM answers WHERE metric = ? AND (company, year) > (?, ?)
       ORDER BY company, year LIMIT 5000`,
    )
    .raw();
  for (let rows = select.all(id, -1, 0); rows.length; rows = select.all(id, ...rows[rows.length - 1].slice(0, 2)))
    for (const [company, year, ...rest] of rows) yield { company, year, ...sourcedOf(rest) };
}

/** Among its first answers. */
export function firstSource(db: Db, { id }: StoredMetric): string {
  const select = "SELECT source FROM (SELECT source FROM answers WHERE metric = ? LIMIT 200) WHERE source != ''";
  return db.sql<string>(select).pluck().get(id) ?? "";
}

export function distinctValues(db: Db, { id }: StoredMetric): Value[] {
  return db.sql<StoredValue>("SELECT DISTINCT value FROM answers WHERE metric = ?").pluck().all(id).map(fromStored);
}

export function hasYear(db: Db, { id }: StoredMetric, year: number): boolean {
  return db.sql("SELECT 1 FROM metric_years WHERE metric = ? AND year = ?").get(id, year) !== undefined;
}

/** The years in which it has answers, ascending. */
export function yearsOf(db: Db, { id }: StoredMetric): { year: number; answers: number }[] {
  const select =
    "SELECT year, numbers + texts + lists + unknowns AS answers FROM metric_years WHERE metric = ? ORDER BY year";
  return db.sql<{ year: number; answers: number }>(select).all(id);
}

/** By company id, for those of `companies` that have an answer in that year. */
export function valuesIn(db: Db, { id }: StoredMetric, year: number, companies: ArrayLike<number>): Map<number, Value> {
  const values = new Map<number, Value>();
  db.visit(
    `SELECT visit(company, answers.value, 0) FROM json_each(?) wanted
     CROSS JOIN answers ON metric = ? AND company = wanted.value AND year = ?`,
    [JSON.stringify(Array.from(companies)), id, year],
    (company: number, value: StoredValue) => values.set(company, fromStored(value)),
  );
  return values;
}

/** How many researched answers each year has. */
export function answersByYear(db: Db): Map<number, number> {
  const select = `SELECT year, total(numbers + texts + lists + unknowns) FROM metric_years
    WHERE metric NOT IN (SELECT metric FROM formulas) GROUP BY year`;
  return new Map(db.sql<[number, number]>(select).raw().all());
}

/** For the metrics that have answers in that year. */
export function coverageIn(db: Db, year: number): Coverage {
  const select =
    "SELECT name, numbers + texts + lists AS known, unknowns AS unknown FROM metric_years JOIN metrics ON id = metric WHERE year = ?";
  return db.sql<Coverage[number]>(select).all(year);
}

export function answerKinds(
  db: Db,
  { id }: StoredMetric,
): { numbers: number; texts: number; lists: number; unknowns: number } {
  const sums = "total(numbers) AS numbers, total(texts) AS texts, total(lists) AS lists, total(unknowns) AS unknowns";
  return db.sql(`SELECT ${sums} FROM metric_years WHERE metric = ?`).get(id) as ReturnType<typeof answerKinds>;
}

export function answerCount(db: Db, { id }: StoredMetric): number {
  return db.sql<number>("SELECT answers FROM metrics WHERE id = ?").pluck().get(id) ?? 0;
}

export interface NamedRow {
  id: number;
  company: string;
  year: number;
  value: StoredValue;
  source: string | null;
}

export function answerOfRow({ company, year, value, source }: NamedRow, withSource = true): Answer {
  return { company, year, value: fromStored(value), source: (withSource && source?.trim()) || undefined };
}

/** Up to here, sorting a metric's answers is quicker than walking all companies in order. */
const FEW_ANSWERS = 5000;

/** By company name, then year. */
export function answerPage(
  db: Db,
  metric: StoredMetric,
  query: { limit: number; cursor?: string; company?: string; year?: number; sources?: boolean },
): AnswerPage {
  const [company, year] = query.cursor?.split("-").map(Number) ?? [-1, 0];
  const after = db.sql<string>("SELECT sort_key FROM companies WHERE id = ?").pluck().get(company) ?? "";
  const { condition, words } = nameCondition(query.company);
  const tables =
    answerCount(db, metric) <= FEW_ANSWERS ? "answers CROSS JOIN companies" : "companies CROSS JOIN answers";
  const rows = db
    .sql<NamedRow>(
      `SELECT id, name AS company, year, value, source FROM ${tables} ON id = answers.company
       WHERE metric = ? AND sort_key >= ? AND (id != ? OR year > ?) AND year = coalesce(?, year) ${condition}
       ORDER BY sort_key, year LIMIT ?`,
    )
    .all(metric.id, after, company, year, query.year ?? null, ...words, query.limit + 1);
  const last = rows.length > query.limit ? rows[query.limit - 1] : undefined;
  return {
    items: rows
      .slice(0, query.limit)
      .map((row) => ({ ...answerOfRow(row, query.sources ?? false), ...overrideMark(db, metric, row.id, row.year) })),
    next: last ? `${last.id}-${last.year}` : null,
  };
}

/** Every answer, with its source, a page at a time. */
export function* answerPages(db: Db, metric: StoredMetric): Generator<Answer[]> {
  for (let cursor: string | null | undefined; cursor !== null; ) {
    const page: AnswerPage = answerPage(db, metric, { limit: 2000, cursor, sources: true });
    if (page.items.length) yield page.items;
    cursor = page.next;
  }
}
