// Companies and their groups.
import { Companies, type Group } from "../../answers/catalog";
import { nameKey, sortKey, tidyName } from "../../answers/names";
import type { Db } from "./database";
import { cachedBy, touch } from "./settings";

export const loadCompanies = cachedBy(
  ["companies"],
  (db) => new Companies(db.sql<string>("SELECT name FROM companies ORDER BY id").pluck().all()),
);

export function findCompany(db: Db, name: string): number | undefined {
  return db.sql<number>("SELECT id FROM companies WHERE key = ?").pluck().get(nameKey(name));
}

export function companyCount(db: Db): number {
  return db.sql<number>("SELECT coalesce(max(id) + 1, 0) FROM companies").pluck().get() ?? 0;
}

/** The ids of these companies, adding those that are new. */
export function ensureCompanies(db: Db, names: readonly string[]): Int32Array {
  const first = companyCount(db);
  let next = first;
  const ids = Int32Array.from(names, (name) => {
    const id = findCompany(db, name);
    if (id !== undefined) return id;
    db.sql("INSERT INTO companies VALUES (?, ?, ?, ?)").run(next, tidyName(name), nameKey(name), sortKey(name));
    return next++;
  });
  if (next > first) touch(db, "companies");
  return ids;
}

export function listGroups(db: Db): Group[] {
  const rows = db.sql<{ name: string; members: string }>("SELECT name, members FROM company_groups ORDER BY key").all();
  return rows.map(({ name, members }) => ({ name, members: JSON.parse(members) }));
}

export function putGroup(db: Db, name: string, members: Iterable<number>): void {
  const ids = JSON.stringify([...new Set(members)].sort((a, b) => a - b));
  db.sql("INSERT INTO company_groups VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET members = excluded.members").run(
    nameKey(name),
    tidyName(name),
    ids,
  );
  touch(db, "structure");
}

export function deleteGroup(db: Db, name: string): void {
  db.sql("DELETE FROM company_groups WHERE key = ?").run(nameKey(name));
  touch(db, "structure");
}
