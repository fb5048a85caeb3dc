// Companies' aliases and identifiers.
import type { CompanyDetails, Identifier } from "../../answers/company-details";
import { isBlankName, nameKey, sortKey, tidyName } from "../../answers/names";
import { companyNamed, companyNames, companyWithAlias } from "./companies";
import type { Db } from "./database";
import { touch } from "./settings";

/** One that is a company's own name is left out. One that led to another company now leads to this one. */
export function addAliases(db: Db, id: number, names: readonly string[]): void {
  let isTouched = false;
  for (const name of names) {
    const earlier = companyWithAlias(db, name);
    if (earlier === id || isBlankName(name) || companyNamed(db, name) !== undefined) continue;
    if (earlier !== undefined) removeAlias(db, name);
    db.sql("INSERT INTO aliases VALUES (?, ?, ?, ?)").run(nameKey(name), tidyName(name), sortKey(name), id);
    isTouched = true;
  }
  if (isTouched) touch(db, "companies");
}

export function removeAlias(db: Db, name: string): void {
  if (db.sql("DELETE FROM aliases WHERE key = ?").run(nameKey(name)).changes) touch(db, "companies");
}

/** Those that differ only in case are the same. */
export function addIdentifiers(db: Db, id: number, identifiers: readonly Identifier[]): void {
  for (const { scheme, value } of identifiers)
    db.sql("INSERT OR IGNORE INTO identifiers VALUES (?, ?, ?)").run(id, scheme.trim(), value.trim());
}

/** Gives whether the company had it. */
export function removeIdentifier(db: Db, id: number, { scheme, value }: Identifier): boolean {
  const remove = db.sql("DELETE FROM identifiers WHERE company = ? AND scheme = ? AND value = ?");
  return remove.run(id, scheme.trim(), value.trim()).changes > 0;
}

export function detailsOf(db: Db, id: number): CompanyDetails {
  return {
    name: companyNames(db, [id])[0],
    aliases: db.sql<string>("SELECT name FROM aliases WHERE company = ? ORDER BY sort_key").pluck().all(id),
    identifiers: db
      .sql<Identifier>("SELECT scheme, value FROM identifiers WHERE company = ? ORDER BY scheme, value")
      .all(id),
  };
}

/** The ids of the companies that have an alias or an identifier, in the order of their names. */
export function companiesWithDetails(db: Db): number[] {
  const select = `SELECT id FROM companies WHERE NOT removed
    AND id IN (SELECT company FROM aliases UNION SELECT company FROM identifiers) ORDER BY sort_key`;
  return db.sql<number>(select).pluck().all();
}

/** Of the companies that have any, by name. */
export function listCompanyDetails(db: Db): CompanyDetails[] {
  return companiesWithDetails(db).map((id) => detailsOf(db, id));
}
