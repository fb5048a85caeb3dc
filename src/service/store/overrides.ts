// The researched answers of hybrid formulas, each with the result that it replaces.
import { type Column, ColumnBuilder } from "../../answers/column";
import type { Value } from "../../answers/values";
import type { Answer } from "../../api/metrics";
import type { ChangedCell } from "./cell-block";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { fromStored, type StoredValue, toStored } from "./stored-value";

export interface Override {
  company: number;
  year: number;
  value: Value;
  source?: string;
  reason?: string;
  calculated?: Value;
}

interface Row {
  company: number;
  year: number;
  value: StoredValue;
  source: string | null;
  reason: string | null;
  calculated: StoredValue | null;
}

const OVERRIDES = "SELECT company, year, value, source, reason, calculated FROM overrides WHERE metric = ?";
const ONE = "AND company = ? AND year = ?";

function overrideOf({ company, year, value, source, reason, calculated }: Row): Override {
  return {
    company,
    year,
    value: fromStored(value),
    source: source ?? undefined,
    reason: reason ?? undefined,
    calculated: calculated === null ? undefined : fromStored(calculated),
  };
}

export function findOverride(db: Db, { id }: StoredMetric, company: number, year: number): Override | undefined {
  const row = db.sql<Row>(`${OVERRIDES} ${ONE}`).get(id, company, year);
  return row && overrideOf(row);
}

/** In column order. */
export function listOverrides(db: Db, { id }: StoredMetric): Override[] {
  return db.sql<Row>(`${OVERRIDES} ORDER BY company, year`).all(id).map(overrideOf);
}

export function overridesOfCompany(db: Db, { id }: StoredMetric, company: number): Override[] {
  return db.sql<Row>(`${OVERRIDES} AND company = ? ORDER BY year`).all(id, company).map(overrideOf);
}

export function overrideColumn(db: Db, metric: StoredMetric, only?: ReadonlySet<number>): Column {
  const builder = new ColumnBuilder();
  for (const { company, year, value } of listOverrides(db, metric))
    if (!only || only.has(company)) builder.add(company, year, value);
  return builder.finish();
}

export function overrideCount(db: Db, { id }: StoredMetric): number {
  return db.sql<number>("SELECT count(*) FROM overrides WHERE metric = ?").pluck().get(id) ?? 0;
}

/** Without `after`, it is removed. The formula must then be calculated again for that company. */
export function putOverride(
  db: Db,
  { id }: StoredMetric,
  { company, year, after, sourceAfter, reasonAfter }: ChangedCell,
): void {
  if (after === undefined) db.sql(`DELETE FROM overrides WHERE metric = ? ${ONE}`).run(id, company, year);
  else
    db.sql("INSERT OR REPLACE INTO overrides VALUES (?, ?, ?, ?, ?, ?, NULL)").run(
      id,
      company,
      year,
      toStored(after),
      sourceAfter ?? null,
      reasonAfter ?? null,
    );
}

/** Gives whether it is another than before. */
export function setCalculated(db: Db, { id }: StoredMetric, company: number, year: number, value?: Value): boolean {
  const stored = value === undefined ? null : toStored(value);
  const update = `UPDATE overrides SET calculated = ? WHERE calculated IS NOT ? AND metric = ? ${ONE}`;
  return db.sql(update).run(stored, stored, id, company, year).changes > 0;
}

/** What marks an answer of a hybrid formula, if it is overridden. */
export function overrideMark(
  db: Db,
  metric: StoredMetric,
  company: number,
  year: number,
): Pick<Answer, "source" | "override"> | undefined {
  const found = metric.hybrid ? findOverride(db, metric, company, year) : undefined;
  return found && { source: found.source, override: { calculated: found.calculated, reason: found.reason } };
}
