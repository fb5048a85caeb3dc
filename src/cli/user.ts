import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import { nameKey, tidyName } from "../answers/names";
import type { Role } from "../api/roles";
import { LOCAL_USER } from "../server/access";
import { hashPassword, MIN_PASSWORD_LENGTH } from "../server/passwords";
import * as accounts from "../server/store/accounts";
import type { Db } from "../server/store/database";
import { logActivity } from "../server/store/logs";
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

function existingUser(db: Db, name: string): accounts.User {
  const user = accounts.findUser(db, name);
  if (!user) throw new UsageError(`There is no account named "${name}". formula-lab user list shows them.`);
  return user;
}

async function record(db: Db, what: string, work: () => void): Promise<void> {
  await db.write(() => {
    work();
    logActivity(db, COMMAND_LINE.name, what);
  });
  await print(printable(`${what}.\n`));
}

export function addUser(written: string, flags: DatabaseFlags & { role?: Role }): Promise<void> {
  const name = tidyName(written);
  if (!name || name.length > 100) throw new UsageError("An account's name has 1 to 100 characters.");
  return withStore(flags.db, { mustExist: false }, async (db) => {
    const reserved = [COMMAND_LINE, LOCAL_USER].some((other) => nameKey(other.name) === nameKey(name));
    if (reserved || accounts.findUser(db, name)) throw new UsageError(`The name "${name}" is taken.`);
    const role = flags.role ?? (accounts.hasUsers(db) ? "author" : "admin");
    const password = await newPasswordHash();
    await record(db, `Added ${name} as ${role}`, () => accounts.addUser(db, { name, role, password }));
  });
}

export function listUsers(flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, (db) => {
    const lines = accounts.listUsers(db).map(({ name, role }) => `${role.padEnd(10)}${name}\n`);
    return print(printable(lines.join("")) || "No accounts: Formula Lab is in its single-user mode.\n");
  });
}

export function removeUser(name: string, flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, (db) =>
    record(db, `Removed the account ${existingUser(db, name).name}`, () => accounts.removeUser(db, name)),
  );
}

export function changePassword(name: string, flags: DatabaseFlags): Promise<void> {
  return withStore(flags.db, { mustExist: true }, async (db) => {
    const user = existingUser(db, name);
    const password = await newPasswordHash();
    await record(db, `Changed the password of ${user.name}`, () => accounts.setPassword(db, name, password));
  });
}
