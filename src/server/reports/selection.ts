// Which companies a table or a summary is about: by group, by categories' answers, and by name.
import { type Column, companyStarts, valueAt } from "../../answers/column";
import { titleOf } from "../../answers/metric";
import { closest, nameKey } from "../../answers/names";
import { searchWords } from "../../answers/search";
import type { Steps } from "../../answers/steps";
import { isNumeric, UNKNOWN } from "../../answers/values";
import { counted, listed, quoted } from "../../answers/wording";
import type { CompanyFilter } from "../../api/tables";
import { rowThatCounts } from "../../calculate/peers";
import { existingMetric, RequestError } from "../request-error";
import { answerColumnInSteps } from "../store/columns";
import { companyIdCount, findGroup, searchCompanies } from "../store/companies";
import type { Db } from "../store/database";
import type { StoredMetric } from "../store/metrics";

/** The texts that a metric has as answers or options: its own order first, and Unknown last. */
export function optionsIn({ options = [] }: StoredMetric, { dictionary }: Column): string[] {
  const given = new Set(dictionary.flat().map(String));
  const known = new Set([...options, ...[...given].sort(new Intl.Collator("en", { numeric: true }).compare)]);
  known.delete(UNKNOWN);
  return given.has(UNKNOWN) ? [...known, UNKNOWN] : [...known];
}

/** Refuses a misspelt option, which would match nobody in silence. */
export function existingOption({ name }: StoredMetric, options: string[], wanted: string): string {
  const all = [...options, UNKNOWN];
  const option = all.includes(wanted) ? wanted : all.find((known) => nameKey(known) === nameKey(wanted));
  if (option !== undefined) return option;
  const [near] = closest(wanted, all);
  throw new RequestError(
    404,
    `${name} has no option ${quoted(wanted)}.${near ? ` Did you mean ${quoted(near)}?` : ""}`,
  );
}

/** A category's answers. A sector is often given for one year only, so they count for other years as in `Same[…]`. */
export class Category {
  private readonly starts: Int32Array;

  constructor(
    readonly metric: StoredMetric,
    readonly column: Column,
    idCount: number,
    private readonly sameYear: boolean,
  ) {
    this.starts = companyStarts(column, idCount);
  }

  /** -1 where it has none. */
  rowFor(company: number, year: number): number {
    if (this.starts[company] === this.starts[company + 1]) return -1;
    const row = rowThatCounts(this.column, this.starts, company, year);
    return this.sameYear && this.column.years[row] !== year ? -1 : row;
  }

  isFromOtherYear(company: number, year: number): boolean {
    const row = this.rowFor(company, year);
    return row >= 0 && this.column.years[row] !== year;
  }

  /** None where it is not researched. */
  optionsFor(company: number, year: number): string[] {
    const row = this.rowFor(company, year);
    if (row < 0) return [];
    const value = valueAt(this.column, row);
    return Array.isArray(value) ? value.map(String) : [String(value)];
  }

  /** `count` says of how many `things` that holds. */
  otherYearsNote(count: number, ...things: [singular: string, plural?: string]): string[] {
    const answer = `${titleOf(this.metric.name)} is taken from another year for ${counted(count, ...things)}`;
    return count ? [`${answer}: the last before, else the first after.`] : [];
  }
}

export function* loadCategory(db: Db, name: string, sameYear: boolean): Steps<Category> {
  const metric = existingMetric(db, name);
  if (isNumeric(metric.valueType))
    throw new RequestError(
      422,
      `${metric.name} holds numbers, and is no category. A formula can sort them into bands.`,
    );
  return new Category(metric, yield* answerColumnInSteps(db, metric), companyIdCount(db), sameYear);
}

export interface Selection {
  categories: Category[];
  /** It is in the group, and has the categories' answers. */
  holds(company: number, year: number): boolean;
  matchesName(company: number): boolean;
  /** In sentences. */
  scope: string[];
}

export function* selectionOf(db: Db, { group, where, is, sameYear, name }: CompanyFilter): Steps<Selection> {
  if (where.length !== is.length) throw new RequestError(400, "Give one `is` for each `where`.");
  const idCount = companyIdCount(db);
  const scope: string[] = [];
  let members: Uint8Array | undefined;
  if (group !== undefined) {
    const found = findGroup(db, group);
    if (!found) throw new RequestError(404, `There is no group named ${quoted(group)}.`);
    members = new Uint8Array(idCount);
    for (const id of found.members) members[id] = 1;
    scope.push(`Only the group ${found.name}.`);
  }
  const conditions: { category: Category; wanted: string[] }[] = [];
  for (const key of new Set(where.map(nameKey))) {
    const category = yield* loadCategory(db, where.find((metric) => nameKey(metric) === key) as string, sameYear);
    const { metric, column } = category;
    const options = optionsIn(metric, column);
    const wanted = is
      .filter((_, at) => nameKey(where[at]) === key)
      .map((option) => existingOption(metric, options, option));
    conditions.push({ category, wanted });
    scope.push(
      `Only where ${titleOf(metric.name)} ${metric.valueType === "Multi-Category" ? "includes" : "is"} ${listed(wanted.map(quoted), "or")}.`,
    );
  }
  const named = searchWords(name).length ? new Uint8Array(idCount) : undefined;
  if (named) {
    yield* searchCompanies(db, name, (id) => {
      named[id] = 1;
    });
    scope.push(`Only names with ${quoted(name.trim())} are shown.`);
  }
  return {
    categories: conditions.map(({ category }) => category),
    holds: (company, year) =>
      (!members || members[company] === 1) &&
      (!conditions.length ||
        conditions.every(({ category, wanted }) =>
          category.optionsFor(company, year).some((option) => wanted.includes(option)),
        )),
    matchesName: (company) => !named || named[company] === 1,
    scope,
  };
}
