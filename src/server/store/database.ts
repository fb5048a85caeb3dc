// Opens the SQLite file. In WAL mode readers see the last commit while a change is being written.
import { existsSync } from "node:fs";
import type Database from "better-sqlite3";
import { messageOf } from "../../answers/wording";
import { Sqlite } from "./driver";
import { APPLICATION_ID, MIGRATIONS } from "./migrations";

export class DatabaseError extends Error {}

/** How long a change waits for one in another process, such as an import beside the server. */
const BUSY_MILLISECONDS = 120_000;

export class Db {
  private readonly statements = new Map<string, Database.Statement>();

  constructor(private readonly connection: Database.Database) {}

  get path(): string {
    return this.connection.name;
  }

  sql<Row = unknown>(text: string): Database.Statement<unknown[], Row> {
    let statement = this.statements.get(text);
    if (!statement) {
      statement = this.connection.prepare(text);
      this.statements.set(text, statement);
    }
    return statement as Database.Statement<unknown[], Row>;
  }

  /** Several reads that must see the same commit. */
  read<Result>(work: () => Result): Result {
    return this.connection.inTransaction ? work() : this.connection.transaction(work)();
  }

  /** All of `work` or none of it. A trial is rolled back even when it succeeds. */
  async write<Result>(work: () => Result | Promise<Result>, { trial = false } = {}): Promise<Result> {
    this.connection.exec("BEGIN IMMEDIATE");
    try {
      const result = await work();
      if (!trial) this.connection.exec("COMMIT");
      return result;
    } finally {
      if (this.connection.inTransaction) this.connection.exec("ROLLBACK");
    }
  }

  /** A connection of its own that goes on seeing this commit, for a read that pauses. The caller closes it. */
  snapshot(): Db {
    const snapshot = openReader(this.path);
    snapshot.connection.exec("BEGIN; SELECT count(*) FROM settings");
    return snapshot;
  }

  /** Throws if the file is read-only. Opening one does not tell. */
  proveWritable(): void {
    this.connection.exec("BEGIN; DELETE FROM settings WHERE key = ''; ROLLBACK");
  }

  copyTo(path: string): void {
    this.sql("VACUUM INTO ?").run(path);
  }

  close(): void {
    this.connection.close();
  }
}

export function now(): string {
  return new Date().toISOString();
}

function migrate(connection: Database.Database): void {
  const version = (): number => connection.pragma("user_version", { simple: true }) as number;
  const isEmpty = connection.prepare("SELECT count(*) FROM sqlite_schema").pluck().get() === 0;
  if (!isEmpty && connection.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    throw new DatabaseError(`${connection.name} is a database of some other program. Choose another file with --db.`);
  }
  if (version() > MIGRATIONS.length) {
    throw new DatabaseError(
      `${connection.name} was written by a newer Formula Lab (schema ${version()}; this one knows ${MIGRATIONS.length}). Upgrade Formula Lab to open it.`,
    );
  }
  connection.pragma("journal_mode = WAL");
  if (version() === MIGRATIONS.length) return;
  connection
    .transaction(() => {
      for (const migration of MIGRATIONS.slice(version())) connection.exec(migration);
      connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}; PRAGMA application_id = ${APPLICATION_ID}`);
    })
    .immediate();
}

/** Creates the file if need be, and brings its schema up to date. */
export function openDatabase(path: string, { mustExist = false } = {}): Db {
  if (mustExist && !existsSync(path)) throw new DatabaseError(`There is no database at ${path}. Name yours with --db.`);
  let connection: Database.Database | undefined;
  try {
    connection = new Sqlite(path, { timeout: BUSY_MILLISECONDS });
    migrate(connection);
    connection.exec(
      "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA cache_size = -65536; PRAGMA journal_size_limit = 67108864",
    );
    return new Db(connection);
  } catch (thrown) {
    connection?.close();
    throw thrown instanceof DatabaseError ? thrown : unusable(path, thrown);
  }
}

export function unusable(path: string, thrown: unknown): DatabaseError {
  const isForeign = (thrown as { code?: string }).code === "SQLITE_NOTADB";
  const advice = "Check that its folder exists and that you may write there, or choose another file with --db.";
  return new DatabaseError(
    isForeign
      ? `${path} is not a database. Choose another file with --db.`
      : `The database ${path} can't be written (${messageOf(thrown)}). ${advice}`,
  );
}

export function openReader(path: string): Db {
  return new Db(new Sqlite(path, { readonly: true, timeout: 5000 }));
}
