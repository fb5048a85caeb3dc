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
import { SandboxRefusal } from "../sandbox/limits";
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

/** `only` narrows the work to some companies. */
export function gather(
  references: Reference[],
  data: Data,
  applicability?: Applicability,
  only?: Iterable<number>,
): Gathered {
  const steps = gatherInSteps(references, data, applicability, only);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const COMPANIES_PER_STEP = 2000;

/** The same, pausing now and then so that the caller can give up. */
export function* gatherInSteps(
  references: Reference[],
  { catalog, source }: Data,
  applicability?: Applicability,
  only?: Iterable<number>,
): Generator<void, Gathered> {
  const scope = scopeOf(catalog, applicability);
  const selections = references.map((reference) => selectionFor(reference, catalog.companies, source));
  const own = selections.filter((_, index) => dependsOnCompany(references[index].company));
  const candidates = Int32Array.from(only ? catalog.companies.sorted(only) : catalog.companies.byName).filter(
    (company) =>
      (!scope.members || scope.members.has(company)) && (scope.fixed || own.some(({ mayFind }) => mayFind(company))),
  );
  const expected = Math.min(
    candidates.length * scope.years.length,
    Math.max(...own.map(({ column }) => column.codes.length)) + 1,
  );
  const rows = new RowWriter(references, selections, scope, expected);
  for (let first = 0; first < candidates.length; first += COMPANIES_PER_STEP) {
    if (first) yield;
    for (const company of candidates.subarray(first, first + COMPANIES_PER_STEP)) rows.addCompany(company);
  }
  return rows.finish();
}

class RowWriter {
  private length = 0;
  private companies: Int32Array<ArrayBuffer>;
  private years: Uint16Array<ArrayBuffer>;
  private unknown: Uint8Array<ArrayBuffer>;
  private readonly writers: ArgumentWriter[];
  private readonly losses: Losses[];
  /** For each reference, the bits that count for the row: an answer of a fixed company does not make one. */
  private readonly masks: number[];

  constructor(
    references: Reference[],
    private readonly selections: Selection[],
    private readonly scope: Scope,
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
    this.masks = references.map(({ company }) => (dependsOnCompany(company) ? ~0 : ~FOUND));
  }

  addCompany(company: number): void {
    const { writers, selections, masks, scope } = this;
    for (const year of scope.years) {
      let met = scope.fixed ? FOUND : 0;
      let cells = 0;
      for (let index = 0; index < writers.length; index++) {
        selections[index].select(company, year, writers[index]);
        met |= writers[index].met & masks[index];
        cells += writers[index].cells;
      }
      if (cells > MAX_INPUT_VALUES) {
        throw new SandboxRefusal(
          `The formula hit the memory limit: its references read over ${formatNumber(MAX_INPUT_VALUES)} values in all.`,
        );
      }
      if (met & FOUND && met !== FOUND) this.countLosses(met);
      if (met & FOUND && !(met & NO_RESULT)) this.keep(company, year, met);
      else for (let index = 0; index < writers.length; index++) writers[index].dropRow();
    }
  }

  finish(): Gathered {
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
