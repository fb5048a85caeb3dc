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

export function setPassword(db: Db, name: string, password: string): void {
  db.sql("UPDATE users SET password = ? WHERE key = ?").run(password, nameKey(name));
  db.sql("DELETE FROM secrets WHERE user = ? AND expires IS NOT NULL").run(nameKey(name));
}

export function removeUser(db: Db, name: string): void {
  db.sql("DELETE FROM users WHERE key = ?").run(nameKey(name));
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
    "INSERT INTO secrets (hash, user, label, at, expires) SELECT ?, key, ?, ?, ? FROM users WHERE key = ? AND password = coalesce(?, password)",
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

export function removeToken(db: Db, user: string, id: number): boolean {
  return db.sql("DELETE FROM secrets WHERE id = ? AND user = ? AND expires IS NULL").run(id, nameKey(user)).changes > 0;
}
