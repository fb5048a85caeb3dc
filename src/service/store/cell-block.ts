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
  bytes: Buffer;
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
const HEAD_BYTES = 7;
const MOST_CELL_BYTES = HEAD_BYTES + 4 + 8 + 8 + 4 + 4;

export function packCells(cells: readonly ChangedCell[]): PackedCells {
  const bytes = Buffer.allocUnsafe(cells.length * MOST_CELL_BYTES);
  const dictionary = new Dictionary<Value>();
  let at = 0;
  /** Returns the flag that applies. */
  const put = (value: Value | undefined, asNumber: number, asOther: number): number => {
    if (value === undefined) return 0;
    at = typeof value === "number" ? bytes.writeDoubleLE(value, at) : bytes.writeInt32LE(dictionary.code(value), at);
    return typeof value === "number" ? asNumber : asOther;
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
    const flagsAt = bytes.writeUInt16LE(year, bytes.writeInt32LE(company, at));
    at += HEAD_BYTES;
    if (object !== undefined) at = bytes.writeInt32LE(object, at);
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
  const cells: ChangedCell[] = [];
  let at = 0;
  const integer = (): number => {
    at += 4;
    return bytes.readInt32LE(at - 4);
  };
  const value = (isNumber: number, isOther: number): Value | undefined => {
    if (!isNumber) return isOther ? items[integer()] : undefined;
    at += 8;
    return bytes.readDoubleLE(at - 8);
  };
  const sourceAndReason = (): (string | undefined)[] => {
    const item = items[integer()];
    return Array.isArray(item) ? item.map((text) => String(text) || undefined) : [String(item)];
  };
  while (at < bytes.length) {
    const company = bytes.readInt32LE(at);
    const year = bytes.readUInt16LE(at + 4);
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
