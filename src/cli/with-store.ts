import { type Db, openDatabase } from "../server/store/database";

export interface DatabaseFlags {
  db: string;
}

/** The name under which the logs show a change from the command line. Whoever can write the file may do anything. */
export const COMMAND_LINE = { name: "Command line", role: "admin" } as const;

export async function withStore<Result>(
  path: string,
  options: { mustExist: boolean },
  work: (db: Db) => Result | Promise<Result>,
): Promise<Result> {
  const db = openDatabase(path, options);
  try {
    return await work(db);
  } finally {
    db.close();
  }
}
