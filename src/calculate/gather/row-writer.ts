// Tries one company-year after another, and keeps the arguments of those that get a result.
import { grown, positionsWhere } from "../../answers/growing";
import { dependsOnCompany } from "../../formula/syntax/company-option";
import type { Reference } from "../../formula/syntax/references";
import type { SharedValue } from "../../sandbox/shared-values";
import type { ArgumentColumn } from "../../sandbox/slices";
import { ArgumentWriter } from "./argument-writer";
import { refuseOverLimit } from "./input-limit";
import {
  DROPS_MISSING,
  DROPS_UNKNOWN,
  FOUND,
  GIVES_UNKNOWN,
  MISSING_GIVES_UNKNOWN,
  NO_RESULT,
  RESULT_UNKNOWN,
} from "./inputs";
import type { Selection } from "./selection";
import { readInput } from "./selection";
import { SharedWriter } from "./shared-writer";

/** Of the company-years where any reference finds something: those that one reference drops or makes Unknown. */
export interface Losses {
  droppedMissing: number;
  droppedUnknown: number;
  madeUnknown: number;
  missingMadeUnknown: number;
}

/** Ordered by company name, then year. */
export interface Rows {
  companies: Int32Array;
  years: Uint16Array;
  /** The rows that the formula runs on. The others are Unknown. */
  runnable: Int32Array;
  columns: ArgumentColumn[];
  selections: Selection[];
  losses: Losses[];
}

export class RowWriter {
  private length = 0;
  private companies: Int32Array<ArrayBuffer>;
  private years: Uint16Array<ArrayBuffer>;
  private unknown: Uint8Array<ArrayBuffer>;
  private readonly writers: (ArgumentWriter | SharedWriter)[];
  private readonly losses: Losses[];
  /** The positions of the references that depend on the company, and of the others, whose answers make no row. */
  private readonly own: number[];
  private readonly others: number[];

  constructor(
    references: Reference[],
    private readonly selections: Selection[],
    private readonly scopeIsFixed: boolean,
    expected: number,
  ) {
    this.companies = new Int32Array(expected);
    this.years = new Uint16Array(expected);
    this.unknown = new Uint8Array(expected);
    const counted = new Set<SharedValue>();
    this.writers = references.map((reference, index) =>
      selections[index].shared
        ? new SharedWriter(reference, expected, counted)
        : new ArgumentWriter(reference, selections[index].column, expected),
    );
    this.losses = references.map(() => ({
      droppedMissing: 0,
      droppedUnknown: 0,
      madeUnknown: 0,
      missingMadeUnknown: 0,
    }));
    const positions = [...references.keys()];
    this.own = positions.filter((index) => dependsOnCompany(references[index].company));
    this.others = positions.filter((index) => !this.own.includes(index));
  }

  /** `from` and `to` count each year of each company. */
  addRange(companies: Int32Array, years: number[], from: number, to: number): void {
    let company = Math.floor(from / years.length);
    let year = from % years.length;
    for (let left = to - from; left > 0; left--) {
      this.add(companies[company], years[year]);
      if (++year < years.length) continue;
      year = 0;
      company++;
    }
  }

  finish(): Rows {
    const { length, unknown, selections, losses } = this;
    return {
      companies: this.companies.subarray(0, length),
      years: this.years.subarray(0, length),
      runnable: positionsWhere(length, (row) => unknown[row] === 0),
      columns: this.writers.map((writer) => writer.finish()),
      selections,
      losses,
    };
  }

  private add(company: number, year: number): void {
    const { writers } = this;
    let met = this.select(this.own, company, year) | (this.scopeIsFixed ? FOUND : 0);
    if (met & FOUND) met |= this.select(this.others, company, year);
    let cells = 0;
    for (let index = 0; index < writers.length; index++) cells += writers[index].cells;
    refuseOverLimit(cells);
    if (met & FOUND && met !== FOUND) this.countLosses(met);
    if (met & FOUND && !(met & NO_RESULT)) this.keep(company, year, met);
    else for (let index = 0; index < writers.length; index++) writers[index].dropRow();
  }

  private select(positions: number[], company: number, year: number): number {
    let met = 0;
    for (let at = 0; at < positions.length; at++) {
      const writer = this.writers[positions[at]];
      const selection = this.selections[positions[at]];
      if (writer instanceof ArgumentWriter) selection.select(company, year, writer);
      else writer.given(readInput(selection, company, year));
      met |= writer.met;
    }
    return met;
  }

  private keep(company: number, year: number, met: number): void {
    if (this.length === this.companies.length) {
      this.companies = grown(this.companies);
      this.years = grown(this.years);
      this.unknown = grown(this.unknown);
    }
    this.companies[this.length] = company;
    this.years[this.length] = year;
    this.unknown[this.length++] = met & RESULT_UNKNOWN ? 1 : 0;
    for (let index = 0; index < this.writers.length; index++) this.writers[index].keepRow();
  }

  private countLosses(rowMet: number): void {
    for (let index = 0; index < this.writers.length; index++) {
      const { met } = this.writers[index];
      const losses = this.losses[index];
      if (met & DROPS_MISSING) losses.droppedMissing++;
      if (met & DROPS_UNKNOWN) losses.droppedUnknown++;
      if (rowMet & NO_RESULT) continue;
      if (met & GIVES_UNKNOWN) losses.madeUnknown++;
      if (met & MISSING_GIVES_UNKNOWN) losses.missingMadeUnknown++;
    }
  }
}
