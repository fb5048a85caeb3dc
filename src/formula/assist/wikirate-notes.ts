// Where Wikirate's calculator, as of December 2025, would treat a formula differently.
import { UNKNOWN } from "../../answers/values";
import type { Parsed } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { statementsOf } from "../compile/tree";
import { isCompanyList } from "../syntax/company-option";
import { isResultYear, type Policy, type Reference } from "../syntax/references";
import { isFixedYear, isYearList, type YearOption } from "../syntax/year-option";
import { functionNotes } from "./wikirate-function-notes";

type Applies = (parsed: Parsed) => boolean;

const some =
  (test: (reference: Reference) => boolean): Applies =>
  ({ references }) =>
    references.some(test);
const fillsGaps = ({ notResearched }: Reference): boolean => notResearched.kind === "value";
const isMulti = ({ metric }: Reference): boolean => metric.valueType === "Multi-Category";
const passesUnknown = (policy: Policy): boolean => policy.kind === "value" && policy.value === UNKNOWN;

function writtenYears(option: YearOption): number[] {
  if (option.kind === "range") return [option.first, option.last];
  return option.kind === "one" ? [option.year] : option.kind === "list" ? option.years : [];
}

function mayGiveFalseOrNaN(parsed: Parsed): boolean {
  const last = statementsOf(parsed.nodes[0]).at(-1);
  const isRisky = parsed.tokens.some(
    ({ kind, text }) => kind !== "string" && /^(?:\/\/?=?|%%?|false|no|off|NaN|Infinity|Math)$/.test(text),
  );
  return isRisky || Boolean(last && shapeOf(last.expression ?? last, parsed).boolean);
}

const NOTES: [Applies, string][] = [
  [
    some(({ company }) => company.kind === "all"),
    "Wikirate has no company: all, so this formula won't run there as it is. Name a company group that holds the companies to compare.",
  ],
  [
    some(({ company }) => company.kind === "same"),
    "Wikirate has no Same[…], so this formula won't run there as it is. It needs one formula for each group of peers, with that company group in its place.",
  ],
  [
    some(({ only }) => only === "known"),
    'Wikirate has no option only. In place of only: known, set unknown to "Unknown" and use .filter(isKnown). latest and previous then still find Unknown answers.',
  ],
  [
    some(({ only }) => only === "paired"),
    "Wikirate has no only: paired, and its lists don't line up. Work each company's pair out in a formula of its own, and make one list of that.",
  ],
  [some(isResultYear), "Wikirate has no {{Year}}. It stays in the formula here, and must be taken out there."],
  [
    some((reference) => reference.year.kind === "range" && fillsGaps(reference)),
    "When a year range has a gap, Wikirate replaces the whole list with the not_researched value. Here only the gap is filled.",
  ],
  [
    some(({ notResearched }) => notResearched.kind === "result_unknown"),
    "not_researched: result_unknown gives no result on Wikirate. Here it gives Unknown.",
  ],
  [
    some((reference) => reference.unknown.kind === "no_result" && fillsGaps(reference)),
    "With unknown: no_result and a not_researched value, Wikirate lets Unknown reach the formula. Here there is no result.",
  ],
  [
    ({ references }) =>
      references.some(({ company }) => company.kind === "company" || company.kind === "group") &&
      references.some(fillsGaps),
    "A fixed company or group, together with a not_researched value on any variable, can crash Wikirate's calculator or give no results.",
  ],
  [
    some(({ year }) => year.kind === "list" && new Set(year.years.map(isFixedYear)).size > 1),
    "A year list that mixes a year and an offset can crash Wikirate's calculator.",
  ],
  [
    some(
      (reference) =>
        [isMulti(reference), isCompanyList(reference.company), isYearList(reference.year)].filter(Boolean).length > 1,
    ),
    "In a list of lists, Wikirate nests one level deeper, passes numbers as text, and does not notice Unknown.",
  ],
  [
    some((reference) => isMulti(reference) && [reference.unknown, reference.notResearched].some(passesUnknown)),
    'For a multi-category, Wikirate passes Unknown as the list ["Unknown"], which isKnown counts as known. Here it is the text "Unknown".',
  ],
  [
    some(
      ({ metric }) =>
        metric.options?.some((option) => option.trim() !== "" && Number.isFinite(Number(option))) ?? false,
    ),
    'Wikirate passes a category such as "1" as a number. Here it is text.',
  ],
  [
    some(({ year }) => writtenYears(year).some((written) => written !== 0 && !isFixedYear(written))),
    "With a year offset, Wikirate can also give results for years outside the known ones.",
  ],
  [
    mayGiveFalseOrNaN,
    "A result of false, NaN or Infinity becomes an empty answer on Wikirate. Here false is text, and the others are errors.",
  ],
  [
    ({ scopes }) => scopes.free.some(({ name }) => name === "anyKnown"),
    "anyKnown gives the first known value on Wikirate, so a known 0 counts as false there.",
  ],
  [
    some(({ company }) => company.kind === "related"),
    "Wikirate no longer accepts Related[…]. The nearest is the relationship's plain name, which takes the latest year's relationships and no conditions.",
  ],
  [
    () => true,
    "Wikirate runs CoffeeScript 1.12.2 and Formula.js 3.0.0, so newer syntax and functions may be refused there.",
  ],
];

export function wikirateNotes(parsed: Parsed): string[] {
  return [...functionNotes(parsed), ...NOTES.filter(([applies]) => applies(parsed)).map(([, note]) => note)];
}
