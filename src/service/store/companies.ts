// Companies and their groups.
import { type Alias, Companies, type Group } from "../../answers/catalog";
import { nameKey, sortKey, tidyName } from "../../answers/names";
import { LOOKALIKES, searchWords } from "../../answers/search";
import { eachInSteps, type Steps } from "../../answers/steps";
import type { Db } from "./database";
import { cachedBy, cachedInSteps, touch } from "./settings";

export function removedCompanies(db: Db): Set<number> {
  return new Set(db.sql<number>("SELECT id FROM companies WHERE removed").pluck().all());
}

export function isCompanyRemoved(db: Db, id: number): boolean {
  return db.sql<number>("SELECT removed FROM companies WHERE id = ?").pluck().get(id) === 1;
}

export function listAliases(db: Db): Alias[] {
  return db.sql<Alias>("SELECT name, company FROM aliases ORDER BY sort_key").all();
}

export const loadCompanies = cachedBy(["companies"], (db) => {
  const removed = removedCompanies(db);
  const names = db.sql<string>("SELECT name FROM companies ORDER BY id").pluck().all();
  return new Companies(names, listAliases(db), (id) => removed.has(id));
});

/** The company whose own name this is. */
export function companyNamed(db: Db, name: string): number | undefined {
  return db.sql<number>("SELECT id FROM companies WHERE key = ? AND NOT removed").pluck().get(nameKey(name));
}

export function companyWithAlias(db: Db, name: string): number | undefined {
  return db.sql<number>("SELECT company FROM aliases WHERE key = ?").pluck().get(nameKey(name));
}

/** By its name, or by an alias. */
export function findCompany(db: Db, name: string): number | undefined {
  return companyNamed(db, name) ?? companyWithAlias(db, name);
}

export function companyName(db: Db, id: number): string {
  return db.sql<string>("SELECT name FROM companies WHERE id = ?").pluck().get(id) ?? "";
}

export function companyNames(db: Db, ids: ArrayLike<number>): string[] {
  const select = "SELECT name FROM json_each(?) wanted CROSS JOIN companies ON companies.id = wanted.value";
  return db
    .sql<string>(select)
    .pluck()
    .all(JSON.stringify(Array.from(ids)));
}

const COMPANIES_PER_STEP = 5000;

/** The ids in the order of the names, and each id's place in it. Unlike `loadCompanies`, it reads no name and holds up nobody. */
export const nameOrder = cachedInSteps(["companies"], function* (db) {
  const select = db.sql<number>("SELECT id FROM companies WHERE sort_key > ? ORDER BY sort_key LIMIT ?").pluck();
  const keyOf = db.sql<string>("SELECT sort_key FROM companies WHERE id = ?").pluck();
  const removed = removedCompanies(db);
  const ids: number[] = [];
  for (
    let some = select.all("", COMPANIES_PER_STEP);
    some.length;
    some = select.all(keyOf.get(some.at(-1)), COMPANIES_PER_STEP)
  ) {
    ids.push(...some.filter((id) => !removed.has(id)));
    yield;
  }
  const places = new Int32Array(companyIdCount(db));
  yield* eachInSteps(ids.length, (place) => {
    places[ids[place]] = place;
  });
  return { ids: new Int32Array(ids), places };
});

/** The SQL condition that a name or an alias, whichever the row is, holds every word of a search. */
function wordsCondition(search: string): { condition: string; words: string[] } {
  const pattern = (character: string): string =>
    LOOKALIKES[character] || "*?[".includes(character) ? `[${character}${LOOKALIKES[character] ?? ""}]` : character;
  const words = searchWords(search)
    .slice(0, 8)
    .map((word) => `*${[...word].map(pattern).join("")}*`);
  return { condition: words.map(() => "sort_key GLOB ?").join(" AND ") || "true", words };
}

/** The SQL condition that a company's name or one of its aliases holds every word of a search, with its parameters. */
export function nameCondition(search = ""): { condition: string; words: string[] } {
  const { condition, words } = wordsCondition(search);
  return {
    condition: words.length ? `AND (${condition} OR id IN (SELECT company FROM aliases WHERE ${condition}))` : "",
    words: [...words, ...words],
  };
}

/** Tells once of each company whose name, or else an alias, holds every word. The key is of that spelling. */
export function* searchCompanies(
  db: Db,
  search: string,
  onMatch: (id: number, sortKey: string, alias: string | null) => void,
): Steps<void> {
  const { condition, words } = wordsCondition(search);
  const byName = `SELECT visit(id, sort_key, NULL) FROM companies WHERE id >= ? AND id < ? AND NOT removed AND ${condition}`;
  const byAlias = `SELECT visit(company, sort_key, name) FROM aliases WHERE company >= ? AND company < ? AND ${condition}`;
  const found = new Uint8Array(companyIdCount(db));
  const once: typeof onMatch = (id, key, alias) => {
    if (!found[id]) onMatch(id, key, alias);
    found[id] = 1;
  };
  for (let first = 0; first < found.length; first += COMPANIES_PER_STEP) {
    for (const select of [byName, byAlias]) db.visit(select, [first, first + COMPANIES_PER_STEP, ...words], once);
    yield;
  }
}

export function companyIdCount(db: Db): number {
  return db.sql<number>("SELECT coalesce(max(id) + 1, 0) FROM companies").pluck().get() ?? 0;
}

export function companyCount(db: Db): number {
  return companyIdCount(db) - removedCompanies(db).size;
}

/**
 * The ids of these companies, adding those that are new. One that an undo removed gets its old id back.
 * An alias gives its company's id, so two names may give the same.
 */
export function ensureCompanies(db: Db, names: readonly string[]): Int32Array {
  let next = companyIdCount(db);
  let isTouched = false;
  const hasAliases = db.sql("SELECT 1 FROM aliases LIMIT 1").get() !== undefined;
  const ids = Int32Array.from(names, (name) => {
    const key = nameKey(name);
    const known = db.sql<{ id: number; removed: number }>("SELECT id, removed FROM companies WHERE key = ?").get(key);
    if (known && !known.removed) return known.id;
    const aliased = hasAliases ? companyWithAlias(db, name) : undefined;
    if (aliased !== undefined) return aliased;
    const id = known?.id ?? next++;
    db.sql("INSERT OR REPLACE INTO companies VALUES (?, ?, ?, ?, 0)").run(id, tidyName(name), key, sortKey(name));
    isTouched = true;
    return id;
  });
  if (isTouched) touch(db, "companies");
  return ids;
}

export function removeCompanies(db: Db, ids: Iterable<number>): void {
  const { changes } = db
    .sql("UPDATE companies SET removed = 1 WHERE NOT removed AND id IN (SELECT value FROM json_each(?))")
    .run(JSON.stringify([...ids]));
  if (changes) touch(db, "companies");
}

/** A removed company of this name is no longer found by it. No name's key starts with a space. */
export function releaseName(db: Db, name: string): void {
  db.sql("UPDATE companies SET key = ' ' || id, sort_key = ' ' || id WHERE key = ? AND removed").run(nameKey(name));
}

/** Keys are unique among removed companies too. */
function takeKeys(db: Db, id: number, name: string): void {
  releaseName(db, name);
  db.sql("UPDATE companies SET key = ?, sort_key = ?, removed = 0 WHERE id = ?").run(nameKey(name), sortKey(name), id);
  touch(db, "companies");
}

/** Its name must lead to no other company. */
export function reviveCompany(db: Db, id: number): void {
  takeKeys(db, id, companyName(db, id));
}

/** The name must lead to no other company. */
export function putCompanyName(db: Db, id: number, name: string): void {
  takeKeys(db, id, name);
  db.sql("UPDATE companies SET name = ? WHERE id = ?").run(name, id);
}

/** Those from `first` to `last` that have a researched answer, an override or a relationship. */
export function companiesWithData(db: Db, first: number, last: number): number[] {
  const inRange = (table: string, column: string): string =>
    `SELECT ${column} FROM metrics CROSS JOIN ${table} ON metric = id
     WHERE ${column} BETWEEN :first AND :last AND id NOT IN (SELECT metric FROM formulas)`;
  const selects = [
    inRange("answers", "company"),
    inRange("relationships", "subject"),
    inRange("relationships", "object"),
    "SELECT company FROM overrides WHERE company BETWEEN :first AND :last",
  ];
  return db.sql<number>(selects.join(" UNION ")).pluck().all({ first, last });
}

interface GroupRow {
  name: string;
  members: string;
}

const groupOf = ({ name, members }: GroupRow): Group => ({ name, members: JSON.parse(members) });

export function listGroups(db: Db): Group[] {
  return db.sql<GroupRow>("SELECT name, members FROM company_groups ORDER BY key").all().map(groupOf);
}

export function groupNames(db: Db): string[] {
  return db.sql<string>("SELECT name FROM company_groups ORDER BY key").pluck().all();
}

export function findGroup(db: Db, name: string): Group | undefined {
  const row = db.sql<GroupRow>("SELECT name, members FROM company_groups WHERE key = ?").get(nameKey(name));
  return row && groupOf(row);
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
