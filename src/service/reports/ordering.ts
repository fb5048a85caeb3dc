// Orders many companies by their answers, in steps, with no comparison function.
import { type Column, NUMBER } from "../../answers/column";
import { picked, positionsWhere } from "../../answers/growing";
import { sortedInSteps } from "../../answers/sort-numbers";
import { eachInSteps, type Steps } from "../../answers/steps";
import { UNKNOWN } from "../../answers/values";
import { rankAmong, WIDEST_TIE } from "../../calculate/compare/ranks";
import type { StoredMetric } from "../store/metrics";
import { textOptionsIn } from "./category";

/** Some companies' answers of one year. */
export class YearAnswers {
  private constructor(
    private readonly column: Column,
    /** Their ids. */
    readonly companies: Int32Array,
    /** By company id; -1 for one without an answer. */
    private readonly rows: Int32Array,
    /** -1 where the highest comes first. */
    private readonly sign: number,
    /** The numbers times the sign, ascending. */
    private readonly keys: Float64Array,
  ) {}

  static *of(
    column: Column,
    year: number,
    idCount: number,
    highestFirst: boolean,
    holds: (company: number, year: number) => boolean = () => true,
  ): Steps<YearAnswers> {
    const { companies, years, codes, numbers } = column;
    const sign = highestFirst ? -1 : 1;
    const rows = new Int32Array(idCount).fill(-1);
    const keys = new Float64Array(Math.min(idCount, codes.length));
    const ids = new Int32Array(keys.length);
    let size = 0;
    let count = 0;
    yield* eachInSteps(codes.length, (row) => {
      if (years[row] !== year || !holds(companies[row], year)) return;
      rows[companies[row]] = row;
      ids[size++] = companies[row];
      if (codes[row] === NUMBER) keys[count++] = sign * numbers[row];
    });
    return new YearAnswers(column, ids.subarray(0, size), rows, sign, yield* sortedInSteps(keys.subarray(0, count)));
  }

  get ranked(): number {
    return this.keys.length;
  }

  get range(): { lowest: number; highest: number } | undefined {
    const ends = [this.keys[0], this.keys[this.ranked - 1]].map((key) => key * this.sign);
    return this.ranked ? { lowest: Math.min(...ends), highest: Math.max(...ends) } : undefined;
  }

  /** At least those that fill the first `count` places. */
  leaders(count: number): Int32Array {
    if (count >= this.ranked) return this.companies;
    const { column, companies, rows, sign } = this;
    const worst = this.keys[count - 1] + WIDEST_TIE;
    const isLeading = (row: number): boolean => column.codes[row] === NUMBER && sign * column.numbers[row] <= worst;
    return picked(
      companies,
      positionsWhere(companies.length, (at) => isLeading(rows[companies[at]])),
    );
  }

  has(company: number): boolean {
    return this.rows[company] >= 0;
  }

  /** Only a number has one. */
  rankOf(company: number): number | undefined {
    const row = this.rows[company];
    return row >= 0 && this.column.codes[row] === NUMBER
      ? rankAmong(this.keys, this.sign * this.column.numbers[row])
      : undefined;
  }

  /** Numbers by rank, then texts in the order of the options, then Unknown, then no answer. */
  placing(metric: StoredMetric, reversesTexts = false): Placing {
    const { codes, dictionary } = this.column;
    const options = textOptionsIn(metric, this.column);
    const places = new Map((reversesTexts ? options.toReversed() : options).map((option, at) => [option, at]));
    const textPlaces = dictionary.map((value) =>
      value === UNKNOWN ? options.length : (places.get(String([value].flat()[0])) ?? 0),
    );
    const last = this.ranked + options.length + 2;
    return {
      last,
      placeOf: (company) =>
        this.has(company) ? (this.rankOf(company) ?? this.ranked + 1 + textPlaces[codes[this.rows[company]]]) : last,
    };
  }
}

/** Each company's place, from 0 to `last`. */
export interface Placing {
  last: number;
  placeOf(company: number): number;
}

/** Those with the same place stay in their order. */
export function* orderedBy(companies: Int32Array, { last, placeOf }: Placing): Steps<Int32Array> {
  const places = new Int32Array(companies.length);
  const starts = new Int32Array(last + 2);
  yield* eachInSteps(companies.length, (at) => {
    places[at] = placeOf(companies[at]);
    starts[places[at] + 1]++;
  });
  for (let place = 1; place < starts.length; place++) starts[place] += starts[place - 1];
  const ordered = new Int32Array(companies.length);
  for (let at = 0; at < companies.length; at++) ordered[starts[places[at]]++] = companies[at];
  return ordered;
}
