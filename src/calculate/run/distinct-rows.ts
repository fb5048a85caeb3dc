// A result depends on its inputs alone, so rows with the same inputs need only one run. A score of a category has a
// handful of distinct inputs, however many companies there are.
import type { ArgumentColumn } from "../../sandbox/slices";
import type { Rows } from "../gather/row-writer";

export interface DistinctRows {
  /** The first row with each input, ascending. */
  firsts: Int32Array;
  /** For each of the given rows, the first one with its input. */
  sameAs: Int32Array;
}

/** The search is given up once it has found this many more distinct rows than half of those seen. */
const PATIENCE = 1024;
const FEWEST_ROWS = 64;

function search(columns: ArgumentColumn[], rows: Int32Array): DistinctRows | undefined {
  if (rows.length < FEWEST_ROWS || columns.some(({ starts, shared }) => starts || shared)) return undefined;
  const codes = columns.map((column) => column.codes);
  const bits = columns.map(({ numbers }) => new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length * 2));
  const mask = 2 ** Math.ceil(Math.log2(rows.length + 2 * PATIENCE)) - 1;
  /** One more than a first row, so that 0 is a free place. */
  const table = new Int32Array(mask + 1);
  const isSame = (a: number, b: number): boolean => {
    for (let at = 0; at < codes.length; at++) {
      const halves = bits[at];
      if (codes[at][a] !== codes[at][b] || halves[2 * a] !== halves[2 * b] || halves[2 * a + 1] !== halves[2 * b + 1])
        return false;
    }
    return true;
  };
  const firsts: number[] = [];
  const sameAs = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    let hash = 0;
    for (let at = 0; at < codes.length; at++) {
      hash = Math.imul(hash ^ codes[at][row] ^ bits[at][2 * row], 0x9e3779b1);
      hash = Math.imul((hash >>> 15) ^ hash ^ bits[at][2 * row + 1], 0x85ebca6b);
      hash ^= hash >>> 16;
    }
    let place = hash & mask;
    while (table[place] && !isSame(table[place] - 1, row)) place = (place + 1) & mask;
    if (!table[place]) {
      if (firsts.push(row) > PATIENCE + index / 2) return undefined;
      table[place] = row + 1;
    }
    sameAs[index] = table[place] - 1;
  }
  return { firsts: Int32Array.from(firsts), sameAs };
}

const found = new WeakMap<Rows, DistinctRows | undefined>();

/** Of the rows that run. Undefined where most of them differ. */
export function distinctRows(rows: Rows): DistinctRows | undefined {
  if (!found.has(rows)) found.set(rows, search(rows.columns, rows.runnable));
  return found.get(rows);
}
