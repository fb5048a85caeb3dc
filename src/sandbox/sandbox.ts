// Runs a script over rows, in slices of a few milliseconds. Between slices a run can be abandoned, another can cut
// in, and the watchdog learns that the worker is alive.
import { NUMBER } from "../answers/column";
import { Dictionary } from "../answers/growing";
import {
  MemoryLimitError,
  ROW_MILLISECONDS,
  RowTimeLimitError,
  RUN_MILLISECONDS,
  RunTimeLimitError,
  ScriptSyntaxError,
} from "./limits";
import { type Outcome, type Script, type SliceReply, UNROLLED_ROWS } from "./protocol";
import { type ArgumentColumn, inRunOrder, sliceOf } from "./slices";
import { type SpawnWorker, Watchdog } from "./watchdog";

/** A finite number is kept as it is, with the code NUMBER; any other outcome is a code into the dictionary. */
export class Outcomes {
  readonly numbers: Float64Array;
  readonly codes: Int32Array;
  readonly dictionary = new Dictionary<Outcome>();

  /** Rows that are not run stay Unknown. */
  constructor(length: number) {
    this.numbers = new Float64Array(length);
    this.codes = new Int32Array(length);
    this.dictionary.code({ kind: "unknown" });
  }

  at(row: number): Outcome {
    const code = this.codes[row];
    return code === NUMBER ? { kind: "known", value: this.numbers[row] } : this.dictionary.items[code];
  }

  kindAt(row: number): Outcome["kind"] {
    const code = this.codes[row];
    return code === NUMBER ? "known" : this.dictionary.items[code].kind;
  }

  set(row: number, outcome: Outcome): void {
    if (outcome.kind === "known" && typeof outcome.value === "number") {
      this.codes[row] = NUMBER;
      this.numbers[row] = outcome.value;
    } else this.codes[row] = this.dictionary.code(outcome);
  }

  /** Takes in a slice, whose results belong to the first of `rows`. */
  absorb(reply: SliceReply, rows: Int32Array): void {
    const asked = reply.buffer.byteLength / 12;
    const numbers = new Float64Array(reply.buffer, 0, asked);
    const codes = new Int32Array(reply.buffer, asked * 8, asked);
    const recoded = reply.dictionary.map((outcome) => this.dictionary.code(outcome));
    for (let index = 0; index < reply.rows; index++) {
      const row = rows[index];
      const number = numbers[index];
      if (codes[index] !== NUMBER) this.codes[row] = recoded[codes[index]];
      else if (Number.isFinite(number)) {
        this.codes[row] = NUMBER;
        // Adding 0 turns -0 into 0.
        this.numbers[row] = number + 0;
      } else
        this.set(row, {
          kind: "failed",
          message: `The result is ${Number.isNaN(number) ? "not a number (NaN)" : number}`,
        });
    }
  }
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
  /** What has been used of the time limit already. */
  spentMilliseconds?: number;
}

const SLICE_MILLISECONDS = 8;
const FIRST_SLICE_ROWS = 64;
const FASTEST_GROWTH = 64;

export class Sandbox {
  private readonly watchdog: Watchdog;
  readonly runMilliseconds: number;

  constructor(spawn: SpawnWorker, { keepSpare = false, runMilliseconds = RUN_MILLISECONDS } = {}) {
    this.watchdog = new Watchdog(spawn, keepSpare);
    this.runMilliseconds = runMilliseconds;
  }

  warm(): void {
    this.watchdog.warm();
  }

  close(): void {
    this.watchdog.close();
  }

  /** Fills in `outcomes` for some rows. Throws a SandboxRefusal when the script as a whole can't be run. */
  async run(
    script: Script,
    columns: ArgumentColumn[],
    ascending: Int32Array,
    outcomes: Outcomes,
    { signal, onProgress, spentMilliseconds = 0 }: RunOptions = {},
  ): Promise<void> {
    const rows = inRunOrder(columns, ascending);
    let done = 0;
    let size = FIRST_SLICE_ROWS;
    let spent = spentMilliseconds;
    /** A slice that was lost is repeated in smaller ones, until the row to blame stands alone. */
    let suspect = { until: 0, size: 1 };
    while (done < rows.length) {
      const wanted = rows.subarray(done, done + (done < suspect.until ? Math.min(size, suspect.size) : size));
      const slice = sliceOf(script, columns, wanted);
      const { request } = slice;
      const reply = await this.watchdog.ask(slice, signal);
      outcomes.absorb(reply, wanted);
      done += reply.rows;
      spent += reply.milliseconds;
      if (reply.stop === "syntax") throw new ScriptSyntaxError(reply.message ?? "");
      if (spent > this.runMilliseconds) throw new RunTimeLimitError(this.runMilliseconds);
      if (!reply.stop) {
        size = Math.ceil(
          request.rows * Math.min(FASTEST_GROWTH, SLICE_MILLISECONDS / Math.max(reply.milliseconds, 0.01)),
        );
      } else if (request.rows > 1) {
        // A slice that was only cut short has its slow row among the first few, as where it starts on a long list.
        const reach = reply.stop === "time" && reply.milliseconds < ROW_MILLISECONDS ? UNROLLED_ROWS : request.rows;
        if (!reply.rows)
          suspect = { until: done + reach, size: reply.stop === "time" ? 1 : Math.ceil(request.rows / 16) };
        size = 1;
      } else if (reply.stop === "time" || reply.stop === "overrun") throw new RowTimeLimitError(rows[done]);
      else if (reply.stop === "crash") {
        outcomes.set(rows[done++], {
          kind: "failed",
          message: "The formula nests or calls itself too deeply (stack overflow)",
        });
      } else if (reply.fresh) throw new MemoryLimitError(rows[done]);
      onProgress?.(done, rows.length);
    }
  }
}
