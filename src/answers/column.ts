// One metric's answers as typed arrays, sorted by company id and year. Numbers are stored as they are, and every
// other value as a code into a dictionary. Relationships are a column too, with an object for each row.
import { Dictionary, grown, picked, positionsWhere } from "./growing";
import { LAST_YEAR, type Value } from "./values";

/** The code of a cell whose value is in `numbers`. */
export const NUMBER = -1;

export interface Column {
  companies: Int32Array;
  years: Uint16Array;
  codes: Int32Array;
  numbers: Float64Array;
  dictionary: Value[];
  objects?: Int32Array;
}

/** Where a calculation reads from. */
export interface AnswerSource {
  answers(metric: string): Column;
  /** Seen from the named direction: `companies` are its subjects. */
  relationships(metric: string): Column;
}

export function valueAt(column: Pick<Column, "codes" | "numbers" | "dictionary">, row: number): Value {
  const code = column.codes[row];
  return code === NUMBER ? column.numbers[row] : column.dictionary[code];
}

export class ColumnBuilder {
  length = 0;
  private companies = new Int32Array(0);
  private years = new Uint16Array(0);
  private codes = new Int32Array(0);
  private numbers = new Float64Array(0);
  private objects?: Int32Array;
  private readonly dictionary = new Dictionary<Value>();

  constructor(capacity = 0) {
    if (capacity) this.grow(capacity);
  }

  add(company: number, year: number, value: Value, object?: number): void {
    if (this.length === this.codes.length) this.grow(0);
    const row = this.length++;
    this.companies[row] = company;
    this.years[row] = year;
    if (typeof value === "number") {
      this.codes[row] = NUMBER;
      this.numbers[row] = value;
    } else this.codes[row] = this.dictionary.code(value);
    if (object !== undefined) {
      this.objects ??= new Int32Array(this.codes.length);
      this.objects[row] = object;
    }
  }

  /** Adds all rows of a column of answers. */
  append({ companies, years, codes, numbers, dictionary }: Column): void {
    const start = this.length;
    this.length += codes.length;
    if (this.length > this.codes.length) this.grow(this.length);
    this.companies.set(companies, start);
    this.years.set(years, start);
    this.numbers.set(numbers, start);
    const recoded = dictionary.map((value) => this.dictionary.code(value));
    this.codes.set(recoded.length ? codes.map((code) => (code === NUMBER ? NUMBER : recoded[code])) : codes, start);
  }

  finish(): Column {
    const { length } = this;
    const column: Column = {
      companies: this.companies.subarray(0, length),
      years: this.years.subarray(0, length),
      codes: this.codes.subarray(0, length),
      numbers: this.numbers.subarray(0, length),
      dictionary: this.dictionary.items,
      objects: this.objects?.subarray(0, length),
    };
    const order = sortedOrder(column);
    return order ? pickedColumn(column, order) : column;
  }

  private grow(least: number): void {
    this.companies = grown(this.companies, least);
    this.years = grown(this.years, least);
    this.codes = grown(this.codes, least);
    this.numbers = grown(this.numbers, least);
    this.objects &&= grown(this.objects, least);
  }
}

type Keys = Pick<Column, "companies" | "years" | "objects">;

export function compareRows({ companies, years, objects }: Keys, a: number, b: number): number {
  return companies[a] - companies[b] || years[a] - years[b] || (objects ? objects[a] - objects[b] : 0);
}

/** Counts the rows into their companies' places, so that only a company's own rows are ever compared. */
function orderByCompany(keys: Keys): Int32Array {
  const { companies } = keys;
  let last = 0;
  for (let row = 0; row < companies.length; row++) if (companies[row] > last) last = companies[row];
  const ends = new Int32Array(last + 2);
  for (let row = 0; row < companies.length; row++) ends[companies[row] + 1]++;
  for (let company = 1; company < ends.length; company++) ends[company] += ends[company - 1];
  const order = new Int32Array(companies.length);
  for (let row = 0; row < companies.length; row++) order[ends[companies[row]]++] = row;
  for (let at = 1; at < order.length; at++) {
    if (compareRows(keys, order[at - 1], order[at]) <= 0) continue;
    const company = companies[order[at]];
    order.subarray(company ? ends[company - 1] : 0, ends[company]).sort((a, b) => compareRows(keys, a, b) || a - b);
  }
  return order;
}

/** The rows in column order, equal ones as they came; undefined when they are in order already. */
export function sortedOrder(keys: Keys): Int32Array | undefined {
  for (let row = 1; row < keys.companies.length; row++)
    if (compareRows(keys, row - 1, row) > 0) return orderByCompany(keys);
  return undefined;
}

export function pickedColumn(column: Column, rows: Int32Array): Column {
  return {
    companies: picked(column.companies, rows),
    years: picked(column.years, rows),
    codes: picked(column.codes, rows),
    numbers: picked(column.numbers, rows),
    dictionary: column.dictionary,
    objects: column.objects && picked(column.objects, rows),
  };
}

/** A copy of a column of answers with one of them set, or without `value` removed. */
export function withAnswer(column: Column, company: number, year: number, value?: Value): Column {
  const { companies, years } = column;
  const isBefore = (row: number): boolean => (companies[row] - company || years[row] - year) < 0;
  const isAfter = (row: number): boolean => (companies[row] - company || years[row] - year) > 0;
  const builder = new ColumnBuilder(years.length + 1);
  builder.append(pickedColumn(column, positionsWhere(years.length, isBefore)));
  if (value !== undefined) builder.add(company, year, value);
  builder.append(pickedColumn(column, positionsWhere(years.length, isAfter)));
  return builder.finish();
}

export const EMPTY_COLUMN: Column = new ColumnBuilder().finish();

const startsByColumn = new WeakMap<Column, Int32Array>();

/** Company `c` has the rows from `starts[c]` up to `starts[c + 1]`. */
export function companyStarts(column: Column, companyCount: number): Int32Array {
  let starts = startsByColumn.get(column);
  if (!starts || starts.length <= companyCount) {
    starts = new Int32Array(companyCount + 1);
    let filled = 0;
    for (let row = 0; row < column.companies.length; row++) {
      const next = column.companies[row] + 1;
      if (next > filled) starts.fill(row, filled, next);
      filled = next;
    }
    starts.fill(column.companies.length, filled);
    startsByColumn.set(column, starts);
  }
  return starts;
}

const yearsByColumn = new WeakMap<Column, ReadonlySet<number>>();

/** The years in which any company has a row, ascending. */
export function filledYears(column: Column): ReadonlySet<number> {
  let filled = yearsByColumn.get(column);
  if (!filled) {
    const { years } = column;
    const seen = new Uint8Array(LAST_YEAR + 1);
    for (let row = 0; row < years.length; row++) seen[years[row]] = 1;
    filled = new Set(positionsWhere(seen.length, (year) => seen[year] === 1));
    yearsByColumn.set(column, filled);
  }
  return filled;
}

/** The first row for a company and year, or -1. */
export function findRow(column: Column, starts: Int32Array, company: number, year: number): number {
  const { years } = column;
  for (let row = starts[company], end = starts[company + 1]; row < end; row++) if (years[row] === year) return row;
  return -1;
}
