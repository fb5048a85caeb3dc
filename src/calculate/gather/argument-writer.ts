import { type Column, NUMBER } from "../../answers/column";
import { Dictionary, grown } from "../../answers/growing";
import type { Reference } from "../../formula/syntax/references";
import { type Argument, listCode } from "../../sandbox/protocol";
import type { ArgumentColumn } from "../../sandbox/slices";
import { type Applied, applyOptions, FOUND, type Input } from "./inputs";
import type { Sink } from "./series";

/** A sink that applies a reference's options and packs the arguments of row after row. */
export class ArgumentWriter implements Sink {
  /** What the options met in the current row. */
  met = 0;
  cells = 0;
  private rows = 0;
  private rowStart = 0;
  private codes: Int32Array<ArrayBuffer>;
  private numbers: Float64Array<ArrayBuffer>;
  private starts?: Int32Array<ArrayBuffer>;
  private readonly dictionary = new Dictionary<Argument>();
  /** For each entry of the column's dictionary, once it has been met. */
  private readonly applied: (Applied & { code: number })[] = [];
  private missing?: Applied & { code: number };

  constructor(
    private readonly reference: Reference,
    private readonly column: Column,
    expectedRows = 0,
  ) {
    this.codes = new Int32Array(expectedRows);
    this.numbers = new Float64Array(expectedRows);
  }

  answer(row: number): void {
    const { column } = this;
    const code = column.codes[row];
    if (code === NUMBER) {
      this.met |= FOUND;
      this.push(NUMBER, column.numbers[row]);
      return;
    }
    this.applied[code] ??= this.prepared(column.dictionary[code]);
    this.write(this.applied[code]);
  }

  notResearched(): void {
    this.missing ??= this.prepared(null);
    this.write(this.missing);
  }

  list(length: number): void {
    if (!this.starts) this.starts = Int32Array.from({ length: this.rows + 1 }, (_, row) => row);
    this.push(listCode(length), 0);
  }

  /** Writes an input that comes from no column: a what-if, or a test. */
  given(input: Input): void {
    if (!Array.isArray(input)) {
      this.write(this.prepared(input));
      return;
    }
    this.list(input.length);
    for (const item of input) this.given(item);
  }

  keepRow(): void {
    this.rows++;
    this.rowStart = this.cells;
    this.met = 0;
    if (!this.starts) return;
    if (this.rows >= this.starts.length) this.starts = grown(this.starts);
    this.starts[this.rows] = this.cells;
  }

  dropRow(): void {
    this.cells = this.rowStart;
    this.met = 0;
  }

  finish(): ArgumentColumn {
    const { cells, dictionary } = this;
    return {
      codes: this.codes.subarray(0, cells),
      numbers: this.numbers.subarray(0, cells),
      dictionary: dictionary.items,
      starts: this.starts,
    };
  }

  private prepared(input: Input): Applied & { code: number } {
    const { argument, met } = applyOptions(input, this.reference);
    return { argument, met, code: typeof argument === "number" ? NUMBER : this.dictionary.code(argument) };
  }

  private write({ code, argument, met }: Applied & { code: number }): void {
    this.met |= met;
    this.push(code, code === NUMBER ? (argument as number) : 0);
  }

  private push(code: number, number: number): void {
    if (this.cells === this.codes.length) {
      this.codes = grown(this.codes);
      this.numbers = grown(this.numbers);
    }
    this.codes[this.cells] = code;
    this.numbers[this.cells++] = number;
  }
}
