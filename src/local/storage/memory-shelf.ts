// For a browser that gives no storage, as some do in a private window. All works, and ends with the tab.
import { WasmConnection } from "../sqlite/connection";
import { lastError, type Sqlite } from "../sqlite/library";
import { type Candidate, markAsWithoutLog, type Shelf } from "./shelf";

export class MemoryShelf implements Shelf {
  readonly isKept = false;

  constructor(private readonly sqlite: Sqlite) {}

  open(): WasmConnection {
    return new WasmConnection(this.sqlite, new this.sqlite.oo1.DB(":memory:"));
  }

  async copyIn(file: Blob): Promise<Candidate> {
    const { capi, wasm } = this.sqlite;
    const bytes = new Uint8Array(await file.arrayBuffer());
    markAsWithoutLog(bytes);
    const copy = wasm.allocFromTypedArray(bytes);
    const connection = this.open();
    const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_RESIZEABLE;
    if (capi.sqlite3_deserialize(connection.database, "main", copy, bytes.length, bytes.length, flags))
      throw lastError(this.sqlite, connection.database);
    return { connection, adopt(): void {}, discard: () => connection.close() };
  }
}
