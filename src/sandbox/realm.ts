// One QuickJS instance with the built-in functions loaded and frozen. It lives in a worker of its own.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  type CustomizeVariantOptions,
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  Scope,
} from "quickjs-emscripten-core";
import guestSource from "./guest/main.ts?script";
import { MEMORY_MB, ROW_MILLISECONDS } from "./limits";
import type { Script, SliceHeader, SliceReply, SliceRequest, Stop } from "./protocol";

/** The engine's own stack, code and built-ins, on top of what a formula may use. */
const ENGINE_MB = 8;
const PAGES_PER_MB = 16;
/** Any larger and endless recursion overflows the host's stack before QuickJS notices. */
const STACK_BYTES = 200 * 1024;
/** A slice of several rows is cut short after this, so that a slow row is timed on its own. */
const SLICE_MILLISECONDS = 100;
const CACHED_SCRIPTS = 8;

/** Where QuickJS's WebAssembly is to be found. In Node it finds that by itself. */
export type WasmSource = Pick<CustomizeVariantOptions, "wasmLocation" | "wasmBinary">;

export async function newQuickJS(memory?: WebAssembly.Memory, wasm?: WasmSource): Promise<QuickJSContext> {
  const quiet = { printErr: (): void => {} };
  const options = { ...wasm, wasmMemory: memory, emscriptenModule: quiet as object };
  const module = await newQuickJSWASMModuleFromVariant(newVariant(variant as unknown as QuickJSSyncVariant, options));
  const runtime = module.newRuntime();
  runtime.setMaxStackSize(STACK_BYTES);
  return runtime.newContext();
}

export class Realm {
  private readonly entry: QuickJSHandle;
  private readonly scripts = new Map<string, QuickJSHandle>();
  private regions = "{}";
  private deadline = Number.POSITIVE_INFINITY;
  /** How often the last piece of work was told to stop, because its time was up. */
  private interrupts = 0;
  private outOfMemory = false;

  static async start(wasm?: WasmSource): Promise<Realm> {
    // QuickJS's own memory limit does not hold. This one does, and pages cost nothing until they are touched.
    const pages = (MEMORY_MB + ENGINE_MB) * PAGES_PER_MB;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return new Realm(await newQuickJS(memory, wasm), memory);
  }

  private constructor(
    private readonly context: QuickJSContext,
    memory: WebAssembly.Memory,
  ) {
    context.unwrapResult(context.evalCode(guestSource, "built-ins.js", { type: "global" })).dispose();
    this.entry = context.getProp(context.global, "entry");
    Scope.withScope((scope) => this.call(scope, "seal"));
    context.runtime.setInterruptHandler(() => {
      const isLate = performance.now() > this.deadline;
      if (isLate) this.interrupts++;
      return isLate || this.outOfMemory;
    });
    // Noticed here, because a formula could catch the error that follows.
    memory.grow = (): never => {
      this.outOfMemory = true;
      throw new RangeError("The sandbox's memory is full");
    };
  }

  run(request: SliceRequest): SliceReply {
    const started = performance.now();
    const stopped = (stop: Stop, message?: string): SliceReply => ({
      rows: 0,
      buffer: new ArrayBuffer(0),
      dictionary: [],
      stop,
      message,
      milliseconds: performance.now() - started,
    });
    try {
      const scope = new Scope();
      const formula = this.compiled(scope, request.script);
      const reply = typeof formula === "string" ? stopped("syntax", formula) : this.runRows(scope, formula, request);
      if (this.outOfMemory) return stopped("memory");
      scope.dispose();
      return reply;
    } catch (thrown) {
      return stopped(this.outOfMemory ? "memory" : "crash", String(thrown));
    }
  }

  private runRows(
    scope: Scope,
    formula: QuickJSHandle,
    { script, rows, inputs, buffer, groups, delivery }: SliceRequest,
  ): SliceReply {
    const { context } = this;
    const regions = JSON.stringify(script.regions ?? {});
    if (regions !== this.regions) this.call(scope, "setRegions", scope.manage(context.newString(regions)));
    this.regions = regions;
    if (delivery) {
      const described = scope.manage(context.newString(JSON.stringify({ ...delivery, buffer: undefined })));
      this.call(scope, "hold", described, scope.manage(context.newArrayBuffer(delivery.buffer)));
    }
    const facts: SliceHeader = { rows, inputs, groups, isReport: script.isReport, shares: Boolean(script.sharing) };
    const header = scope.manage(context.newString(JSON.stringify(facts)));
    const input = scope.manage(context.newArrayBuffer(buffer));
    const run = scope.manage(context.getProp(this.entry, "run"));

    const started = performance.now();
    const ending = scope.manage(
      this.within(rows > 1 ? SLICE_MILLISECONDS : ROW_MILLISECONDS, () =>
        context.callFunction(run, context.undefined, formula, header, input),
      ),
    );
    const milliseconds = performance.now() - started;
    const wasInterrupted = this.interrupts > 0;
    this.outOfMemory ||= ending.error !== undefined && !wasInterrupted;
    if (this.outOfMemory) throw new RangeError("out of memory");
    // An interrupt can't be caught, except where QuickJS passes it on as an ordinary error, as inside `new Set(list)`.
    // Then some row has failed for it, or has caught it and given a wrong value, which may have been kept for others.
    const wasCaught = wasInterrupted && (this.interrupts > 1 || ending.error === undefined);
    if (wasCaught) return { rows: 0, buffer: new ArrayBuffer(0), dictionary: [], stop: "overrun", milliseconds };

    const collected = this.call(scope, "collect");
    const count = scope.manage(context.getProp(collected, 0));
    const dictionary = scope.manage(context.getProp(collected, 1));
    const output = scope.manage(context.getProp(collected, 2));
    // Native code is never interrupted, so a slice can finish and still hold a row that took too long.
    const tooLong = milliseconds > ROW_MILLISECONDS;
    const done = tooLong ? 0 : Math.min(context.getNumber(count), wasInterrupted ? rows - 1 : rows);
    return {
      rows: done,
      buffer: done ? scope.manage(context.getArrayBuffer(output)).value.slice().buffer : new ArrayBuffer(0),
      dictionary: JSON.parse(context.getString(dictionary)),
      stop: done < rows ? "time" : undefined,
      heldCells: context.getNumber(scope.manage(context.getProp(collected, 3))),
      milliseconds,
    };
  }

  private within<Result>(milliseconds: number, work: () => Result): Result {
    this.deadline = performance.now() + milliseconds;
    this.interrupts = 0;
    const result = work();
    this.deadline = Number.POSITIVE_INFINITY;
    return result;
  }

  /** The script as a function, or else its syntax error. */
  private compiled(scope: Scope, { parameters, body, shortcut = "", sharing }: Script): QuickJSHandle | string {
    const { context, scripts } = this;
    const forRow = `function (${parameters.join(", ")}) { "use strict";${shortcut}\n${body}\n}`;
    const source = sharing ? `function (${sharing.name}) { "use strict"; ${sharing.setUp} return ${forRow}; }` : forRow;
    let formula = scripts.get(source);
    if (formula) return formula;
    const evaluate = scope.manage(
      this.within(ROW_MILLISECONDS, () =>
        context.evalCode(`(${source})`, "formula.js", { type: "global", strict: true }),
      ),
    );
    if (evaluate.error) return context.getString(scope.manage(context.getProp(evaluate.error, "message")));
    // A string would end at a NUL on its way in.
    const withoutNul = scope.manage(context.newString(source.replaceAll("\0", " ")));
    const whole = this.call(scope, "isWhole", evaluate.value, withoutNul);
    if (!context.dump(whole)) return "its JavaScript in backticks closes a bracket that it did not open";
    formula = evaluate.value.dup();
    for (const [key, oldest] of scripts) {
      if (scripts.size < CACHED_SCRIPTS) break;
      oldest.dispose();
      scripts.delete(key);
    }
    scripts.set(source, formula);
    return formula;
  }

  private call(scope: Scope, name: string, ...values: QuickJSHandle[]): QuickJSHandle {
    return scope.manage(this.context.unwrapResult(this.context.callMethod(this.entry, name, values)));
  }
}
