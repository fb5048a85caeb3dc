// Cuts rows out of whole argument columns and packs them for one crossing into the sandbox.
import { NUMBER } from "../answers/column";
import type { Argument, Arguments, Layout, RowGroup, Script, SliceRequest } from "./protocol";
import { cellsIn, type SharedValue } from "./shared-values";

export interface ArgumentColumn extends Arguments {
  /** Row r has the cells from `starts[r]` up to `starts[r + 1]`. Absent when each row is one cell. */
  starts?: Int32Array;
  /** With these, each row is one cell, whose code is an index into them. */
  shared?: SharedValue[];
}

export interface Slice {
  request: SliceRequest;
  needed: SharedValue[];
}

/** Keeps a slice's inputs a small part of the sandbox's memory. */
const MOST_CELLS = 400_000;

const layouts = new WeakMap<ArgumentColumn, Layout>();

/** `starts` may be longer than the rows need. */
function holdsOnlyNumberLists(codes: Int32Array, starts: Int32Array): boolean {
  let lists = 0;
  for (let cell = 0; cell < codes.length; cell++) {
    if (codes[cell] === NUMBER ? cell === starts[lists] : codes[cell] >= 0 || cell !== starts[lists++]) return false;
  }
  return true;
}

function layoutOf(column: ArgumentColumn): Layout {
  let layout = layouts.get(column);
  if (!layout) {
    const { starts, codes, dictionary } = column;
    const lists = dictionary.filter(Array.isArray).length;
    const hasNumbers = codes.includes(NUMBER);
    if (starts) layout = holdsOnlyNumberLists(codes, starts) ? "number-lists" : "trees";
    else if (!dictionary.length) layout = "numbers";
    else if (!lists) layout = hasNumbers ? "cells" : "words";
    // Text has a `slice` too, which gives the same text.
    else
      layout =
        !hasNumbers && dictionary.every((value) => typeof value === "string" || Array.isArray(value))
          ? "word-lists"
          : "trees";
    layouts.set(column, layout);
  }
  return layout;
}

function cellCount({ starts, shared }: ArgumentColumn, rows: Int32Array): number {
  if (shared) return 0;
  if (!starts) return rows.length;
  let cells = 0;
  for (let index = 0; index < rows.length; index++) cells += starts[rows[index] + 1] - starts[rows[index]];
  return cells;
}

function copyCells(
  from: Float64Array | Int32Array,
  to: Float64Array | Int32Array,
  starts: Int32Array | undefined,
  rows: Int32Array,
  ascend: boolean,
): void {
  const first = rows[0];
  const last = rows[rows.length - 1];
  if (ascend && last - first === rows.length - 1) {
    to.set(starts ? from.subarray(starts[first], starts[last + 1]) : from.subarray(first, last + 1));
    return;
  }
  let length = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!starts) to[length++] = from[row];
    else for (let cell = starts[row]; cell < starts[row + 1]; cell++) to[length++] = from[cell];
  }
}

/** Renumbers `codes` into a dictionary of only the values that they use. */
function narrowed(codes: Int32Array, dictionary: Argument[]): Argument[] {
  if (dictionary.length <= 16) return dictionary;
  const used: Argument[] = [];
  const renumbered = new Int32Array(dictionary.length);
  for (let cell = 0; cell < codes.length; cell++) {
    const code = codes[cell];
    if (code < 0) continue;
    renumbered[code] ||= used.push(dictionary[code]);
    codes[cell] = renumbered[code] - 1;
  }
  return used;
}

const orders = new WeakMap<Int32Array, { columns: ArgumentColumn[]; rows: Int32Array }>();

/** Rows with the same shared values stand together, so that the sandbox needs only a few of those at a time. */
export function inRunOrder(columns: ArgumentColumn[], ascending: Int32Array): Int32Array {
  const known = orders.get(ascending);
  if (known?.columns === columns) return known.rows;
  let rows = ascending;
  // The last sort decides most. It is by the column with the fewest values, which are the longest lists.
  for (const { shared, codes } of columns.toSorted((a, b) => (b.shared?.length ?? 0) - (a.shared?.length ?? 0))) {
    if (!shared) continue;
    const next = new Int32Array(shared.length + 1);
    for (let index = 0; index < rows.length; index++) next[codes[rows[index]] + 1]++;
    for (let code = 1; code < next.length; code++) next[code] += next[code - 1];
    const sorted = new Int32Array(rows.length);
    for (let index = 0; index < rows.length; index++) sorted[next[codes[rows[index]]]++] = rows[index];
    rows = sorted;
  }
  orders.set(ascending, { columns, rows });
  return rows;
}

/** The groups of the first of `rows`: all of them, unless their shared values are too large. */
function groupsOf(columns: ArgumentColumn[], rows: Int32Array): { groups: RowGroup[]; needed: SharedValue[] } {
  const groups: RowGroup[] = [];
  const needed = new Set<SharedValue>();
  let cells = 0;
  for (let start = 0, end = 0; start < rows.length; start = end) {
    end = rows.length;
    const values = columns.map(({ shared, codes }) => {
      if (!shared) return undefined;
      const code = codes[rows[start]];
      let same = start + 1;
      while (same < end && codes[rows[same]] === code) same++;
      end = same;
      return shared[code];
    });
    const added = [...new Set(values)].flatMap((value) => (value && !needed.has(value) ? value : []));
    cells += added.reduce((sum, value) => sum + cellsIn(value), 0);
    if (start && cells > MOST_CELLS) break;
    for (const value of added) needed.add(value);
    groups.push({ end, ids: values.map((value) => value?.id ?? 0) });
  }
  return { groups, needed: [...needed] };
}

/** The first of `asked`: all of them, unless their inputs are too large. */
export function sliceOf(script: Script, columns: ArgumentColumn[], asked: Int32Array): Slice {
  const { groups, needed } = groupsOf(columns, asked);
  const wanted = asked.subarray(0, groups[groups.length - 1].end);
  const cells = columns.map((column) => cellCount(column, wanted));
  if (wanted.length > 1 && cells.reduce((sum, count) => sum + count, 0) > MOST_CELLS) {
    return sliceOf(script, columns, wanted.subarray(0, wanted.length >> 1));
  }
  const inputs = columns.map((column, index): SliceRequest["inputs"][number] => ({
    layout: column.shared ? (script.sharing ? "shared" : "copied") : layoutOf(column),
    cells: cells[index],
    dictionary: [],
  }));
  const ascend = groups.length === 1;
  const hasNumbers = (layout: Layout): boolean => layout !== "words" && layout !== "word-lists";
  const size = inputs.reduce(
    (sum, { layout, cells }) => sum + cells * ((hasNumbers(layout) ? 8 : 0) + (layout === "numbers" ? 0 : 4)),
    0,
  );
  const buffer = new ArrayBuffer(size);
  let offset = 0;
  inputs.forEach(({ layout, cells }, index) => {
    if (!hasNumbers(layout) || !cells) return;
    copyCells(columns[index].numbers, new Float64Array(buffer, offset, cells), columns[index].starts, wanted, ascend);
    offset += cells * 8;
  });
  inputs.forEach((input, index) => {
    if (input.layout === "numbers" || !input.cells) return;
    const codes = new Int32Array(buffer, offset, input.cells);
    copyCells(columns[index].codes, codes, columns[index].starts, wanted, ascend);
    input.dictionary = narrowed(codes, columns[index].dictionary);
    offset += input.cells * 4;
  });
  return { request: { script, rows: wanted.length, inputs, buffer, groups }, needed };
}
