import type { Metric, MetricSummary } from "../../answers/metric";
import { compareText, nameKey } from "../../answers/names";
import { kindOfForm, readForm } from "../../formula/forms/form";
import { plainText } from "../../formula/syntax/source";
import type { Db } from "./database";
import { cachedBy, newStamp, touch } from "./settings";

export interface StoredMetric extends Metric {
  id: number;
}

interface Row {
  id: number;
  name: string;
  properties: string;
  stamp: string;
  answers: number;
  first_year: number | null;
  last_year: number | null;
  refusal: string | null;
}

const SUMMARIES = "SELECT metrics.*, refusal FROM metrics LEFT JOIN formulas ON metric = id";

function metricOf({ id, name, properties }: Row): StoredMetric {
  return { id, name, ...JSON.parse(properties) };
}

function summaryOf({ name, properties, stamp, answers, first_year, last_year, refusal }: Row): MetricSummary {
  return {
    name,
    ...JSON.parse(properties),
    stamp,
    answers,
    firstYear: first_year ?? undefined,
    lastYear: last_year ?? undefined,
    refusal: refusal ?? undefined,
  };
}

export function listMetrics(db: Db): StoredMetric[] {
  return db.sql<Row>("SELECT id, name, properties FROM metrics ORDER BY key").all().map(metricOf);
}

export function findMetric(db: Db, name: string): StoredMetric | undefined {
  const row = db.sql<Row>("SELECT id, name, properties FROM metrics WHERE key = ?").get(nameKey(name));
  return row && metricOf(row);
}

export function metricWithId(db: Db, id: number): StoredMetric | undefined {
  const row = db.sql<Row>("SELECT id, name, properties FROM metrics WHERE id = ?").get(id);
  return row && metricOf(row);
}

/** By metric id, for the formulas that have one. */
export const loadForms = cachedBy(["structure"], (db) => {
  const select = "SELECT metric, content ->> 'text' FROM versions JOIN formulas USING (metric, version)";
  return new Map(
    db
      .sql<[number, string]>(select)
      .raw()
      .all()
      .map(([id, text]) => [id, readForm(plainText(text))]),
  );
});

export const loadSummaries = cachedBy(["revision"], (db) => {
  const forms = loadForms(db);
  return db
    .sql<Row>(`${SUMMARIES} ORDER BY key`)
    .all()
    .map((row): MetricSummary => {
      const form = forms.get(row.id);
      return { ...summaryOf(row), form: form && kindOfForm(form) };
    });
});

/** For a change to what a browser keeps by the stamp, other than the answers. */
export function restamp(db: Db, { id }: StoredMetric): void {
  db.sql("UPDATE metrics SET stamp = ? WHERE id = ?").run(newStamp(), id);
}

export function summarise(db: Db, { id }: StoredMetric): MetricSummary {
  return summaryOf(db.sql<Row>(`${SUMMARIES} WHERE id = ?`).get(id) as Row);
}

export function summariseWithForm(db: Db, metric: StoredMetric): MetricSummary {
  const form = metric.isFormula ? loadForms(db).get(metric.id) : undefined;
  return { ...summarise(db, metric), form: form && kindOfForm(form) };
}

/** Adds a metric, or replaces the name and properties of the one with this id or name. */
export function putMetric(db: Db, metric: Metric & { id?: number }): StoredMetric {
  const { id = findMetric(db, metric.name)?.id, name, ...rest } = metric;
  const stated = Object.entries(rest).filter(([, value]) => value !== "");
  // In one order, so that equal properties are equal texts.
  const properties = JSON.stringify(Object.fromEntries(stated.sort(([a], [b]) => compareText(a, b))));
  touch(db, "structure");
  const stored = db
    .sql<number>(
      `INSERT INTO metrics (id, name, key, properties, stamp) VALUES (?, ?, ?, ?, ?) ON CONFLICT (id)
       DO UPDATE SET name = excluded.name, key = excluded.key, properties = excluded.properties RETURNING id`,
    )
    .pluck()
    .get(id ?? null, name, nameKey(name), properties, newStamp());
  return { ...metric, id: stored as number };
}

/** A formula's versions stay, as part of the record. */
export function deleteMetric(db: Db, { id }: StoredMetric): void {
  for (const table of [
    "answers",
    "column_blocks",
    "metric_years",
    "relationships",
    "overrides",
    "failures",
    "formulas",
  ])
    db.sql(`DELETE FROM ${table} WHERE metric = ?`).run(id);
  db.sql("DELETE FROM metrics WHERE id = ?").run(id);
  touch(db, "structure");
}
