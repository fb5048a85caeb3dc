// Access must end at once, but a long change, in this process or another, holds the database's one lock. So a change
// to accounts is first a file in a folder beside the database. It counts from then on, also after a crash, and moves
// into the database when that is free. Applying one a second time does nothing.
import { randomUUID } from "node:crypto";
import {
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import {
  addSecret,
  copyAccounts,
  removeSecret,
  removeUser,
  type Secret,
  setPassword,
  type User,
} from "../../service/store/accounts";
import { logActivity } from "../../service/store/activity";
import { codeOf } from "../../service/store/connection";
import type { Db } from "../../service/store/database";
import { type FileDb, openInMemory, permissionsOf } from "./database-file";

export type AccountChange =
  | { kind: "session"; secret: Secret; password: string }
  | { kind: "revoke"; hash: string }
  | { kind: "remove"; user: User; actor: string }
  | { kind: "password"; user: User; password: string; actor: string };

interface Waiting {
  path: string;
  change: AccountChange;
}

const folders = new WeakMap<Db, string>();

function folderOf(db: FileDb): string {
  const folder = folders.get(db) ?? `${realpathSync(db.path)}-accounts`;
  folders.set(db, folder);
  return folder;
}

/** Another process may be clearing the folder just now. */
function retried<Result>(work: () => Result): Result {
  for (let tries = 1; ; tries++) {
    try {
      return work();
    } catch (thrown) {
      if (codeOf(thrown) !== "ENOENT" || tries === 20) throw thrown;
    }
  }
}

/** Oldest first. */
function waitingNames(db: FileDb): string[] {
  const folder = folderOf(db);
  return retried(() => (existsSync(folder) ? readdirSync(folder) : []))
    .filter((name) => name.endsWith(".json"))
    .sort();
}

export function hasWaitingChanges(db: FileDb): boolean {
  return waitingNames(db).length > 0;
}

export function waitingChanges(db: FileDb): Waiting[] {
  return retried(() =>
    waitingNames(db)
      .map((name) => join(folderOf(db), name))
      .map((path) => ({ path, change: JSON.parse(readFileSync(path, "utf8")) })),
  );
}

export function changeAccounts(db: FileDb, change: AccountChange): void {
  const folder = folderOf(db);
  const mode = permissionsOf(db.path);
  const { uid, gid } = statSync(db.path);
  // As SQLite does for its own files: the server must be able to read what root wrote.
  const handOver = (path: string): void => {
    if (process.getuid?.() === 0) chownSync(path, uid, gid);
  };
  retried(() => {
    mkdirSync(folder, { recursive: true, mode: mode | 0o311 });
    handOver(folder);
    const number = Number.parseInt(waitingNames(db).at(-1) ?? "0", 10) + 1;
    const path = join(folder, `${String(number).padStart(12, "0")}-${randomUUID()}`);
    try {
      writeFileSync(path, JSON.stringify(change), { mode, flush: true });
      handOver(path);
      renameSync(path, `${path}.json`);
    } finally {
      rmSync(path, { force: true });
    }
  });
}

export function describeAccountChange({ kind, user }: Extract<AccountChange, { user: User }>): string {
  return `${kind === "remove" ? "Removed the account" : "Changed the password of"} ${user.name}`;
}

export function applyAccountChanges(db: Db, waiting: Waiting[]): void {
  for (const { change } of waiting) {
    if (change.kind === "session") addSecret(db, change.secret, change.password);
    else if (change.kind === "revoke") removeSecret(db, change.hash);
    else if (change.kind === "remove" ? removeUser(db, change.user) : setPassword(db, change.user, change.password))
      logActivity(db, change.actor, describeAccountChange(change));
  }
}

export async function storeAccountChanges(db: FileDb): Promise<void> {
  if (!hasWaitingChanges(db)) return;
  const stored = await db.write(() => {
    const waiting = waitingChanges(db);
    applyAccountChanges(db, waiting);
    return waiting;
  });
  for (const { path } of stored) rmSync(path, { force: true });
  try {
    rmdirSync(folderOf(db));
  } catch {
    // Another change has come meanwhile.
  }
}

const copies = new WeakMap<Db, { key: string; copy: Db }>();

/** Where to read accounts from: the database, or while changes wait, a copy of its accounts with those applied. */
export function currentAccounts(db: FileDb): Db {
  const names = waitingNames(db);
  if (!names.length) return db;
  const key = [db.sql("PRAGMA data_version").pluck().get(), ...names].join();
  const earlier = copies.get(db);
  if (earlier?.key === key) return earlier.copy;
  // Read first: any that leaves the folder after this is in the database by then.
  const waiting = waitingChanges(db);
  const copy = openInMemory();
  copyAccounts(db, copy);
  applyAccountChanges(copy, waiting);
  earlier?.copy.close();
  copies.set(db, { key, copy });
  return copy;
}
