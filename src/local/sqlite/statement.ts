import type { Statement } from "../../service/store/connection";
import { lastError, type Sqlite } from "./library";
import type { Values } from "./values";

const OK = 0;
const ROW = 100;
const DONE = 101;

/** What a statement needs of its connection. */
export interface Owner {
  sqlite: Sqlite;
  values: Values;
  database: number;
  /** Gives a pointer to a new compiled statement. */
  compile(sql: string): number;
  finalise(statement: number): void;
}

function isNamed(parameter: unknown): parameter is Record<string, unknown> {
  return typeof parameter === "object" && parameter !== null && !(parameter instanceof Uint8Array);
}

export class WasmStatement implements Statement {
  private readonly pointer: number;
  private readonly columns: string[];
  /** Null for a "?". */
  private readonly parameterNames: (string | null)[];
  private rowForm: "object" | "array" | "first value" = "object";

  constructor(
    private readonly owner: Owner,
    private readonly sql: string,
  ) {
    const { capi } = owner.sqlite;
    const pointer = owner.compile(sql);
    this.pointer = pointer;
    this.columns = Array.from({ length: capi.sqlite3_column_count(pointer) }, (_, at) =>
      capi.sqlite3_column_name(pointer, at),
    );
    this.parameterNames = Array.from(
      { length: capi.sqlite3_bind_parameter_count(pointer) },
      (_, at) => capi.sqlite3_bind_parameter_name(pointer, at + 1)?.slice(1) ?? null,
    );
  }

  pluck(): this {
    this.rowForm = "first value";
    return this;
  }

  raw(): this {
    this.rowForm = "array";
    return this;
  }

  run(...parameters: unknown[]): ReturnType<Statement["run"]> {
    const { values, database } = this.owner;
    try {
      this.bind(this.pointer, parameters);
      while (this.step(this.pointer));
    } finally {
      values.c.sqlite3_reset(this.pointer);
    }
    return {
      changes: values.c.sqlite3_changes(database),
      lastInsertRowid: values.c.sqlite3_last_insert_rowid(database),
    };
  }

  get(...parameters: unknown[]): unknown {
    try {
      this.bind(this.pointer, parameters);
      return this.step(this.pointer) ? this.row(this.pointer) : undefined;
    } finally {
      this.owner.values.c.sqlite3_reset(this.pointer);
    }
  }

  all(...parameters: unknown[]): unknown[] {
    const rows: unknown[] = [];
    try {
      this.bind(this.pointer, parameters);
      while (this.step(this.pointer)) rows.push(this.row(this.pointer));
    } finally {
      this.owner.values.c.sqlite3_reset(this.pointer);
    }
    return rows;
  }

  /** On a copy of the statement, since two long reads share the one connection and may take turns. */
  *iterate(...parameters: unknown[]): IterableIterator<unknown> {
    const copy = this.owner.compile(this.sql);
    try {
      this.bind(copy, parameters);
      while (this.step(copy)) yield this.row(copy);
    } finally {
      this.owner.finalise(copy);
    }
  }

  private bind(statement: number, parameters: unknown[]): void {
    const { sqlite, values, database } = this.owner;
    let next = 0;
    for (let at = 0; at < this.parameterNames.length; at++) {
      const name = this.parameterNames[at];
      const value = name === null ? parameters[next++] : parameters.find(isNamed)?.[name];
      if (values.bind(statement, at + 1, value) !== OK) throw lastError(sqlite, database);
    }
  }

  /** Whether there is a row. */
  private step(statement: number): boolean {
    const code = this.owner.values.c.sqlite3_step(statement);
    if (code !== ROW && code !== DONE) throw lastError(this.owner.sqlite, this.owner.database);
    return code === ROW;
  }

  private row(statement: number): unknown {
    const { values } = this.owner;
    const valueAt = (at: number): unknown => values.read(values.c.sqlite3_column_value(statement, at));
    if (this.rowForm === "first value") return valueAt(0);
    if (this.rowForm === "array") return this.columns.map((_, at) => valueAt(at));
    const row: Record<string, unknown> = {};
    for (let at = 0; at < this.columns.length; at++) row[this.columns[at]] = valueAt(at);
    return row;
  }
}
