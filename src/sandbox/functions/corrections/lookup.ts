// Finding a value in a list or a table. A table is a list of rows, and a plain list is one column.
import { asCells, asSingle } from "../cells";
import { NOT_AVAILABLE, REF, VALUE } from "../error-values";
import { compareCells, equalTo } from "./matching";

type Rows = unknown[][];

const isPlain = (table: unknown[]): boolean => !table.some(Array.isArray);
const rowsOf = (table: unknown[]): Rows => table.map((row) => (Array.isArray(row) ? row : [row]));
const columnOf = (rows: Rows, index: number): unknown[] => rows.map((row) => row[index] ?? null);
const widthOf = (rows: Rows): number => rows.reduce((most, { length }) => Math.max(most, length), 0);
const columnsOf = (rows: Rows): Rows => Array.from({ length: widthOf(rows) }, (_, index) => columnOf(rows, index));

/**
 * The last place at or before `sought`, where `direction` is 1 for an ascending list and -1 for a descending one. In
 * a list that is out of order a spreadsheet gives any answer, so there only an exact match counts.
 */
function nearestPlace(sought: unknown, cells: unknown[], direction: number): number {
  const places = cells.flatMap((cell, place) => (Number.isNaN(compareCells(cell, sought)) ? [] : [place]));
  const isInOrder = places.every(
    (place, at) => !at || direction * compareCells(cells[places[at - 1]], cells[place]) <= 0,
  );
  if (!isInOrder) return cells.findIndex((cell) => compareCells(cell, sought) === 0);
  return places.findLast((place) => direction * compareCells(cells[place], sought) <= 0) ?? -1;
}

function placeOf(sought: unknown, cells: unknown[], direction: number): number {
  if (sought === null || sought === undefined) return -1;
  const singles = cells.map(asSingle);
  return direction ? nearestPlace(sought, singles, direction) : singles.findIndex(equalTo(sought));
}

function inRows(sought: unknown, rows: Rows, column: number, approximate = true): unknown {
  if (column < 1) return VALUE;
  if (column > widthOf(rows)) return REF;
  const row = rows[placeOf(sought, columnOf(rows, 0), Number(approximate))];
  return row ? (row[column - 1] ?? null) : NOT_AVAILABLE;
}

/** 0 stands for all rows, or all columns. */
function INDEX(table: unknown[], row: number, column?: number): unknown {
  if (row < 0 || (column ?? 0) < 0) return VALUE;
  const isRow = isPlain(table) && row <= 1 && (column ?? 0) > 1;
  const rows = isRow ? [table] : rowsOf(table);
  if (rows.length === 1 && column === undefined && widthOf(rows) > 1) return INDEX(rows[0], row, 0);
  if (row > rows.length || (column ?? 0) > widthOf(rows)) return REF;
  const chosen = (row ? [rows[row - 1]] : rows).map((cells) => (column ? [cells[column - 1] ?? null] : cells));
  const cells = chosen.length === 1 || widthOf(chosen) === 1 ? chosen.flat() : chosen;
  return cells.length === 1 ? cells[0] : cells;
}

/** `matchMode` is 0 for exact, -1 or 1 for else the next smaller or larger, and 2 for wildcards. */
function XLOOKUP(
  sought: unknown,
  cells: unknown[],
  results: unknown[],
  ifMissing: unknown = NOT_AVAILABLE,
  matchMode = 0,
  searchMode = 1,
): unknown {
  if (cells.length !== results.length || matchMode < -1 || matchMode > 2) return VALUE;
  const places = cells.map((_, place) => (searchMode < 0 ? cells.length - 1 - place : place));
  const isEqual = matchMode === 2 ? equalTo(sought) : (cell: unknown): boolean => compareCells(cell, sought) === 0;
  let found = places.find((place) => isEqual(cells[place]));
  if (found === undefined && Math.abs(matchMode) === 1) {
    [found] = places
      .filter((place) => matchMode * compareCells(cells[place], sought) > 0)
      .sort((a, b) => matchMode * compareCells(cells[a], cells[b]));
  }
  return found === undefined ? ifMissing : results[found];
}

const TYPE_ORDER = ["number", "string", "boolean"];

/** Gaps come last, either way. */
function SORT(table: unknown[], column = 1, direction = 1, byColumn = false): unknown {
  const isTurned = byColumn && !isPlain(table);
  const rows = isTurned ? columnsOf(rowsOf(table)) : rowsOf(table);
  if (column < 1 || column > Math.max(1, widthOf(rows)) || Math.abs(direction) !== 1) return VALUE;
  const sorted = rows.toSorted((first, second) => {
    const a = asSingle(first[column - 1]) ?? null;
    const b = asSingle(second[column - 1]) ?? null;
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return direction * (TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b) || compareCells(a, b));
  });
  return isPlain(table) ? sorted.flat() : isTurned ? columnsOf(sorted) : sorted;
}

/** Takes a list with Excel's two flags, or else the values one by one. */
function UNIQUE(...values: unknown[]): unknown {
  const [list, byColumn, onlyOnce] = values;
  if (!Array.isArray(list) || values.slice(1).some(Array.isArray)) return [...new Set(asCells(values))];
  const isTurned = byColumn && !isPlain(list);
  const groups = new Map<string, unknown[]>();
  for (const item of isTurned ? columnsOf(rowsOf(list)) : list) {
    const key = JSON.stringify(item ?? null).toLowerCase();
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  const kept = [...groups.values()].filter(({ length }) => !onlyOnce || length === 1).map(([first]) => first);
  return isTurned ? columnsOf(kept as Rows) : kept;
}

export const LOOKUPS = {
  VLOOKUP: (sought: unknown, table: unknown[], column: number, approximate?: boolean): unknown =>
    inRows(sought, rowsOf(table), column, approximate),
  HLOOKUP: (sought: unknown, table: unknown[], row: number, approximate?: boolean): unknown =>
    inRows(sought, isPlain(table) ? rowsOf(table) : columnsOf(rowsOf(table)), row, approximate),
  LOOKUP(sought: unknown, table: unknown[], results?: unknown[]): unknown {
    const given = rowsOf(table);
    const rows = widthOf(given) > given.length ? columnsOf(given) : given;
    const place = placeOf(sought, columnOf(rows, 0), 1);
    const choices = results ?? columnOf(rows, widthOf(rows) - 1);
    return place >= 0 && place < choices.length ? choices[place] : NOT_AVAILABLE;
  },
  MATCH: (sought: unknown, cells: unknown[], matchType = 1): number | Error =>
    placeOf(sought, cells, Math.sign(matchType)) + 1 || NOT_AVAILABLE,
  CHOOSE: (position: number, ...results: unknown[]): unknown =>
    position >= 1 && position <= results.length ? results[position - 1] : VALUE,
  ROWS: (table: unknown[]): number => table.length,
  COLUMNS: (table: unknown[]): number => widthOf(rowsOf(table)),
  INDEX,
  XLOOKUP,
  SORT,
  UNIQUE,
};
