// The loop over a slice's rows. It is written out for each combination of layouts, since in an interpreter a
// generic loop would cost several times the formula itself.
import { type Argument, type Layout, UNROLLED_ROWS } from "../protocol";

export interface Stream {
  numbers?: Float64Array;
  codes?: Int32Array;
  dictionary: Argument[];
}

export interface RowLoop {
  /** Runs from the current row up to `end`, or until the formula throws. `shared` is by the input's position. */
  run(formula: unknown, end: number, shared: unknown[]): void;
  /** The row that threw. After an interrupt, a row before which all are done. */
  row(): number;
  skip(): void;
}

type MakeLoop = (
  streams: Stream[],
  readers: (() => Argument)[],
  numbers: Float64Array,
  codes: Int32Array,
  texts: Map<unknown, number>,
  codeFor: (value: unknown) => number,
) => RowLoop;

/** Each row gets lists of its own, so that no row sees what another did to one. */
export function treeReader({ numbers, codes, dictionary }: Stream, start = 0): () => Argument {
  let cell = start;
  const values = numbers as Float64Array;
  const kinds = codes as Int32Array;
  return function read(): Argument {
    const code = kinds[cell++];
    if (code === -1) return values[cell - 1];
    if (code >= 0) {
      const value = dictionary[code];
      return Array.isArray(value) ? value.slice() : value;
    }
    const list: Argument[] = [];
    for (let left = -2 - code; left > 0; left--) list.push(kinds[cell] === -1 ? values[cell++] : read());
    return list;
  };
}

const EXPRESSIONS: Record<Layout, string> = {
  numbers: "n#[i]",
  words: "d#[c#[i]]",
  "word-lists": "d#[c#[i]].slice()",
  cells: "(v = c#[i]) < 0 ? n#[i] : d#[v]",
  "number-lists": "slice.call(n#, (v = p#) + 1, p# = v - 1 - c#[v])",
  trees: "r#()",
  shared: "s#",
  copied: "s#()",
};

const loops = new Map<string, MakeLoop>();

export function loopFor(layouts: Layout[]): MakeLoop {
  const key = layouts.join();
  let loop = loops.get(key);
  if (!loop) {
    const each = (template: (layout: Layout) => string): string[] =>
      layouts.map((layout, at) => template(layout).replaceAll("#", String(at)));
    const step = `if (typeof (v = f(${each((layout) => EXPRESSIONS[layout]).join()})) === "number") out[i] = v;
      else codes[i] = texts.get(v) ?? codeFor(v);
      i++;`;
    loop = new Function(
      "streams, readers, numbers, codes, texts, codeFor",
      `"use strict";
      var row = 0, slice = Array.prototype.slice, ${each(() => "p# = 0").join()};
      return { row: () => row, skip: () => { row++; }, run(f, end, shared) {
        var out = numbers, i = row, v;
        ${each(() => "var n# = streams[#].numbers, c# = streams[#].codes, d# = streams[#].dictionary, r# = readers[#], s# = shared[#];").join("")}
        try {
          while (i + ${UNROLLED_ROWS} <= end) { ${step.repeat(UNROLLED_ROWS)} row = i; }
          while (i < end) { ${step} row = i; }
        } catch (thrown) {
          row = i;
          throw thrown;
        }
      } };`,
    ) as MakeLoop;
    if (loops.size > 50) loops.clear();
    loops.set(key, loop);
  }
  return loop;
}
