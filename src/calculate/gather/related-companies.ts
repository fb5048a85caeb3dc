// Who is related to whom, for the relationship forms of the company option.
import type { Companies } from "../../answers/catalog";
import { type AnswerSource, type Column, companyStarts, findRow, valueAt } from "../../answers/column";
import { type CompanyOption, type Condition, holds } from "../../formula/syntax/company-option";

export interface Members {
  /** Company ids in the order of their names. Companies that share their members get the very same list. */
  of(company: number, year: number): ArrayLike<number>;
  /** False when the company has no members in any year. */
  any(company: number): boolean;
}

export const NOBODY: readonly number[] = [];

function objectsOf(
  column: Column,
  starts: Int32Array,
  company: number,
  year: number,
  keep?: (row: number) => boolean,
): number[] {
  const objects: number[] = [];
  const first = findRow(column, starts, company, year);
  if (first < 0 || !column.objects) return objects;
  for (let row = first; row < starts[company + 1] && column.years[row] === year; row++) {
    if (!keep || keep(row)) objects.push(column.objects[row]);
  }
  return objects;
}

/** Tests each distinct text once. */
function rowTest(condition: Condition, column: Column): ((row: number) => boolean) | undefined {
  if (!condition.test) return undefined;
  const verdicts = column.dictionary.map((value) => holds(condition, value));
  return (row) => verdicts[column.codes[row]] ?? holds(condition, valueAt(column, row));
}

export function relatedBy(
  option: Extract<CompanyOption, { kind: "related" | "latest-related" }>,
  companies: Companies,
  source: AnswerSource,
): Members {
  const conditions: Condition[] =
    option.kind === "related" ? option.conditions : [{ relationship: option.relationship }];
  const parts = conditions.map((condition) => {
    const column = source.relationships(condition.relationship.name);
    return { column, starts: companyStarts(column, companies.idCount), keep: rowTest(condition, column) };
  });
  const any = (company: number): boolean => parts.some(({ starts }) => starts[company] < starts[company + 1]);
  const { ranks } = companies;
  const byName = (a: number, b: number): number => ranks[a] - ranks[b];

  const inYear = (company: number, year: number): readonly number[] => {
    const [first, ...others] = parts.map(({ column, starts, keep }) => objectsOf(column, starts, company, year, keep));
    if (!others.length) return first.sort(byName);
    if (option.kind === "related" && option.joiner === "||") return companies.sorted([first, ...others].flat());
    const sets = others.map((objects) => new Set(objects));
    return first.filter((object) => sets.every((set) => set.has(object))).sort(byName);
  };
  if (option.kind === "related") return { of: inYear, any };

  const [{ column, starts }] = parts;
  let latest = { company: -1, members: NOBODY };
  const of = (company: number): readonly number[] => {
    if (latest.company !== company)
      latest = { company, members: any(company) ? inYear(company, column.years[starts[company + 1] - 1]) : NOBODY };
    return latest.members;
  };
  return { of, any };
}
