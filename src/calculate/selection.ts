// Which answers a reference reads for one company and year. The company option makes one value for each year, and
// the year option chooses among those. What becomes of the answers is up to a sink.
import type { Companies } from "../answers/catalog";
import { type AnswerSource, type Column, companyStarts, filledYears, findRow } from "../answers/column";
import type { Reference } from "../formula/syntax/references";
import { yearFor } from "../formula/syntax/year-option";
import { membersFor } from "./related-companies";

export interface Sink {
  answer(row: number): void;
  notResearched(): void;
  /** The next `length` values make a list. */
  list(length: number): void;
}

export interface Selection {
  column: Column;
  select(company: number, year: number, sink: Sink): void;
  /** False when nothing can be found for the company in any year. */
  mayFind(company: number): boolean;
  /** False when nothing can be found in that result's year for any company. */
  mayFindIn(year: number): boolean;
}

/** One value a year. */
interface Series {
  has(company: number, year: number): boolean;
  emit(company: number, year: number, sink: Sink): void;
  /** The years that have a value, ascending. */
  years(company: number): number[];
  mayFind(company: number): boolean;
}

function seriesOf({ company: option }: Reference, column: Column, companies: Companies, source: AnswerSource): Series {
  const starts = companyStarts(column, companies.idCount);
  const members = membersFor(option, companies, source);
  if (!members) {
    const fixed = option.kind === "company" ? option.company.id : -1;
    const read = (company: number): number => (fixed < 0 ? company : fixed);
    return {
      has: (company, year) => findRow(column, starts, read(company), year) >= 0,
      emit(company, year, sink): void {
        const row = findRow(column, starts, fixed < 0 ? company : fixed, year);
        if (row < 0) sink.notResearched();
        else sink.answer(row);
      },
      years: (company) => [...column.years.subarray(starts[read(company)], starts[read(company) + 1])],
      mayFind: (company) => starts[read(company)] < starts[read(company) + 1],
    };
  }

  const filled = filledYears(column);
  const NOBODY: number[] = [];
  const membersIn = (company: number, year: number): readonly number[] =>
    filled.has(year) ? members.of(company, year) : NOBODY;
  const has = (company: number, year: number): boolean =>
    membersIn(company, year).some((member) => findRow(column, starts, member, year) >= 0);
  const found: number[] = [];
  return {
    has,
    emit(company, year, sink): void {
      let length = 0;
      for (const member of membersIn(company, year)) {
        const row = findRow(column, starts, member, year);
        if (row >= 0) found[length++] = row;
      }
      if (length) sink.list(length);
      else sink.notResearched();
      for (let index = 0; index < length; index++) sink.answer(found[index]);
    },
    years: (company) => [...filled].filter((year) => has(company, year)),
    mayFind: members.any,
  };
}

function selectYears({ year: option }: Reference, series: Series): Selection["select"] {
  let last = { company: -1, years: [] as number[] };
  const yearsOf = (company: number): number[] => {
    if (last.company !== company) last = { company, years: series.years(company) };
    return last.years;
  };
  const one = (company: number, year: number | undefined, sink: Sink): void =>
    year === undefined ? sink.notResearched() : series.emit(company, year, sink);
  const many = (company: number, years: number[], sink: Sink): void => {
    if (years.length) sink.list(years.length);
    else sink.notResearched();
    for (const year of years) series.emit(company, year, sink);
  };

  switch (option.kind) {
    case "one":
      return option.year === 0
        ? series.emit
        : (company, year, sink) => series.emit(company, yearFor(option.year, year), sink);
    case "latest":
      return (company, _, sink) => one(company, yearsOf(company).at(-1), sink);
    case "previous":
      return (company, year, sink) => one(company, yearsOf(company)[yearsOf(company).indexOf(year) - 1], sink);
    case "all":
      return (company, _, sink) => many(company, yearsOf(company), sink);
    case "list":
      return (company, year, sink) =>
        many(
          company,
          option.years.map((written) => yearFor(written, year)),
          sink,
        );
    case "range":
      return (company, year, sink) => {
        const first = yearFor(option.first, year);
        const end = yearFor(option.last, year);
        if (first <= end) sink.list(end - first + 1);
        else sink.notResearched();
        for (let read = first; read <= end; read++) series.emit(company, read, sink);
      };
  }
}

function mayFindIn({ year: option }: Reference, column: Column, year: number): boolean {
  const filled = filledYears(column);
  if (option.kind === "one") return filled.has(yearFor(option.year, year));
  if (option.kind === "list") return option.years.some((written) => filled.has(yearFor(written, year)));
  if (option.kind === "range")
    return [...filled].some((read) => read >= yearFor(option.first, year) && read <= yearFor(option.last, year));
  return option.kind !== "previous" || filled.has(year);
}

export function selectionFor(reference: Reference, companies: Companies, source: AnswerSource): Selection {
  const column = source.answers(reference.metric.name);
  const series = seriesOf(reference, column, companies, source);
  return {
    column,
    select: selectYears(reference, series),
    mayFind: series.mayFind,
    mayFindIn: (year) => mayFindIn(reference, column, year),
  };
}
