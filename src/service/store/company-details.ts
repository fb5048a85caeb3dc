// Companies' aliases and identifiers.
import type { CompanyDetails, Identifier } from "../../answers/company-details";
import { isBlankName, nameKey, sortKey, tidyName } from "../../answers/names";
import { companyNamed, companyWithAlias, releaseName } from "./companies";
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
  if (!db.sql("DELETE FROM aliases WHERE key = ?").run(nameKey(name)).changes) return;
  // If it was a merged company's name, a new company of that name must not get that one's id, and with it its past.
  releaseName(db, name);
  touch(db, "companies");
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

type DetailsRow = [name: string, aliases: string, identifiers: string];

const DETAILS = `SELECT name,
  (SELECT json_group_array(name ORDER BY sort_key) FROM aliases WHERE company = id),
  (SELECT json_group_array(json_object('scheme', scheme, 'value', value) ORDER BY scheme, value)
    FROM identifiers WHERE company = id)
  FROM companies`;

function detailsOfRow([name, aliases, identifiers]: DetailsRow): CompanyDetails {
  return { name, aliases: JSON.parse(aliases), identifiers: JSON.parse(identifiers) };
}

export function detailsOf(db: Db, id: number): CompanyDetails {
  return detailsOfRow(db.sql<DetailsRow>(`${DETAILS} WHERE id = ?`).raw().get(id) as DetailsRow);
}

export function identifiersOfCompany(db: Db, id: number): Identifier[] {
  return db.sql<Identifier>("SELECT scheme, value FROM identifiers WHERE company = ? ORDER BY scheme, value").all(id);
}

const WITH_DETAILS = "SELECT company FROM aliases UNION SELECT company FROM identifiers";

/** The ids of the companies that have an alias or an identifier. */
export function companiesWithDetails(db: Db): number[] {
  return db.sql<number>(WITH_DETAILS).pluck().all();
}

/** Of the companies that have any, by name. */
export function listCompanyDetails(db: Db): CompanyDetails[] {
  return db
    .sql<DetailsRow>(`${DETAILS} WHERE NOT removed AND id IN (${WITH_DETAILS}) ORDER BY sort_key`)
    .raw()
    .all()
    .map(detailsOfRow);
}

/** Fewer characters are the start of too many identifiers, and more likely part of a name. */
const SHORTEST_START = 6;

/** Those that are this text, or start with it. */
export function identifiersLike(db: Db, text: string): (Identifier & { company: number })[] {
  const last = text.length < SHORTEST_START ? text : `${text}\u{10ffff}`;
  const select = "SELECT company, scheme, value FROM identifiers WHERE value BETWEEN ? AND ? ORDER BY value";
  return db.sql<Identifier & { company: number }>(select).all(text, last);
}
