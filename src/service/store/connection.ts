// All that the store needs of SQLite. The server and the browser each bring a driver that has it.

/**
 * Parameters are given in order, or as one object for those with names. A number is always bound as a REAL, and a
 * Uint8Array is a BLOB, in and out.
 */
export interface Statement<Row = unknown> {
  run(...parameters: unknown[]): { changes: number; lastInsertRowid: number | bigint };
  get(...parameters: unknown[]): Row | undefined;
  all(...parameters: unknown[]): Row[];
  iterate(...parameters: unknown[]): IterableIterator<Row>;
  /** From here on, a row is only its first value. */
  pluck(): this;
  /** From here on, a row is an array, and no object. */
  raw(): this;
}

export type RowVisitor = (first: never, second: never, third: never) => void;

/** Its errors have a `code` such as "SQLITE_FULL". */
export interface Connection {
  readonly inTransaction: boolean;
  prepare(sql: string): Statement;
  exec(sql: string): void;
  /** A function of one argument, for use in SQL. */
  defineFunction(name: string, call: (value: unknown) => string | null): void;
  /** An aggregate of three arguments, which is called for each row and gives NULL. */
  defineVisitor(name: string, onRow: RowVisitor): void;
  close(): void;
}

export function codeOf(thrown: unknown): string {
  return String((thrown as { code?: unknown } | undefined)?.code ?? "");
}
