// Accounts, and the hashes of their sessions and API tokens.
import { nameKey } from "../../answers/names";
import type { Token } from "../../api/accounts";
import type { Account } from "../../api/roles";
import { type Db, now } from "./database";

export interface User extends Account {
  password: string;
}

export interface Secret {
  hash: string;
  user: string;
  label: string;
  /** Set for a session, and absent for an API token. */
  expires?: string;
}

export function hasUsers(db: Db): boolean {
  return db.sql("SELECT 1 FROM users LIMIT 1").get() !== undefined;
}

export function listUsers(db: Db): Account[] {
  return db.sql<Account>("SELECT name, role FROM users ORDER BY key").all();
}

export function findUser(db: Db, name: string): User | undefined {
  return db.sql<User>("SELECT name, role, password FROM users WHERE key = ?").get(nameKey(name));
}

export function addUser(db: Db, { name, role, password }: User): void {
  db.sql("INSERT INTO users VALUES (?, ?, ?, ?)").run(nameKey(name), name, role, password);
}

/** These two do nothing, and say so, if the account's password is no longer that of `user`. */
export function setPassword(db: Db, user: User, password: string): boolean {
  const key = nameKey(user.name);
  const { changes } = db
    .sql("UPDATE users SET password = ? WHERE key = ? AND password = ?")
    .run(password, key, user.password);
  if (changes) db.sql("DELETE FROM secrets WHERE user = ? AND expires IS NOT NULL").run(key);
  return changes > 0;
}

export function removeUser(db: Db, { name, password }: User): boolean {
  return db.sql("DELETE FROM users WHERE key = ? AND password = ?").run(nameKey(name), password).changes > 0;
}

export function copyAccounts(from: Db, to: Db): void {
  from.read(() => {
    for (const table of ["users", "secrets"])
      for (const row of from.sql<unknown[]>(`SELECT * FROM ${table}`).raw().all())
        to.sql(`INSERT INTO ${table} VALUES (${row.map(() => "?").join()})`).run(...row);
  });
}

export function accountFor(db: Db, hash: string): Account | undefined {
  return db
    .sql<Account>(
      "SELECT name, role FROM secrets JOIN users ON key = user WHERE hash = ? AND (expires IS NULL OR expires > ?)",
    )
    .get(hash, now());
}

/** Nothing is added if the account's password is no longer `password`, the hash that was checked. */
export function addSecret(db: Db, { hash, user, label, expires }: Secret, password?: string): void {
  db.sql("DELETE FROM secrets WHERE expires <= ?").run(now());
  db.sql(
    "INSERT OR IGNORE INTO secrets (hash, user, label, at, expires) SELECT ?, key, ?, ?, ? FROM users WHERE key = ? AND password = coalesce(?, password)",
  ).run(hash, label, now(), expires ?? null, nameKey(user), password ?? null);
}

export function removeSecret(db: Db, hash: string): void {
  db.sql("DELETE FROM secrets WHERE hash = ?").run(hash);
}

export function listTokens(db: Db, user: string): Token[] {
  return db
    .sql<Token>("SELECT id, label, at FROM secrets WHERE user = ? AND expires IS NULL ORDER BY id")
    .all(nameKey(user));
}

export function tokenHash(db: Db, user: string, id: number): string | undefined {
  return db
    .sql<string>("SELECT hash FROM secrets WHERE id = ? AND user = ? AND expires IS NULL")
    .pluck()
    .get(id, nameKey(user));
}
