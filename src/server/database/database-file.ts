// The database as a file on disk. In WAL mode readers see the last commit while a change is being written.
import { existsSync, statSync, writeFileSync } from "node:fs";
import { messageOf } from "../../answers/wording";
import { codeOf } from "../../service/store/connection";
import { Db } from "../../service/store/database";
import {
  CONNECTION_SETTINGS,
  DatabaseError,
  hasLatestSchema,
  migrate,
  refuseForeign,
} from "../../service/store/schema";
import { FileConnection } from "./driver";
import { storageFault } from "./storage-fault";

/** How long a change waits for one in another process, such as an import beside the server. */
const BUSY_MILLISECONDS = 120_000;

const MOST_SPARES = 4;

export class FileDb extends Db {
  declare origin: FileDb;
  /** Snapshots that have been closed, kept with their prepared statements for the next read. */
  private readonly spares: FileDb[] = [];

  constructor(protected override readonly connection: FileConnection) {
    super(connection);
  }

  get path(): string {
    return this.connection.path;
  }

  /** A connection of its own that goes on seeing this commit, for a read that pauses. The caller closes it. */
  snapshot(): FileDb {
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
    this.connection.exec(`PRAGMA busy_timeout = ${milliseconds}`);
  }

  get isUpToDate(): boolean {
    return hasLatestSchema(this.connection);
  }

  override close(): void {
    const { origin, connection } = this;
    const isOpenSnapshot = origin !== this && connection.inTransaction;
    if (isOpenSnapshot && origin.connection.isOpen && origin.spares.length < MOST_SPARES) {
      connection.exec("ROLLBACK");
      origin.spares.push(this);
      return;
    }
    for (const spare of this.spares.splice(0)) spare.connection.close();
    connection.close();
  }
}

export function permissionsOf(path: string): number {
  return statSync(path).mode & 0o666;
}

export interface OpenOptions {
  mustExist?: boolean;
  /** Leave an older schema as it is. */
  asItIs?: boolean;
}

/** Creates the file if need be, and brings its schema up to date. */
export function openDatabase(path: string, { mustExist, asItIs }: OpenOptions = {}): FileDb {
  if (mustExist && !existsSync(path)) throw new DatabaseError(`There is no database at ${path}. Name yours with --db.`);
  let connection: FileConnection | undefined;
  try {
    connection = new FileConnection(path, { timeout: BUSY_MILLISECONDS });
    refuseForeign(connection, path, "Choose another file with --db.");
    if (!asItIs) migrate(connection);
    connection.exec(CONNECTION_SETTINGS);
    return new FileDb(connection);
  } catch (thrown) {
    connection?.close();
    throw thrown instanceof DatabaseError ? thrown : unusable(path, thrown);
  }
}

export function openInMemory(): FileDb {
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

export function openReader(path: string): FileDb {
  return new FileDb(new FileConnection(path, { readonly: true, timeout: 5000 }));
}
