// The store's connection, on SQLite in WebAssembly.
import type { Database } from "@sqlite.org/sqlite-wasm";
import type { Connection, RowVisitor, Statement } from "../../service/store/connection";
import { lastError, type Sqlite } from "./library";
import { type Owner, WasmStatement } from "./statement";
import { Values } from "./values";

const POINTER_BYTES = 4;

export class WasmConnection implements Connection, Owner {
  readonly values: Values;
  readonly database: number;
  /** SQLite lets go of a file only once all of these are finalised. */
  private readonly compiled = new Set<number>();
  private readonly callbacks: number[] = [];

  constructor(
    readonly sqlite: Sqlite,
    private readonly handle: Database,
  ) {
    this.values = new Values(sqlite);
    this.database = handle.pointer as number;
  }

  get inTransaction(): boolean {
    return this.values.c.sqlite3_get_autocommit(this.database) === 0;
  }

  prepare(sql: string): Statement {
    return new WasmStatement(this, sql);
  }

  compile(sql: string): number {
    const { capi, wasm } = this.sqlite;
    const top = wasm.pstack.pointer;
    try {
      const result = wasm.pstack.allocPtr() as number;
      if (capi.sqlite3_prepare_v2(this.database, sql, -1, result, 0)) throw lastError(this.sqlite, this.database);
      const statement = wasm.peekPtr(result);
      this.compiled.add(statement);
      return statement;
    } finally {
      wasm.pstack.restore(top);
    }
  }

  finalise(statement: number): void {
    if (this.compiled.delete(statement)) this.values.c.sqlite3_finalize(statement);
  }

  exec(sql: string): void {
    if (this.sqlite.capi.sqlite3_exec(this.database, sql, 0, 0, 0)) throw lastError(this.sqlite, this.database);
  }

  defineFunction(name: string, call: (value: unknown) => string | null): void {
    this.handle.createFunction(name, (_context, value) => call(value), { arity: 1 });
  }

  defineVisitor(name: string, onRow: RowVisitor): void {
    const { capi, wasm } = this.sqlite;
    const argument = (list: number, at: number): never =>
      this.values.read(wasm.heap32u()[(list >>> 0) / POINTER_BYTES + at]) as never;
    const step = (context: number, _count: number, list: number): void => {
      try {
        onRow(argument(list, 0), argument(list, 1), argument(list, 2));
      } catch (thrown) {
        // An exception must not pass through SQLite's own frames.
        capi.sqlite3_result_error_js(context, thrown as Error);
      }
    };
    // Installed by hand, so that the package does not wrap them in its slower conversions.
    const onStep = wasm.installFunction("v(pip)", step);
    const onEnd = wasm.installFunction("v(p)", () => {});
    this.callbacks.push(onStep, onEnd);
    const flags = capi.SQLITE_UTF8 | capi.SQLITE_DIRECTONLY;
    const namePointer = wasm.allocCString(name, false) as number;
    const code = this.values.c.sqlite3_create_function_v2(this.database, namePointer, 3, flags, 0, 0, onStep, onEnd, 0);
    wasm.dealloc(namePointer);
    if (code) throw lastError(this.sqlite, this.database);
  }

  close(): void {
    for (const statement of this.compiled) this.finalise(statement);
    this.handle.close();
    for (const callback of this.callbacks.splice(0)) this.sqlite.wasm.uninstallFunction(callback);
  }
}
