// What the company option makes of a column: one value for each year.
import type { Companies } from "../../answers/catalog";
import { type AnswerSource, type Column, companyStarts, filledYears, findRow } from "../../answers/column";
import { type CompanyOption, isSharedList } from "../../formula/syntax/company-option";
import { peersBy } from "./peers";
import { type Members, NOBODY, relatedBy } from "./related-companies";

export interface Sink {
  answer(row: number): void;
  notResearched(): void;
  /** The next `length` values make a list. */
  list(length: number): void;
}

export interface Series {
  has(company: number, year: number): boolean;
  emit(company: number, year: number, sink: Sink): void;
  /** The years that have a value, ascending. */
  years(company: number): number[];
  mayFind(company: number): boolean;
  /** For a shared list: the same small number for all who read it in that year, or -1 where it is empty. */
  listNumber?(company: number, year: number): number;
}

function membersFor(option: CompanyOption, companies: Companies, source: AnswerSource): Members | undefined {
  if (option.kind === "related" || option.kind === "latest-related") return relatedBy(option, companies, source);
  if (option.kind === "same")
    return peersBy(
      option.metrics.map(({ name }) => source.answers(name)),
      companies,
    );
  if (option.kind !== "all" && option.kind !== "group") return undefined;
  const members = option.kind === "all" ? companies.byName : companies.sorted(option.group.members);
  return { of: () => members, any: () => true };
}

/** `fixed` is a company's id, or -1 for the result's own. */
function ofOneCompany(column: Column, starts: Int32Array, fixed: number): Series {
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

function ofMembers(column: Column, starts: Int32Array, members: Members, isShared: boolean): Series {
  const filled = filledYears(column);
  const membersIn = (company: number, year: number): ArrayLike<number> =>
    filled.has(year) ? members.of(company, year) : NOBODY;
  const anyAnswers = (list: ArrayLike<number>, year: number): boolean => {
    for (let index = 0; index < list.length; index++) if (findRow(column, starts, list[index], year) >= 0) return true;
    return false;
  };
  const numbers = new Map<ArrayLike<number>, Map<number, number>>();
  let lists = 0;
  const listNumber = (company: number, year: number): number => {
    const list = membersIn(company, year);
    const known = numbers.get(list)?.get(year);
    if (known !== undefined) return known;
    const number = anyAnswers(list, year) ? lists++ : -1;
    numbers.set(list, (numbers.get(list) ?? new Map<number, number>()).set(year, number));
    return number;
  };
  const has = (company: number, year: number): boolean =>
    isShared ? listNumber(company, year) >= 0 : anyAnswers(membersIn(company, year), year);
  const found: number[] = [];
  return {
    has,
    emit(company, year, sink): void {
      const list = membersIn(company, year);
      let length = 0;
      for (let index = 0; index < list.length; index++) {
        const row = findRow(column, starts, list[index], year);
        if (row >= 0) found[length++] = row;
      }
      if (length) sink.list(length);
      else sink.notResearched();
      for (let index = 0; index < length; index++) sink.answer(found[index]);
    },
    years: (company) => [...filled].filter((year) => has(company, year)),
    mayFind: members.any,
    listNumber: isShared ? listNumber : undefined,
  };
}

export function seriesOf(option: CompanyOption, column: Column, companies: Companies, source: AnswerSource): Series {
  const starts = companyStarts(column, companies.idCount);
  const members = membersFor(option, companies, source);
  return members
    ? ofMembers(column, starts, members, isSharedList(option))
    : ofOneCompany(column, starts, option.kind === "company" ? option.company.id : -1);
}
