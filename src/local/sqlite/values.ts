// Values on their way into SQLite's memory and out of it, with the meaning that the server's driver gives them.
import type { CFunctions, Sqlite } from "./library";

const INTEGER = 1;
const FLOAT = 2;
const TEXT = 3;
const BLOB = 4;
/** Tells SQLite to copy the bytes that it is given. */
const TRANSIENT = -1;
/** In UTF-8, for one unit of a JavaScript string. */
const MOST_BYTES_PER_UNIT = 3;

const encoder = new TextEncoder();
/** A text that starts with a byte order mark keeps it. */
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Values {
  readonly c: CFunctions;
  /** Room in the module's memory for the one value that is being handed over. */
  private room = { at: 0, size: 0 };

  constructor(private readonly sqlite: Sqlite) {
    this.c = sqlite.wasm.exports;
  }

  /** Gives SQLite's result code. */
  bind(statement: number, place: number, value: unknown): number {
    const { c } = this;
    if (typeof value === "number") return c.sqlite3_bind_double(statement, place, value);
    if (value === null || value === undefined) return c.sqlite3_bind_null(statement, place);
    if (typeof value === "string") {
      const { written } = encoder.encodeInto(value, this.roomFor(value.length * MOST_BYTES_PER_UNIT));
      return c.sqlite3_bind_text(statement, place, this.room.at, written, TRANSIENT);
    }
    if (!(value instanceof Uint8Array)) throw new TypeError(`SQLite can't store a value of the type ${typeof value}.`);
    this.roomFor(value.length).set(value);
    return c.sqlite3_bind_blob(statement, place, this.room.at, value.length, TRANSIENT);
  }

  /** `value` points to a column of a row, or to an argument of a function. */
  read(value: number): unknown {
    const { c } = this;
    const type = c.sqlite3_value_type(value);
    if (type === INTEGER || type === FLOAT) return c.sqlite3_value_double(value);
    if (type === TEXT) return decoder.decode(this.bytesAt(c.sqlite3_value_text(value), c.sqlite3_value_bytes(value)));
    if (type === BLOB) return this.bytesAt(c.sqlite3_value_blob(value), c.sqlite3_value_bytes(value)).slice();
    return null;
  }

  /** A view that is good only until the next call into SQLite, which may grow its memory. */
  private bytesAt(pointer: number, length: number): Uint8Array {
    const at = pointer >>> 0;
    return this.sqlite.wasm.heap8u().subarray(at, at + length);
  }

  private roomFor(size: number): Uint8Array {
    // Also for an empty value, since SQLite takes a null pointer for NULL.
    if (size >= this.room.size) {
      const at = this.sqlite.wasm.alloc(size + 1024);
      this.sqlite.wasm.dealloc(this.room.at);
      this.room = { at, size: size + 1024 };
    }
    return this.bytesAt(this.room.at, size);
  }
}
