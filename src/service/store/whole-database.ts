// The database as a whole: what it holds, whether it is sound, and its bytes. These work on every released schema.
import type { Contents } from "../../api/storage";
import type { Db } from "./database";

export const NO_CONTENTS: Contents = { metrics: 0, formulas: 0, answers: 0, accounts: 0 };

export function contentsOf(db: Db): Contents {
  const select = `SELECT count(*) AS metrics, total(answers) AS answers, (SELECT count(*) FROM formulas) AS formulas,
    (SELECT count(*) FROM users) AS accounts FROM metrics`;
  return db.sql<Contents>(select).get() ?? NO_CONTENTS;
}

export function bytesOf(db: Db): number {
  return db.sql<number>("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").pluck().get() ?? 0;
}

/** Reads all of it. */
export function isSound(db: Db): boolean {
  return db.sql<string>("PRAGMA quick_check(1)").pluck().get() === "ok";
}

/**
 * The pages of its file, with the commits that are still in the log. It writes nothing, so it works on a full disk.
 * Only the browser's SQLite is built with this table.
 */
export function pagesOf(db: Db): Iterable<Uint8Array> {
  return db.sql<Uint8Array>("SELECT data FROM sqlite_dbpage ORDER BY pgno").pluck().iterate();
}

/** Moves the log into the database's file, and gives its room back. */
export function emptyLog(db: Db): void {
  db.sql("PRAGMA wal_checkpoint(TRUNCATE)").get();
}
