// A category's answers, for filters, summaries and columns. A sector is often given for one year only, and then
// counts for other years as in `Same[…]`. A yearly question must not: it would tell of a policy before there was one.
import { type Column, ColumnBuilder, companyStarts, NUMBER, pickedColumn, valueAt } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { titleOf } from "../../answers/metric";
import { closest, nameKey } from "../../answers/names";
import { sortedInSteps } from "../../answers/sort-numbers";
import { asSteps, eachInSteps, type Steps } from "../../answers/steps";
import { isNumeric, UNKNOWN, type Value } from "../../answers/values";
import { counted, quoted } from "../../answers/wording";
import type { CategoryQuery } from "../../api/tables";
import { rowThatCounts } from "../../calculate/gather/peers";
import { NotFoundError, RefusedError } from "../errors";
import { answerColumnInSteps } from "../store/columns";
import { companyIdCount } from "../store/companies";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import type { StoredMetric } from "../store/metrics";

/** The texts that a metric has as answers or options: its own order first, and Unknown last. */
export function textOptionsIn({ options = [] }: StoredMetric, { dictionary }: Column): string[] {
  const given = new Set(dictionary.flat().map(String));
  const known = new Set([...options, ...[...given].sort(new Intl.Collator("en", { numeric: true }).compare)]);
  known.delete(UNKNOWN);
  return given.has(UNKNOWN) ? [...known, UNKNOWN] : [...known];
}

/** An answer as an option. A number has 15 digits, as in a spreadsheet, so that 0.1 + 0.2 counts as 0.3. */
export function asOption(item: string | number): string {
  return typeof item === "number" && !Number.isInteger(item) ? String(Number(item.toPrecision(15))) : String(item);
}

/** The different numbers among the answers, ascending. */
function* numbersIn({ codes, numbers }: Column): Steps<Float64Array> {
  const rows = yield* asSteps(() => positionsWhere(codes.length, (row) => codes[row] === NUMBER));
  const given = new Float64Array(rows.length);
  yield* eachInSteps(rows.length, (at) => {
    given[at] = numbers[rows[at]];
  });
  const sorted = yield* sortedInSteps(given);
  let count = 0;
  yield* eachInSteps(sorted.length, (at) => {
    if (at === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  });
  return sorted.subarray(0, count);
}

/** What can be counted or filtered by. Where a formula gives both texts and numbers, each number is an option too. */
export function* optionsIn(metric: StoredMetric, column: Column): Steps<string[]> {
  const texts = textOptionsIn(metric, column);
  if (isNumeric(metric.valueType)) return texts;
  const written = new Set(texts);
  const options = texts.filter((text) => text !== UNKNOWN);
  const numbers = yield* numbersIn(column);
  yield* eachInSteps(numbers.length, (at) => {
    const option = asOption(numbers[at]);
    if (!written.has(option) && option !== options.at(-1)) options.push(option);
  });
  if (written.has(UNKNOWN)) options.push(UNKNOWN);
  return options;
}

/** Refuses a misspelt option, which would match nobody in silence. */
export function existingOption({ name }: StoredMetric, options: string[], wanted: string): string {
  const all = [...options, UNKNOWN];
  const option = all.includes(wanted) ? wanted : all.find((known) => nameKey(known) === nameKey(wanted));
  if (option !== undefined) return option;
  const [near] = closest(wanted, all);
  throw new NotFoundError(`${name} has no option ${quoted(wanted)}.${near ? ` Did you mean ${quoted(near)}?` : ""}`);
}

/** Without the Unknowns of companies that have a known answer too. */
function knownFirst(column: Column, idCount: number): Column {
  const { companies, codes, dictionary } = column;
  const unknown = dictionary.indexOf(UNKNOWN);
  if (unknown < 0) return column;
  const hasKnown = new Uint8Array(idCount);
  for (let row = 0; row < codes.length; row++) if (codes[row] !== unknown) hasKnown[companies[row]] = 1;
  return pickedColumn(
    column,
    positionsWhere(codes.length, (row) => codes[row] !== unknown || !hasKnown[companies[row]]),
  );
}

export const MOST_OPTIONS = 1000;
const MOST_CHANGES = 0.1;

/** It says what a company is: it has no Yes or No, and its answers seldom differ from the ones before. */
function seemsLasting(options: string[], { companies, codes }: Column): boolean {
  if (options.some((option) => /^(?:yes|no|true|false)\b/i.test(option))) return false;
  let repeats = 0;
  let changes = 0;
  for (let row = 1; row < codes.length; row++) {
    if (companies[row] !== companies[row - 1]) continue;
    repeats++;
    if (codes[row] !== codes[row - 1]) changes++;
  }
  return changes <= repeats * MOST_CHANGES;
}

export class Category {
  private readonly starts: Int32Array;

  constructor(
    readonly metric: StoredMetric,
    readonly options: string[],
    /** Its answers count for other years. */
    readonly isLasting: boolean,
    private readonly column: Column,
    private readonly idCount: number,
  ) {
    this.starts = companyStarts(column, idCount);
  }

  /** -1 where it has none. */
  private rowFor(company: number, year: number): number {
    if (this.starts[company] === this.starts[company + 1]) return -1;
    const row = rowThatCounts(this.column, this.starts, company, year);
    return this.isLasting || this.column.years[row] === year ? row : -1;
  }

  valueFor(company: number, year: number): Value | undefined {
    const row = this.rowFor(company, year);
    return row < 0 ? undefined : valueAt(this.column, row);
  }

  /** None where it is not researched. */
  optionsFor(company: number, year: number): string[] {
    const value = this.valueFor(company, year) ?? [];
    return Array.isArray(value) ? value.map(String) : [asOption(value)];
  }

  /** What counts in that year, as answers of that year. */
  *columnFor(year: number): Steps<Column> {
    const builder = new ColumnBuilder();
    yield* eachInSteps(this.idCount, (company) => {
      const value = this.valueFor(company, year);
      if (value !== undefined) builder.add(company, year, value);
    });
    return builder.finish();
  }

  isFromOtherYear(company: number, year: number): boolean {
    const row = this.rowFor(company, year);
    return row >= 0 && this.column.years[row] !== year;
  }

  /** `count` says of how many `things` that holds. */
  otherYearsNote(count: number, ...things: [singular: string, plural?: string]): string[] {
    return count ? [`${titleOf(this.metric.name)} is taken from another year for ${counted(count, ...things)}.`] : [];
  }
}

export function* loadCategory(db: Db, name: string, { anyYear, sameYear }: CategoryQuery): Steps<Category> {
  const metric = existingMetric(db, name);
  if (isNumeric(metric.valueType))
    throw new RefusedError(`${metric.name} holds numbers, and is no category. A formula can sort them into bands.`);
  const idCount = companyIdCount(db);
  const column = yield* answerColumnInSteps(db, metric);
  const options = yield* optionsIn(metric, column);
  const known = yield* asSteps(() => knownFirst(column, idCount));
  const isAmong = (names: string[]): boolean => names.some((other) => existingMetric(db, other).id === metric.id);
  const isUsuallyLasting = !metric.isFormula && seemsLasting(options, known);
  const isLasting = !isAmong(sameYear) && (isAmong(anyYear) || isUsuallyLasting);
  return new Category(metric, options, isLasting, isLasting ? known : column, idCount);
}
