// Rows as they were read, in columns, each with the file that it came from.
import { NUMBER } from "../../answers/column";
import { grown } from "../../answers/growing";
import type { Value } from "../../answers/values";
import { detached } from "./source-file";

/** Like NUMBER, for a number that came as text and is spelt exactly as JavaScript would spell it. */
export const NUMBER_TEXT = -2;

/** Up to 15 digits, these always come back as written, which spares printing the number to find out. */
const PLAIN_NUMBER = /^-?[1-9]\d*(?:\.\d*[1-9])?$/;

function isSpelling(text: string, number: number): boolean {
  return (text.length <= 15 && PLAIN_NUMBER.test(text)) || (Number.isFinite(number) && String(number) === text);
}

export interface FileSummary {
  name: string;
  layout: string;
  encoding?: string;
  rows: number;
  licence?: string;
  /** The columns and rows that were not read. */
  leftOut: string[];
}

export interface Origin extends FileSummary {
  /** Its place in the order of reading. */
  order: number;
  /** Its numbers always have a decimal point: JSON, and Wikirate's own downloads. */
  machineWritten: boolean;
  semicolons: boolean;
  /** Its texts are spelt as they are meant, and need no unifying. */
  exact: boolean;
  /** It is an export, or a part of one. */
  exported?: boolean;
  /** It lists calculated answers too, so of a hybrid metric's rows only those with a source are overrides. */
  listsResults?: boolean;
}

/** One metric's answers, or its relationships, from all files in the order read. */
export class StagedRows {
  length = 0;
  companies = new Int32Array(0);
  years = new Uint16Array(0);
  codes = new Int32Array(0);
  numbers = new Float64Array(0);
  rows = new Int32Array(0);
  objects?: Int32Array<ArrayBuffer>;
  /** One more than the index into the staging's sources, so that 0 is none. */
  sources?: Int32Array<ArrayBuffer>;
  /** Why an answer overrides a result, for the few rows that say. */
  readonly reasons = new Map<number, string>();
  readonly texts: (string | Exclude<Value, number | string>)[] = [];
  /** Where each file's rows begin. */
  readonly parts: { origin: Origin; from: number }[] = [];
  private readonly textCodes = new Map<string, number>();

  add(origin: Origin, row: number, company: number, year: number, value: Value, source: number, object?: number): void {
    if (this.length === this.codes.length) this.grow();
    const at = this.length++;
    if (this.parts.at(-1)?.origin !== origin) this.parts.push({ origin, from: at });
    this.companies[at] = company;
    this.years[at] = year;
    this.rows[at] = row;
    const number = typeof value === "string" && value.charCodeAt(0) < 58 ? Number(value) : value;
    if (typeof number === "number" && (number === value || isSpelling(value as string, number))) {
      this.codes[at] = number === value ? NUMBER : NUMBER_TEXT;
      this.numbers[at] = number;
    } else this.codes[at] = this.codeOf(value as string);
    if (source) {
      this.sources ??= new Int32Array(this.codes.length);
      this.sources[at] = source;
    }
    if (object !== undefined) {
      this.objects ??= new Int32Array(this.codes.length);
      this.objects[at] = object;
    }
  }

  originOf(at: number): Origin | undefined {
    return this.parts.findLast(({ from }) => from <= at)?.origin;
  }

  placeOf(at: number): { file: string; row: number } {
    return { file: this.originOf(at)?.name ?? "", row: this.rows[at] };
  }

  /** A copy with some of the answers. */
  keeping(keeps: (at: number, origin: Origin) => boolean): StagedRows {
    const kept = new StagedRows();
    for (let at = 0; at < this.length; at++) {
      const origin = this.originOf(at) as Origin;
      if (keeps(at, origin)) kept.copy(this, at, origin);
    }
    return kept;
  }

  /** The rows of both, in the order in which they were read. */
  joinedWith(other: StagedRows): StagedRows {
    const joined = new StagedRows();
    const place = (rows: StagedRows, at: number): number =>
      at < rows.length ? (rows.originOf(at)?.order ?? 0) * 2 ** 31 + rows.rows[at] : Number.POSITIVE_INFINITY;
    for (let ours = 0, theirs = 0; ours < this.length || theirs < other.length; ) {
      const [rows, at] = place(this, ours) <= place(other, theirs) ? [this, ours++] : [other, theirs++];
      joined.copy(rows, at, rows.originOf(at) as Origin);
    }
    return joined;
  }

  /** The value as it was added. */
  valueAt(at: number): Value {
    const code = this.codes[at];
    return code === NUMBER ? this.numbers[at] : code === NUMBER_TEXT ? String(this.numbers[at]) : this.texts[code];
  }

  private copy(from: StagedRows, at: number, origin: Origin): void {
    const reason = from.reasons.get(at);
    if (reason) this.reasons.set(this.length, reason);
    const source = from.sources?.[at] ?? 0;
    this.add(origin, from.rows[at], from.companies[at], from.years[at], from.valueAt(at), source, from.objects?.[at]);
  }

  private codeOf(value: StagedRows["texts"][number]): number {
    const key = typeof value === "string" ? value : `\0${JSON.stringify(value)}`;
    let code = this.textCodes.get(key);
    if (code === undefined) {
      const own = detached(key);
      code = this.texts.push(typeof value === "string" ? own : value) - 1;
      this.textCodes.set(own, code);
    }
    return code;
  }

  private grow(): void {
    this.companies = grown(this.companies);
    this.years = grown(this.years);
    this.codes = grown(this.codes);
    this.numbers = grown(this.numbers);
    this.rows = grown(this.rows);
    this.objects &&= grown(this.objects);
    this.sources &&= grown(this.sources);
  }
}
