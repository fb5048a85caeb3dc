// Earlier releases stored names with half a character. SQLite gives back "\uFFFD" three times in its place, so such a
// name no longer finds its own row, and two of them may read the same. Mending stores the name as it is read.
import { nameKey, sortKey } from "../../answers/names";
import type { Db } from "./database";
import { findMetric, listMetrics, metricWithId, putMetric } from "./metrics";
import { touch } from "./settings";

const TABLES = [
  { table: "companies", hasSortKey: true },
  { table: "aliases", hasSortKey: true },
  { table: "company_groups", hasSortKey: false },
  { table: "metrics", hasSortKey: false },
];

interface NameRow {
  name: string;
  /** The name and the key as they are stored. */
  nameBytes: Uint8Array;
  keyBytes: Uint8Array;
}

/** A half is stored as three bytes that start with ED. So are some Korean letters, but those read back as they are. */
function damagedIn(db: Db, table: string): NameRow[] {
  const select = `SELECT name, CAST(name AS BLOB) AS nameBytes, CAST(key AS BLOB) AS keyBytes FROM ${table}
    WHERE instr(CAST(name AS BLOB), x'ED')`;
  return db
    .sql<NameRow>(select)
    .all()
    .filter(({ name, nameBytes }) => new TextEncoder().encode(name).join() !== nameBytes.join());
}

export function hasDamagedNames(db: Db): boolean {
  return TABLES.some(({ table }) => damagedIn(db, table).length > 0);
}

/** Companies, aliases and groups must all differ, so one test serves every table. */
function freeName(db: Db, name: string): string {
  const isTaken = (one: string): boolean =>
    TABLES.some(({ table }) => db.sql(`SELECT 1 FROM ${table} WHERE key = ?`).get(nameKey(one)));
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name} (${number})`;
  return free;
}

/** Gives the names that they have from now on. To be called inside a transaction. */
export function mendNames(db: Db): string[] {
  // A relationship metric names its inverse, so the pairs are noted while the old names still find each other.
  const pairs = listMetrics(db).map(({ id, inverse }) => ({
    id,
    other: inverse ? findMetric(db, inverse) : undefined,
  }));
  const names: string[] = [];
  for (const { table, hasSortKey } of TABLES) {
    for (const damaged of damagedIn(db, table)) {
      const name = freeName(db, damaged.name);
      const rename = `UPDATE ${table} SET name = ?, key = ? WHERE key = CAST(? AS TEXT)`;
      db.sql(rename).run(name, nameKey(name), damaged.keyBytes);
      if (hasSortKey) db.sql(`UPDATE ${table} SET sort_key = ? WHERE key = ?`).run(sortKey(name), nameKey(name));
      names.push(name);
    }
  }
  for (const { id, other } of pairs) {
    const metric = metricWithId(db, id);
    if (metric && other) putMetric(db, { ...metric, inverse: metricWithId(db, other.id)?.name });
  }
  for (const part of ["companies", "structure", "revision"] as const) touch(db, part);
  return names;
}
