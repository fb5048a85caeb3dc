// Relationships are stored once, under the forward metric. Everything here is seen from the metric that is given.
import type { Value } from "../../answers/values";
import type { Answer } from "../../api/metrics";
import { answerOfRow, type NamedRow, type Sourced, type SourcedRow, sourcedOf } from "./answers";
import type { CellRow } from "./columns";
import type { Db } from "./database";
import { findMetric, type StoredMetric } from "./metrics";
import { toStored } from "./stored-value";

export class Relationships {
  private readonly id: number;
  /** The columns that hold this direction's subject and object. */
  private readonly from: string;
  private readonly to: string;

  constructor(
    private readonly db: Db,
    metric: StoredMetric,
  ) {
    this.id = (metric.isInverse ? findMetric(db, metric.inverse ?? "") : metric)?.id ?? -1;
    [this.from, this.to] = metric.isInverse ? ["object", "subject"] : ["subject", "object"];
  }

  /** In column order. */
  rows(only?: Iterable<number>): Iterable<CellRow> {
    const { from, to } = this;
    const narrowed = only ? `AND ${from} IN (SELECT value FROM json_each(?))` : "";
    return this.db
      .sql<CellRow>(
        `SELECT ${from}, year, value, ${to} FROM relationships WHERE metric = ? ${narrowed} ORDER BY ${from}, year, ${to}`,
      )
      .raw()
      .iterate(this.id, ...(only ? [JSON.stringify([...only])] : []));
  }

  /** The companies that are related to any of `objects`, in any year. */
  subjectsOf(objects: Iterable<number>): number[] {
    const select = `SELECT DISTINCT ${this.from} FROM relationships WHERE metric = ? AND ${this.to} IN (SELECT value FROM json_each(?))`;
    return this.db
      .sql<number>(select)
      .pluck()
      .all(this.id, JSON.stringify([...objects]));
  }

  count(subject: number, year: number): number {
    return (
      this.db
        .sql<number>(`SELECT count(*) FROM relationships WHERE metric = ? AND ${this.from} = ? AND year = ?`)
        .pluck()
        .get(this.id, subject, year) ?? 0
    );
  }

  /** Each related company, with the relationship's value. */
  list(subject: number, year: number): Answer[] {
    const select = `SELECT name AS company, year, value, source FROM relationships JOIN companies ON id = ${this.to}
      WHERE metric = ? AND ${this.from} = ? AND year = ? ORDER BY sort_key`;
    return this.db
      .sql<NamedRow>(select)
      .all(this.id, subject, year)
      .map((row) => answerOfRow(row));
  }

  find(subject: number, year: number, object: number): Sourced | undefined {
    const select = `SELECT value, source FROM relationships WHERE metric = ? AND ${this.from} = ? AND year = ? AND ${this.to} = ?`;
    const row = this.db.sql<SourcedRow>(select).raw().get(this.id, subject, year, object);
    return row && sourcedOf(row);
  }

  /** Those with the company at either end, each once. */
  involving(company: number): (Sourced & { subject: number; year: number; object: number })[] {
    const { from, to } = this;
    const select = `SELECT ${from}, year, ${to}, value, source FROM relationships WHERE metric = :id`;
    return this.db
      .sql<[number, number, number, ...SourcedRow]>(
        `${select} AND ${from} = :company UNION ALL ${select} AND ${to} = :company AND ${from} != :company`,
      )
      .raw()
      .all({ id: this.id, company })
      .map(([subject, year, object, ...rest]) => ({ subject, year, object, ...sourcedOf(rest) }));
  }

  get isEmpty(): boolean {
    return this.db.sql("SELECT 1 FROM relationships WHERE metric = ? LIMIT 1").get(this.id) === undefined;
  }

  /** Without a value, the relationship is removed. */
  put(subject: number, year: number, object: number, value: Value | undefined, source?: string): void {
    const { db, id, from, to } = this;
    if (value === undefined)
      db.sql(`DELETE FROM relationships WHERE metric = ? AND ${from} = ? AND year = ? AND ${to} = ?`).run(
        id,
        subject,
        year,
        object,
      );
    else
      db.sql(
        `INSERT OR REPLACE INTO relationships (metric, ${from}, year, ${to}, value, source) VALUES (?, ?, ?, ?, ?, ?)`,
      ).run(id, subject, year, object, toStored(value), source ?? null);
  }

  /** Every relationship, by name, for an export. */
  *named(): Generator<Answer & { object: string }> {
    const select = `SELECT a.name AS company, b.name AS object, year, value, source FROM relationships
      JOIN companies a ON a.id = ${this.from} JOIN companies b ON b.id = ${this.to} WHERE metric = ? ORDER BY a.sort_key, year, b.sort_key`;
    for (const row of this.db.sql<NamedRow & { object: string }>(select).iterate(this.id))
      yield { ...answerOfRow(row), object: row.object };
  }
}
