// Arguments that many rows have in common. A worker is sent each one once, and holds it from run to run.
import { NUMBER } from "../answers/column";
import { Dictionary } from "../answers/growing";
import { type Argument, type Delivery, listCode } from "./protocol";

export interface SharedValue {
  id: number;
  /** Either the value, or the items of a list that are shared each by itself. */
  value?: Argument;
  parts?: SharedValue[];
  /** Without those of its parts. */
  cells: number;
}

let lastId = 0;

export function sharedValue(value: Argument): SharedValue {
  return { id: ++lastId, value, cells: Array.isArray(value) ? value.length + 1 : 1 };
}

export function sharedParts(parts: SharedValue[]): SharedValue {
  return { id: ++lastId, parts, cells: parts.length + 1 };
}

/** With those of its parts. */
export function cellsIn({ cells, parts = [] }: SharedValue): number {
  return parts.reduce((sum, part) => sum + part.cells, cells);
}

function packed(values: SharedValue[]): Omit<Delivery, "forget"> {
  const cells = values.reduce((sum, value) => sum + (value.parts ? 0 : value.cells), 0);
  const buffer = new ArrayBuffer(cells * 12);
  const numbers = new Float64Array(buffer, 0, cells);
  const codes = new Int32Array(buffer, cells * 8, cells);
  const dictionary = new Dictionary<Argument>();
  let cell = 0;
  const described = values.map(({ id, value = null, parts }) => {
    if (parts) return { id, parts: parts.map((part) => part.id) };
    const start = cell;
    let isNumbers = Array.isArray(value);
    if (Array.isArray(value)) codes[cell++] = listCode(value.length);
    for (const item of Array.isArray(value) ? value : [value]) {
      if (typeof item === "number") numbers[cell] = item;
      else isNumbers = false;
      codes[cell++] = typeof item === "number" ? NUMBER : dictionary.code(item);
    }
    return { id, start, end: cell, isNumbers };
  });
  return { values: described, dictionary: dictionary.items, buffer };
}

/** About 80 MB of the sandbox's memory, with what has been worked out from the lists. */
const MOST_HELD_CELLS = 10_000_000;

/** What one worker holds. */
export class HeldValues {
  /** As the worker last said. */
  cells = 0;
  private readonly ids = new Set<number>();
  private body = "";

  /** What a slice needs and the worker lacks. From here on it counts as held. */
  deliver(needed: SharedValue[], body: string): Delivery | undefined {
    // A full worker starts afresh only for other work, or one long list would cross again with every slice.
    const forget = this.cells > MOST_HELD_CELLS && (body !== this.body || needed.some(({ id }) => !this.ids.has(id)));
    this.body = body;
    if (forget) this.ids.clear();
    const lacking = needed
      .flatMap((value) => [...(value.parts ?? []), value])
      .filter(({ id }) => !this.ids.has(id) && this.ids.add(id));
    return forget || lacking.length ? { forget, ...packed(lacking) } : undefined;
  }
}
