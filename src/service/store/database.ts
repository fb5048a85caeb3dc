// A connection, with its prepared statements and its transactions.
import type { Connection, RowVisitor, Statement } from "./connection";

/** Of the `visit` in progress. It is no field, since in a browser two Dbs share one connection and its function. */
let visitor: RowVisitor | undefined;

export class Db {
  private readonly statements = new Map<string, Statement>();
  /** For a snapshot, the connection that it was taken from. They share what is cached. */
  origin: Db = this;

  constructor(protected readonly connection: Connection) {
    connection.defineVisitor("visit", (first, second, third) => visitor?.(first, second, third));
  }

  sql<Row = unknown>(text: string): Statement<Row> {
    let statement = this.statements.get(text);
    if (!statement) {
      statement = this.connection.prepare(text);
      this.statements.set(text, statement);
    }
    return statement as Statement<Row>;
  }

  /** For `SELECT visit(a, b, c) FROM …`. It makes no object for a row, and so is four times as quick as iterating. */
  visit(text: string, parameters: unknown[], onRow: RowVisitor): void {
    visitor = onRow;
    try {
      this.sql(text).get(...parameters);
    } finally {
      visitor = undefined;
    }
  }

  /** Several reads that must see the same commit. */
  read<Result>(work: () => Result): Result {
    if (this.connection.inTransaction) return work();
    this.sql("BEGIN").run();
    try {
      return work();
    } finally {
      if (this.connection.inTransaction) this.sql("COMMIT").run();
    }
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

  close(): void {
    this.connection.close();
  }
}

export function now(): string {
  return new Date().toISOString();
}
