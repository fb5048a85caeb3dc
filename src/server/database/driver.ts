// No one version of better-sqlite3 runs on every Node. Version 13 carries its binaries, but crashes the process where
// Node-API 10 is missing, before Node 22.14. Version 12 must be built for the Node at hand, and aborts on Node 24.

import { createRequire } from "node:module";
import type Database from "better-sqlite3";
import { messageOf } from "../../answers/wording";
import type { Connection, RowVisitor, Statement } from "../../service/store/connection";

const CARRIES_BINARIES = Number(process.versions.napi) >= 10;

const REMEDY = CARRIES_BINARIES
  ? "Install Formula Lab again on this machine."
  : "Upgrade to Node 22.14 or later, which needs no compiler. Or install Python, make and a C++ compiler, and then Formula Lab again.";

function loadDriver(): typeof Database {
  try {
    const Driver: typeof Database = createRequire(import.meta.url)(
      CARRIES_BINARIES ? "better-sqlite3" : "better-sqlite3-12",
    );
    // The addon is loaded with the first database. Without this, its fault would be blamed on the user's file.
    new Driver(":memory:").close();
    return Driver;
  } catch (thrown) {
    const [cause] = messageOf(thrown).split("\n");
    throw new Error(`The SQLite addon for Node ${process.versions.node} can't be loaded (${cause}). ${REMEDY}`);
  }
}

export const Sqlite: typeof Database = loadDriver();

export class FileConnection implements Connection {
  private readonly database: Database.Database;

  constructor(
    readonly path: string,
    options: Database.Options,
  ) {
    this.database = new Sqlite(path, options);
  }

  get inTransaction(): boolean {
    return this.database.inTransaction;
  }

  get isOpen(): boolean {
    return this.database.open;
  }

  prepare(sql: string): Statement {
    return this.database.prepare(sql);
  }

  exec(sql: string): void {
    this.database.exec(sql);
  }

  defineFunction(name: string, call: (value: unknown) => string | null): void {
    this.database.function(name, (value) => call(value));
  }

  defineVisitor(name: string, onRow: RowVisitor): void {
    const step = (_: null, first: never, second: never, third: never): void => void onRow(first, second, third);
    this.database.aggregate(name, { start: null, step, directOnly: true } as Database.AggregateOptions);
  }

  close(): void {
    this.database.close();
  }
}
