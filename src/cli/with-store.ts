import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type FileDb, type OpenOptions, openDatabase } from "../server/database/database-file";

export interface DatabaseFlags {
  db: string;
}

/** The name under which the logs show a change from the command line. Whoever can write the file may do anything. */
export const COMMAND_LINE = { name: "Command line", role: "admin" } as const;

export async function withStore<Result>(
  path: string,
  options: OpenOptions,
  work: (db: FileDb) => Result | Promise<Result>,
): Promise<Result> {
  const db = openDatabase(path, options);
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

/** For work that must neither create the database nor migrate it: where it would, it gets a temporary one. */
export async function withStoreAsItIs<Result>(path: string, work: (db: FileDb) => Promise<Result>): Promise<Result> {
  const exists = existsSync(path);
  if (exists && (await withStore(path, { asItIs: true }, (db) => db.isUpToDate))) return withStore(path, {}, work);
  const folder = mkdtempSync(join(tmpdir(), "formula-lab-trial-"));
  try {
    const copy = join(folder, "copy.db");
    if (exists) await withStore(path, { asItIs: true }, (db) => db.copyTo(copy));
    return await withStore(copy, {}, work);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
