// Cuts rows out of whole argument columns and packs them for one crossing into the sandbox.
import { NUMBER } from "../answers/column";
import type { Argument, Arguments, Layout, Script, SliceRequest } from "./protocol";

export interface ArgumentColumn extends Arguments {
  /** Row r has the cells from `starts[r]` up to `starts[r + 1]`. Absent when each row is one cell. */
  starts?: Int32Array;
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

function cellCount({ starts }: ArgumentColumn, rows: Int32Array): number {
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
): void {
  const first = rows[0];
  const last = rows[rows.length - 1];
  if (last - first === rows.length - 1) {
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

/** A request for the first of `wanted`: all of them, unless their inputs are too large. */
export function sliceRequest(script: Script, columns: ArgumentColumn[], wanted: Int32Array): SliceRequest {
  const cells = columns.map((column) => cellCount(column, wanted));
  if (wanted.length > 1 && cells.reduce((sum, count) => sum + count, 0) > MOST_CELLS) {
    return sliceRequest(script, columns, wanted.subarray(0, wanted.length >> 1));
  }
  const inputs = columns.map((column, index) => ({
    layout: layoutOf(column),
    cells: cells[index],
    dictionary: [] as Argument[],
  }));
  const hasNumbers = (layout: Layout): boolean => layout !== "words" && layout !== "word-lists";
  const size = inputs.reduce(
    (sum, { layout, cells }) => sum + cells * ((hasNumbers(layout) ? 8 : 0) + (layout === "numbers" ? 0 : 4)),
    0,
  );
  const buffer = new ArrayBuffer(size);
  let offset = 0;
  inputs.forEach(({ layout, cells }, index) => {
    if (!hasNumbers(layout)) return;
    copyCells(columns[index].numbers, new Float64Array(buffer, offset, cells), columns[index].starts, wanted);
    offset += cells * 8;
  });
  inputs.forEach((input, index) => {
    if (input.layout === "numbers") return;
    const codes = new Int32Array(buffer, offset, input.cells);
    copyCells(columns[index].codes, codes, columns[index].starts, wanted);
    input.dictionary = narrowed(codes, columns[index].dictionary);
    offset += input.cells * 4;
  });
  return { script, rows: wanted.length, inputs, buffer };
}
