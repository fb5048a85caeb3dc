// Which answers a reference reads for one company and year. The company option makes one value for each year, and
// the year option chooses among those. What becomes of the answers is up to a sink.
import type { Companies } from "../../answers/catalog";
import { type AnswerSource, type Column, ColumnBuilder, filledYears, valueAt } from "../../answers/column";
import { FIRST_YEAR, LAST_YEAR, yearsBetween } from "../../answers/values";
import { isResultYear, type Reference } from "../../formula/syntax/references";
import { isYearList, yearFor } from "../../formula/syntax/year-option";
import type { Input } from "./inputs";
import { pairedAnswers } from "./known-answers";
import { type Series, type Sink, seriesOf } from "./series";

export interface Selection {
  column: Column;
  select(company: number, year: number, sink: Sink): void;
  /** For a list that many rows read: what they read, as one and the same array. Nobody may change it. */
  shared?(company: number, year: number): Input;
  /** False when nothing can be found for the company in any year. */
  mayFind(company: number): boolean;
  /** False when nothing can be found in that result's year for any company. */
  mayFindIn(year: number): boolean;
}

const IGNORING: Sink = { answer(): void {}, notResearched(): void {}, list(): void {} };

function selectYears({ year: option, only }: Reference, series: Series): Selection["select"] {
  let last = { company: -1, years: [] as number[] };
  const yearsOf = (company: number): number[] => {
    if (last.company !== company) last = { company, years: series.years(company) };
    return last.years;
  };
  const one = (company: number, year: number | undefined, sink: Sink): void =>
    year === undefined ? sink.notResearched() : series.emit(company, year, sink);
  const many = (company: number, wanted: number[], sink: Sink): void => {
    const years = only ? wanted.filter((year) => series.has(company, year)) : wanted;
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
        if (only)
          return many(
            company,
            yearsOf(company).filter((read) => read >= first && read <= end),
            sink,
          );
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

/** Reads each year's list of companies once, and each choice of years once. */
function sharedInputs(reference: Reference, column: Column, series: Series): Selection["shared"] {
  const { listNumber } = series;
  if (!listNumber) return undefined;
  const lists: Input[][] = [];
  const byNumbers = new Map<string, Input>();
  let chosen: number[] = [];
  const chooseYears = selectYears(reference, {
    ...series,
    emit(company, year): void {
      const number = listNumber(company, year);
      chosen.push(number);
      if (number < 0 || lists[number]) return;
      const list: Input[] = [];
      series.emit(company, year, { ...IGNORING, answer: (row) => void list.push(valueAt(column, row)) });
      lists[number] = list;
    },
  });
  const listOf = (number = -1): Input => (number < 0 ? null : lists[number]);
  return (company, year) => {
    chosen = [];
    chooseYears(company, year, IGNORING);
    if (!isYearList(reference.year) || !chosen.length) return listOf(chosen[0]);
    const key = chosen.join();
    if (!byNumbers.has(key)) byNumbers.set(key, chosen.map(listOf));
    return byNumbers.get(key) as Input;
  };
}

function resultYears(): Selection {
  const years = new ColumnBuilder();
  for (const year of yearsBetween(FIRST_YEAR, LAST_YEAR)) years.add(0, year, year);
  const select: Selection["select"] = (_, year, sink) => sink.answer(year - FIRST_YEAR);
  return { column: years.finish(), select, mayFind: () => false, mayFindIn: () => false };
}

export function selectionFor(reference: Reference, companies: Companies, source: AnswerSource): Selection {
  if (isResultYear(reference)) return resultYears();
  const answers = source.answers(reference.metric.name);
  const others = reference.pairedWith.map(({ name }) => source.answers(name));
  const column = reference.only ? pairedAnswers(answers, others, companies.idCount) : answers;
  const series = seriesOf(reference.company, column, companies, source);
  return {
    column,
    select: selectYears(reference, series),
    shared: sharedInputs(reference, column, series),
    mayFind: series.mayFind,
    mayFindIn: (year) => mayFindIn(reference, column, year),
  };
}

/** `onAnswer` is told the row of each answer that is read. */
export function readInput(
  selection: Selection,
  company: number,
  year: number,
  onAnswer?: (row: number) => void,
): Input {
  if (selection.shared && !onAnswer) return selection.shared(company, year);
  const top: Input[] = [];
  const open = [{ items: top, length: 1 }];
  const add = (value: Input): void => {
    while (open[0].items.length === open[0].length) open.shift();
    open[0].items.push(value);
  };
  const sink: Sink = {
    answer(row): void {
      add(valueAt(selection.column, row));
      onAnswer?.(row);
    },
    notResearched: () => add(null),
    list(length): void {
      const items: Input[] = [];
      add(items);
      open.unshift({ items, length });
    },
  };
  selection.select(company, year, sink);
  return top[0];
}
