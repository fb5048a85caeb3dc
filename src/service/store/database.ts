// Opens the SQLite file. In WAL mode readers see the last commit while a change is being written.
import { existsSync, statSync, writeFileSync } from "node:fs";
import type Database from "better-sqlite3";
import { nameKey } from "../../answers/names";
import { messageOf } from "../../answers/wording";
import { Sqlite } from "../../server/database/driver";
import { APPLICATION_ID, MIGRATIONS } from "./migrations";
import { codeOf, storageFault } from "./storage-fault";

export class DatabaseError extends Error {}

/** How long a change waits for one in another process, such as an import beside the server. */
const BUSY_MILLISECONDS = 120_000;

const MOST_SPARES = 4;

type RowVisitor = (first: never, second: never, third: never) => void;

export class Db {
  private readonly statements = new Map<string, Database.Statement>();
  private onRow?: RowVisitor;
  /** For a snapshot, the connection that it was taken from. They share what is cached. */
  origin: Db = this;
  /** Snapshots that have been closed, kept with their prepared statements for the next read. */
  private readonly spares: Db[] = [];

  constructor(private readonly connection: Database.Database) {
    const step = (_: null, first: never, second: never, third: never): void => void this.onRow?.(first, second, third);
    connection.aggregate("visit", { start: null, step, directOnly: true } as Database.AggregateOptions);
  }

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

  /** For `SELECT visit(a, b, c) FROM …`. It makes no object for a row, and so is four times as quick as iterating. */
  visit(text: string, parameters: unknown[], onRow: RowVisitor): void {
    this.onRow = onRow;
    try {
      this.sql(text).get(...parameters);
    } finally {
      this.onRow = undefined;
    }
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
    const snapshot = this.origin.spares.pop() ?? openReader(this.path);
    snapshot.origin = this.origin;
    snapshot.connection.exec("BEGIN; SELECT count(*) FROM settings");
    return snapshot;
  }

  /** Throws if the file is read-only. Opening one does not tell. */
  proveWritable(): void {
    this.connection.exec("BEGIN; DELETE FROM settings WHERE key = ''; ROLLBACK");
  }

  /** Those who may read the copy are those who may read the database. */
  copyTo(path: string): void {
    writeFileSync(path, "", { mode: permissionsOf(this.path) | 0o200, flag: "wx" });
    this.sql("VACUUM INTO ?").run(path);
  }

  /** From here on, a write gives up after this long if another program is writing. */
  waitAtMost(milliseconds: number): void {
    this.connection.pragma(`busy_timeout = ${milliseconds}`);
  }

  get isUpToDate(): boolean {
    return schemaOf(this.connection) === MIGRATIONS.length;
  }

  close(): void {
    const { origin, connection } = this;
    if (origin !== this && origin.connection.open && origin.spares.length < MOST_SPARES && connection.inTransaction) {
      connection.exec("ROLLBACK");
      origin.spares.push(this);
      return;
    }
    for (const spare of this.spares.splice(0)) spare.connection.close();
    connection.close();
  }
}

export function now(): string {
  return new Date().toISOString();
}

export function permissionsOf(path: string): number {
  return statSync(path).mode & 0o666;
}

function schemaOf(connection: Database.Database): number {
  return connection.pragma("user_version", { simple: true }) as number;
}

function refuseForeign(connection: Database.Database): void {
  const isEmpty = connection.prepare("SELECT count(*) FROM sqlite_schema").pluck().get() === 0;
  if (!isEmpty && connection.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    throw new DatabaseError(`${connection.name} is a database of some other program. Choose another file with --db.`);
  }
  if (schemaOf(connection) > MIGRATIONS.length) {
    throw new DatabaseError(
      `${connection.name} was written by a newer Formula Lab (schema ${schemaOf(connection)}; this one knows ${MIGRATIONS.length}). Upgrade Formula Lab to open it.`,
    );
  }
}

function migrate(connection: Database.Database): void {
  connection.pragma("journal_mode = WAL");
  if (schemaOf(connection) === MIGRATIONS.length) return;
  connection.function("name_key", (name) => (typeof name === "string" ? nameKey(name) : null));
  connection
    .transaction(() => {
      for (const migration of MIGRATIONS.slice(schemaOf(connection))) connection.exec(migration);
      connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}; PRAGMA application_id = ${APPLICATION_ID}`);
    })
    .immediate();
}

export interface OpenOptions {
  mustExist?: boolean;
  /** Leave an older schema as it is. */
  asItIs?: boolean;
}

/** Creates the file if need be, and brings its schema up to date. */
export function openDatabase(path: string, { mustExist, asItIs }: OpenOptions = {}): Db {
  if (mustExist && !existsSync(path)) throw new DatabaseError(`There is no database at ${path}. Name yours with --db.`);
  let connection: Database.Database | undefined;
  try {
    connection = new Sqlite(path, { timeout: BUSY_MILLISECONDS });
    refuseForeign(connection);
    if (!asItIs) migrate(connection);
    connection.exec(
      "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA cache_size = -65536; PRAGMA journal_size_limit = 67108864",
    );
    return new Db(connection);
  } catch (thrown) {
    connection?.close();
    throw thrown instanceof DatabaseError ? thrown : unusable(path, thrown);
  }
}

export function openInMemory(): Db {
  return openDatabase(":memory:");
}

export function unusable(path: string, thrown: unknown): DatabaseError {
  const code = codeOf(thrown);
  if (code === "SQLITE_NOTADB")
    return new DatabaseError(
      `${path} is not a database, or its start is damaged. Choose another file or a backup with --db.`,
    );
  const fault = /READONLY|CANTOPEN/.test(code) ? undefined : storageFault(thrown);
  const advice = "Check that its folder exists and that you may write there, or choose another file with --db.";
  return new DatabaseError(
    fault ? `${path}: ${fault}` : `The database ${path} can't be written (${messageOf(thrown)}). ${advice}`,
  );
}

export function openReader(path: string): Db {
  return new Db(new Sqlite(path, { readonly: true, timeout: 5000 }));
}
