// The stored form of changed answers. A row of SQL for each would double the time of a large import, so they are
// packed into blocks. This is a released format: a change to it needs a migration.
//
// A cell is its company (4 bytes), year (2) and flags (1), then those of object, before, after, source before and
// source after that the flags name. A number takes 8 bytes; all else takes 4, as an id or a place in the dictionary.
// Where an override has a reason, the dictionary holds its source as the pair of source and reason.
import { Dictionary } from "../../answers/growing";
import type { Value } from "../../answers/values";
import type { Difference } from "../../calculate/compare/differences";

export interface ChangedCell extends Difference {
  /** For a relationship: the related company. */
  object?: number;
  sourceBefore?: string;
  sourceAfter?: string;
  reasonBefore?: string;
  reasonAfter?: string;
  /** A number of related companies, which follows from the relationships. */
  derived?: boolean;
}

export interface PackedCells {
  bytes: Uint8Array;
  /** JSON. */
  dictionary: string;
}

const OBJECT = 1;
const NUMBER_BEFORE = 2;
const OTHER_BEFORE = 4;
const NUMBER_AFTER = 8;
const OTHER_AFTER = 16;
const SOURCE_BEFORE = 32;
const SOURCE_AFTER = 64;
const DERIVED = 128;
const LITTLE_ENDIAN = true;
const HEAD_BYTES = 7;
const MOST_CELL_BYTES = HEAD_BYTES + 4 + 8 + 8 + 4 + 4;

export function packCells(cells: readonly ChangedCell[]): PackedCells {
  const bytes = new Uint8Array(cells.length * MOST_CELL_BYTES);
  const view = new DataView(bytes.buffer);
  const dictionary = new Dictionary<Value>();
  let at = 0;
  const putInteger = (integer: number): void => {
    view.setInt32(at, integer, LITTLE_ENDIAN);
    at += 4;
  };
  /** Returns the flag that applies. */
  const put = (value: Value | undefined, asNumber: number, asOther: number): number => {
    if (value === undefined) return 0;
    if (typeof value !== "number") {
      putInteger(dictionary.code(value));
      return asOther;
    }
    view.setFloat64(at, value, LITTLE_ENDIAN);
    at += 8;
    return asNumber;
  };
  for (const {
    company,
    year,
    object,
    before,
    after,
    sourceBefore,
    sourceAfter,
    reasonBefore,
    reasonAfter,
    derived,
  } of cells) {
    view.setInt32(at, company, LITTLE_ENDIAN);
    view.setUint16(at + 4, year, LITTLE_ENDIAN);
    const flagsAt = at + 6;
    at += HEAD_BYTES;
    if (object !== undefined) putInteger(object);
    let flags = (object === undefined ? 0 : OBJECT) | (derived ? DERIVED : 0);
    flags |= put(before, NUMBER_BEFORE, OTHER_BEFORE);
    flags |= put(after, NUMBER_AFTER, OTHER_AFTER);
    flags |= put(reasonBefore ? [sourceBefore ?? "", reasonBefore] : sourceBefore, 0, SOURCE_BEFORE);
    flags |= put(reasonAfter ? [sourceAfter ?? "", reasonAfter] : sourceAfter, 0, SOURCE_AFTER);
    bytes[flagsAt] = flags;
  }
  return { bytes: bytes.subarray(0, at), dictionary: JSON.stringify(dictionary.items) };
}

export function unpackCells({ bytes, dictionary }: PackedCells): ChangedCell[] {
  const items: Value[] = JSON.parse(dictionary);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const cells: ChangedCell[] = [];
  let at = 0;
  const integer = (): number => {
    at += 4;
    return view.getInt32(at - 4, LITTLE_ENDIAN);
  };
  const value = (isNumber: number, isOther: number): Value | undefined => {
    if (!isNumber) return isOther ? items[integer()] : undefined;
    at += 8;
    return view.getFloat64(at - 8, LITTLE_ENDIAN);
  };
  const sourceAndReason = (): (string | undefined)[] => {
    const item = items[integer()];
    return Array.isArray(item) ? item.map((text) => String(text) || undefined) : [String(item)];
  };
  while (at < bytes.length) {
    const company = view.getInt32(at, LITTLE_ENDIAN);
    const year = view.getUint16(at + 4, LITTLE_ENDIAN);
    const flags = bytes[at + 6];
    at += HEAD_BYTES;
    const cell: ChangedCell = {
      company,
      year,
      object: flags & OBJECT ? integer() : undefined,
      before: value(flags & NUMBER_BEFORE, flags & OTHER_BEFORE),
      after: value(flags & NUMBER_AFTER, flags & OTHER_AFTER),
      derived: (flags & DERIVED) > 0,
    };
    if (flags & SOURCE_BEFORE) [cell.sourceBefore, cell.reasonBefore] = sourceAndReason();
    if (flags & SOURCE_AFTER) [cell.sourceAfter, cell.reasonAfter] = sourceAndReason();
    cells.push(cell);
  }
  return cells;
}
