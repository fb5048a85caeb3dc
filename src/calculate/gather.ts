// Decides which companies and years get a result, and packs each reference's arguments for them.
import type { Catalog } from "../answers/catalog";
import type { AnswerSource } from "../answers/column";
import { grown, positionsWhere } from "../answers/growing";
import type { Applicability } from "../answers/metric";
import { nameKey } from "../answers/names";
import { formatNumber, quoted } from "../answers/wording";
import { companyOptionText, dependsOnCompany, relationshipsOf } from "../formula/syntax/company-option";
import type { Reference } from "../formula/syntax/references";
import { yearOptionText } from "../formula/syntax/year-option";
import { RUN_MILLISECONDS, RunTimeLimitError, SandboxRefusal } from "../sandbox/limits";
import type { ArgumentColumn } from "../sandbox/slices";
import { ArgumentWriter } from "./argument-writer";
import {
  DROPS_MISSING,
  DROPS_UNKNOWN,
  FOUND,
  GIVES_UNKNOWN,
  MISSING_GIVES_UNKNOWN,
  NO_RESULT,
  RESULT_UNKNOWN,
} from "./inputs";
import { type Selection, selectionFor } from "./selection";

export const MAX_INPUT_VALUES = 60_000_000;

export interface Data {
  catalog: Catalog;
  source: AnswerSource;
}

/** Of the company-years where any reference finds something: those that one reference drops or makes Unknown. */
export interface Losses {
  droppedMissing: number;
  droppedUnknown: number;
  madeUnknown: number;
  missingMadeUnknown: number;
}

/** Rows are ordered by company name, then year. */
export interface Gathered {
  companies: Int32Array;
  years: Uint16Array;
  /** The rows that the formula runs on. The others are Unknown. */
  runnable: Int32Array;
  columns: ArgumentColumn[];
  selections: Selection[];
  losses: Losses[];
  /** How long the gathering took. It counts towards the time limit for all rows. */
  milliseconds: number;
}

export interface Scope {
  years: number[];
  /** Company ids; absent when the metric applies to all. */
  members?: Set<number>;
  /** Every company-year in scope gets a result, even where nothing is researched. */
  fixed: boolean;
}

export function scopeOf(catalog: Catalog, { group, years }: Applicability = {}): Scope {
  const found = group ? catalog.groups.get(group) : undefined;
  if (group && !found)
    throw new SandboxRefusal(`The metric applies to the company group ${quoted(group)}, and there is no such group.`);
  return {
    years: years?.length ? catalog.years.filter((year) => years.includes(year)) : catalog.years,
    members: found && new Set(found.members),
    fixed: Boolean(found && years?.length),
  };
}

/** The answers that a reference reads, in one spelling. Its `unknown` and `not_researched` are no part of it. */
export function readingOf({ metric, year, company }: Reference): { metric: string; year: string; company: string } {
  return { metric: metric.name, year: yearOptionText(year), company: companyOptionText(company) };
}

export function readingKey({
  metric,
  year = "",
  company = "",
}: {
  metric: string;
  year?: string;
  company?: string;
}): string {
  return nameKey(`${metric}|${year}|${company}`);
}

/** Equal for two references that read the same answers. */
export function referenceKey(reference: Reference): string {
  return readingKey(readingOf(reference));
}

/** Equal for two formulas that gather the same inputs from the same data. */
export function gatheringKey(references: Reference[], applicability?: Applicability): string {
  return JSON.stringify([
    applicability ?? {},
    references.map((reference) => [readingOf(reference), reference.unknown, reference.notResearched]),
  ]);
}

/** The names of the metrics whose answers, and whose relationships, these references read. */
export function metricsRead(references: Reference[]): { answers: string[]; relationships: string[] } {
  return {
    answers: [...new Set(references.map(({ metric }) => metric.name))],
    relationships: [...new Set(references.flatMap(({ company }) => relationshipsOf(company).map(({ name }) => name)))],
  };
}

export interface GatherOptions {
  applicability?: Applicability;
  /** Only these companies. */
  only?: Iterable<number>;
  limitMilliseconds?: number;
}

/** No signal can arrive meanwhile, so a caller that wants to give up throws from `onStep`. */
export function gather(references: Reference[], data: Data, options?: GatherOptions, onStep?: () => void): Gathered {
  const steps = gatherInSteps(references, data, options);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    onStep?.();
  }
}

const STEP_MILLISECONDS = 10;
const MOST_ROWS_PER_STEP = 20_000;

/** Pauses every few milliseconds, so that the caller can give up. */
export function* gatherInSteps(
  references: Reference[],
  { catalog, source }: Data,
  { applicability, only, limitMilliseconds = RUN_MILLISECONDS }: GatherOptions = {},
): Generator<void, Gathered> {
  const scope = scopeOf(catalog, applicability);
  const selections = references.map((reference) => selectionFor(reference, catalog.companies, source));
  const own = selections.filter((_, index) => dependsOnCompany(references[index].company));
  const candidates = Int32Array.from(only ? catalog.companies.sorted(only) : catalog.companies.byName).filter(
    (company) =>
      (!scope.members || scope.members.has(company)) && (scope.fixed || own.some(({ mayFind }) => mayFind(company))),
  );
  // One answer in a far year makes thousands of known years, nearly all of them empty.
  const years = scope.years.filter((year) => scope.fixed || own.some(({ mayFindIn }) => mayFindIn(year)));
  const total = candidates.length * years.length;
  const expected = Math.min(total, Math.max(...own.map(({ column }) => column.codes.length)) + 1);
  const rows = new RowWriter(references, selections, scope.fixed, expected);
  let milliseconds = 0;
  for (let done = 0, size = 16; done < total; ) {
    if (done) yield;
    const start = performance.now();
    const end = Math.min(total, done + size);
    rows.addRange(candidates, years, done, end);
    done = end;
    const spent = performance.now() - start;
    milliseconds += spent;
    if (milliseconds > limitMilliseconds) throw new RunTimeLimitError(limitMilliseconds);
    size = Math.ceil(Math.min(MOST_ROWS_PER_STEP, size * 8, (size * STEP_MILLISECONDS) / spent));
  }
  return { ...rows.finish(), milliseconds };
}

class RowWriter {
  private length = 0;
  private companies: Int32Array<ArrayBuffer>;
  private years: Uint16Array<ArrayBuffer>;
  private unknown: Uint8Array<ArrayBuffer>;
  private readonly writers: ArgumentWriter[];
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
    this.writers = references.map(
      (reference, index) => new ArgumentWriter(reference, selections[index].column, expected),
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

  finish(): Omit<Gathered, "milliseconds"> {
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
    if (cells > MAX_INPUT_VALUES) {
      throw new SandboxRefusal(
        `The formula hit the memory limit: its references read over ${formatNumber(MAX_INPUT_VALUES)} values in all.`,
      );
    }
    if (met & FOUND && met !== FOUND) this.countLosses(met);
    if (met & FOUND && !(met & NO_RESULT)) this.keep(company, year, met);
    else for (let index = 0; index < writers.length; index++) writers[index].dropRow();
  }

  private select(positions: number[], company: number, year: number): number {
    let met = 0;
    for (let at = 0; at < positions.length; at++) {
      const writer = this.writers[positions[at]];
      this.selections[positions[at]].select(company, year, writer);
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
