// A column on the wire: a header of three 32-bit sizes and a spare, the arrays by falling width, then the dictionary.
import type { Column } from "./column";

const HEADER_BYTES = 16;

export function encodeColumn(column: Column): Uint8Array {
  const dictionary = new TextEncoder().encode(JSON.stringify(column.dictionary));
  const header = Uint32Array.of(column.codes.length, column.objects?.length ?? 0, dictionary.length, 0);
  const objects = column.objects ?? new Int32Array(0);
  const parts = [header, column.numbers, column.companies, column.codes, objects, column.years, dictionary];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.byteLength, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += part.byteLength;
  }
  return bytes;
}

/** The arrays are views of `buffer`, not copies. */
export function decodeColumn(buffer: ArrayBuffer): Column {
  const [rows, objectRows, dictionaryBytes] = new Uint32Array(buffer, 0, 3);
  const end = (view: ArrayBufferView): number => view.byteOffset + view.byteLength;
  const numbers = new Float64Array(buffer, HEADER_BYTES, rows);
  const companies = new Int32Array(buffer, end(numbers), rows);
  const codes = new Int32Array(buffer, end(companies), rows);
  const objects = new Int32Array(buffer, end(codes), objectRows);
  const years = new Uint16Array(buffer, end(objects), rows);
  const dictionary = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, end(years), dictionaryBytes)));
  return { companies, years, codes, numbers, dictionary, objects: objectRows ? objects : undefined };
}
