// SQLite in WebAssembly. Statements call its C functions directly: the package's wrappers convert every argument,
// which an import of a million answers would pay for five million times.
import initialise, { type Sqlite3Static } from "@sqlite.org/sqlite-wasm";

export type Sqlite = Sqlite3Static;

/** Takes and gives numbers, most of them pointers into the module's memory. */
type CFunction = (...values: number[]) => number;
export type CFunctions = Record<`sqlite3_${string}`, CFunction>;

export function loadSqlite(): Promise<Sqlite> {
  // These file systems need headers that a static host does not set, and would start workers to find that out.
  const unused = { opfs: true, "opfs-wl": true, kvvfs: true };
  Object.assign(globalThis, { sqlite3ApiConfig: { disable: { vfs: unused } } });
  return initialise();
}

export class SqliteError extends Error {
  constructor(
    message: string,
    /** Such as "SQLITE_FULL". */
    readonly code: string,
  ) {
    super(message);
  }
}

export function lastError({ capi }: Sqlite, database: number): SqliteError {
  const code = capi.sqlite3_js_rc_str(capi.sqlite3_extended_errcode(database));
  return new SqliteError(capi.sqlite3_errmsg(database), code);
}
