// Which rows the table shows. A filter on something that is not calculated yet lets every row through.
import type { Companies } from "../../answers/catalog";
import { NUMBER } from "../../answers/column";
import { searchable, searchWords } from "../../answers/search";
import type { Rows } from "../../calculate/gather/row-writer";
import { causeOf } from "../../calculate/run/failures";
import type { Outcome } from "../../sandbox/protocol";
import type { RowFilter } from "../messages";
import type { Run } from "../run/run";

export type RowTest = (row: number) => boolean;

const searchableNames = new WeakMap<Companies, string[]>();

/** Each word is part of the company's name or aliases, or is the year. */
export function searchTest(
  { companies, years }: Pick<Rows, "companies" | "years">,
  all: Companies,
  search: string,
): RowTest | undefined {
  const words = searchWords(search);
  if (!words.length) return undefined;
  const names = searchableNames.get(all) ?? [];
  searchableNames.set(all, names);
  return (row) => {
    const company = companies[row];
    names[company] ??= searchable([all.nameOf(company), ...all.aliasesOf(company)].join(" "));
    return words.every((word) => names[company].includes(word) || Number(word) === years[row]);
  };
}

export function filterTest(
  { outcomes, overridden, said, branches, breachRows }: Run,
  filter?: RowFilter,
): RowTest | undefined {
  if (!filter || !outcomes) return undefined;
  const { codes, numbers, dictionary } = outcomes;
  const [low, high] = said.summary?.histogram?.fences ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
  const isOutlier: RowTest = (row) => numbers[row] < low || numbers[row] > high;
  const byOutcome = (test: (outcome: Outcome) => boolean): RowTest => {
    const verdicts = dictionary.items.map(test);
    return (row) => verdicts[codes[row]] === true;
  };
  switch (filter.kind) {
    case "outcome":
      return (row) => outcomes.kindAt(row) === filter.outcome;
    case "failure":
      return byOutcome((outcome) => outcome.kind === "failed" && causeOf(outcome.message) === filter.cause);
    case "value":
      return byOutcome(
        (outcome) => outcome.kind === "known" && [outcome.value].flat().map(String).includes(filter.value),
      );
    case "range":
      return (row) =>
        codes[row] === NUMBER && numbers[row] >= filter.from && numbers[row] < filter.to && !isOutlier(row);
    case "overridden":
      return (row) => overridden?.replaced.has(row) ?? false;
    case "outliers":
      return (row) => codes[row] === NUMBER && isOutlier(row);
    case "branch":
      return (row) => branches?.takes(row, filter.branch) ?? false;
    case "breach":
      return (row) => breachRows?.[filter.breach]?.has(row) ?? false;
  }
}
