// The shared values that this worker holds, and the results of the expressions that depend on nothing else.
import { copied } from "../functions/cells";
import { sharingFunction } from "../functions/remembering";
import {
  countCells,
  fact,
  forgetSharedLists,
  holdsLists,
  isPlainData,
  markShared,
  OBJECT_CELLS,
} from "../functions/shared-lists";
import type { Argument, Delivery } from "../protocol";
import { treeReader } from "./row-loop";

/** An expression's result, for the rows that have the same shared values. */
class Once {
  isSet = false;
  value: unknown;

  constructor(private readonly keepsObjects: boolean) {}

  keep(value: unknown): unknown {
    if (!this.keepsObjects && !isPlainData(value)) return value;
    markShared(value);
    this.value = value;
    this.isSet = true;
    return value;
  }
}

/** What a script's set-up gets. `formula/compile/sharing.ts` writes the code that uses it. */
export interface Sharing {
  /**
   * `expression` is the same number for the same expression, also in a later script. Without `keepsObjects`, a result
   * that is more than plain data is made anew each time.
   */
  once(expression: number, inputs: number[], keepsObjects?: boolean): Once;
  /** A built-in function or family that remembers what it gave for shared lists. */
  builtIn(name: string): unknown;
  fact: typeof fact;
  /** A list that the formula may change. */
  own(value: unknown): unknown;
}

const held = new Map<number, Argument>();
const results = new Map<string, Once>();

export const heldValue = (id: number): Argument => held.get(id) as Argument;

/** Makes values that share no list with the held one. */
export function copierOf(id: number): () => unknown {
  const value = heldValue(id);
  return Array.isArray(value) && !holdsLists(value) ? () => value.slice() : () => copied(value);
}

const own = (value: unknown): unknown => (Array.isArray(value) ? value.slice() : value);

/** For when something else that expressions depend on has changed. */
export const forgetResults = (): void => results.clear();

export function hold({ forget, values, dictionary, buffer }: Delivery): void {
  if (forget) {
    held.clear();
    results.clear();
    forgetSharedLists();
  }
  const cells = buffer.byteLength / 12;
  const numbers = new Float64Array(buffer, 0, cells);
  const stream = { numbers, codes: new Int32Array(buffer, cells * 8, cells), dictionary };
  for (const sent of values) {
    let value: Argument;
    if ("parts" in sent) value = sent.parts.map(heldValue);
    else if (sent.isNumbers) value = Array.prototype.slice.call(numbers, sent.start + 1, sent.end);
    else value = treeReader(stream, sent.start)();
    markShared(value, "isNumbers" in sent && sent.isNumbers ? { numbers: value, holdsLists: false } : {});
    held.set(sent.id, value);
  }
}

export function sharingFor(ids: number[]): Sharing {
  return {
    once(expression, inputs, keepsObjects = false): Once {
      const key = `${expression} ${keepsObjects} ${inputs.map((input) => ids[input])}`;
      if (!results.has(key)) {
        results.set(key, new Once(keepsObjects));
        countCells(OBJECT_CELLS);
      }
      return results.get(key) as Once;
    },
    builtIn: sharingFunction,
    fact,
    own,
  };
}
