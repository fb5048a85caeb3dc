// Runs inside QuickJS. The host takes the entry points from `globalThis.entry`, then calls `seal`.
import "./determinism";
import "./sorting";
import { GLOBAL_NAMES } from "../../formula/syntax/built-in-names";
import { FUNCTIONS, setRegions } from "../functions";
import { ERROR_VALUES } from "../functions/error-values";
import { heldCells } from "../functions/shared-lists";
import type { Outcome, SliceHeader, SliceRequest } from "../protocol";
import { harden } from "./harden";
import { copierOf, forgetResults, heldValue, hold, type Sharing, sharingFor } from "./held-values";
import { outcomeOf, outcomeOfThrow } from "./outcome";
import { loopFor, type RowLoop, type Stream, treeReader } from "./row-loop";

const globals = globalThis as unknown as Record<string, unknown>;
const OutOfMemory = globals.InternalError as ErrorConstructor;
let slice: { loop: RowLoop; dictionary: Outcome[]; buffer: ArrayBuffer } | undefined;

function streamsOf(inputs: SliceRequest["inputs"], buffer: ArrayBuffer): Stream[] {
  const streams: Stream[] = inputs.map(({ dictionary }) => ({ dictionary }));
  let offset = 0;
  inputs.forEach(({ layout, cells }, index) => {
    if (layout === "words" || layout === "word-lists") return;
    streams[index].numbers = new Float64Array(buffer, offset, cells);
    offset += cells * 8;
  });
  inputs.forEach(({ layout, cells }, index) => {
    if (layout === "numbers") return;
    streams[index].codes = new Int32Array(buffer, offset, cells);
    offset += cells * 4;
  });
  return streams;
}

globals.entry = {
  seal(): void {
    for (const name of Object.getOwnPropertyNames(globals)) if (!GLOBAL_NAMES.includes(name)) delete globals[name];
    Object.assign(globals, FUNCTIONS);
    harden(ERROR_VALUES);
  },

  setRegions(json: string): void {
    setRegions(JSON.parse(json));
    forgetResults();
  },

  hold: (json: string, buffer: ArrayBuffer): void => hold({ ...JSON.parse(json), buffer }),

  /** JavaScript in backticks could close the function early and keep state around it. Then the two differ. */
  isWhole: (formula: unknown, source: string): boolean =>
    typeof formula === "function" && Function.prototype.toString.call(formula).replaceAll("\0", " ") === source,

  run(formula: unknown, json: string, input: ArrayBuffer): void {
    const { rows, inputs, groups, isReport, shares }: SliceHeader = JSON.parse(json);
    const buffer = new ArrayBuffer(rows * 12);
    const codes = new Int32Array(buffer, rows * 8, rows).fill(-1);
    const dictionary: Outcome[] = [];
    const texts = new Map<unknown, number>();
    const codeFor = (value: unknown): number => {
      const code = dictionary.push(isReport ? { kind: "known", value: String(value) } : outcomeOf(value)) - 1;
      if (Object(value) !== value) texts.set(value, code);
      return code;
    };
    const streams = streamsOf(inputs, input);
    const makeLoop = loopFor(inputs.map(({ layout }) => layout));
    const readers = streams.map((stream) => treeReader(stream));
    const loop = makeLoop(streams, readers, new Float64Array(buffer, 0, rows), codes, texts, codeFor);
    slice = { loop, dictionary, buffer };
    for (const { end, ids } of groups) {
      const shared = ids.map((id) => id && (shares ? heldValue(id) : copierOf(id)));
      const forRow = shares ? (formula as (sharing: Sharing) => unknown)(sharingFor(ids)) : formula;
      while (loop.row() < end) {
        try {
          loop.run(forRow, end, shared);
        } catch (thrown) {
          if (thrown instanceof OutOfMemory && /out of memory|too long/.test(thrown.message)) throw thrown;
          codes[loop.row()] = dictionary.push(outcomeOfThrow(thrown)) - 1;
          loop.skip();
        }
      }
    }
  },

  /** The last slice's results, also after an interrupt. */
  collect(): unknown[] {
    const last = slice;
    slice = undefined;
    return [
      last?.loop.row() ?? 0,
      JSON.stringify(last?.dictionary ?? []),
      last?.buffer ?? new ArrayBuffer(0),
      heldCells(),
    ];
  },
};
