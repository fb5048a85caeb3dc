import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import { nameKey, tidyName } from "../answers/names";
import { LOCAL_USER, type Role } from "../api/roles";
import { hashPassword, MIN_PASSWORD_LENGTH } from "../server/accounts/passwords";
import {
  type AccountChange,
  changeAccounts,
  currentAccounts,
  describeAccountChange,
  storeAccountChanges,
} from "../server/database/account-changes";
import type { FileDb } from "../server/database/database-file";
import { storageFault } from "../server/database/storage-fault";
import * as accounts from "../service/store/accounts";
import { logActivity } from "../service/store/activity";
import { print, printable } from "./output";
import { UsageError } from "./usage-error";
import { COMMAND_LINE, type DatabaseFlags, withStore } from "./with-store";

async function askUnseen(prompt: string): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  process.stderr.write(prompt);
  try {
    return await terminal.question("");
  } finally {
    terminal.close();
    process.stderr.write("\n");
  }
}

/** Never an argument, which other users of the machine and the shell's history could read. */
async function newPasswordHash(): Promise<string> {
  const { isTTY } = process.stdin;
  const password = isTTY ? await askUnseen("Password: ") : (await readAll(process.stdin)).split(/\r?\n/)[0];
  if (password.length < MIN_PASSWORD_LENGTH || password.length > 1000)
    throw new UsageError(
      `A password has ${MIN_PASSWORD_LENGTH} to 1,000 characters. Type it at the prompt, or pipe it in.`,
    );
  if (isTTY && (await askUnseen("Again: ")) !== password) throw new UsageError("The two passwords differ.");
  return hashPassword(password);
}

function existingUser(db: FileDb, name: string): accounts.User {
  const user = accounts.findUser(currentAccounts(db), name);
  if (!user) throw new UsageError(`There is no account named "${name}". formula-lab user list shows them.`);
  return user;
}

const MOST_WAIT_MILLISECONDS = 200;

/** It counts at once. If a long change has the database, the server stores it afterwards. */
async function endAccess(db: FileDb, change: Extract<AccountChange, { user: accounts.User }>): Promise<void> {
  changeAccounts(db, change);
  db.waitAtMost(MOST_WAIT_MILLISECONDS);
  await storeAccountChanges(db).catch((thrown: unknown) => {
    if (!storageFault(thrown)) throw thrown;
  });
  await print(printable(`${describeAccountChange(change)}.\n`));
}

export function addUser(written: string, flags: DatabaseFlags & { role?: Role }): Promise<void> {
  const name = tidyName(written);
  if (!name || name.length > 100) throw new UsageError("An account's name has 1 to 100 characters.");
  return withStore(flags.db, { mustExist: false }, async (db) => {
    await storeAccountChanges(db);
    const reserved = [COMMAND_LINE, LOCAL_USER].some((other) => nameKey(other.name) === nameKey(name));
    if (reserved || accounts.findUser(db, name)) throw new UsageError(`The name "${name}" is taken.`);
    const role = flags.role ?? (accounts.hasUsers(db) ? "author" : "admin");
    const password = await newPasswordHash();
    const what = `Added ${name} as ${role}`;
    await db.write(() => {
      accounts.addUser(db, { name, role, password });
      logActivity(db, COMMAND_LINE.name, what);
    });
    await print(printable(`${what}.\n`));
  });
}

export function listUsers(flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, (db) => {
    const lines = accounts.listUsers(currentAccounts(db)).map(({ name, role }) => `${role.padEnd(10)}${name}\n`);
    return print(printable(lines.join("")) || "No accounts: Formula Lab is in its single-user mode.\n");
  });
}

export function removeUser(name: string, flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, (db) =>
    endAccess(db, { kind: "remove", user: existingUser(db, name), actor: COMMAND_LINE.name }),
  );
}

export function changePassword(name: string, flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, async (db) => {
    // Before the password is asked for, and again after, since the account may change meanwhile.
    existingUser(db, name);
    const password = await newPasswordHash();
    await endAccess(db, { kind: "password", user: existingUser(db, name), password, actor: COMMAND_LINE.name });
  });
}
