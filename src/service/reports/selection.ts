// Which companies a table or a summary is about: by group, by categories' answers, and by name.
import { titleOf } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import { searchWords } from "../../answers/search";
import type { Steps } from "../../answers/steps";
import { listed, quoted } from "../../answers/wording";
import type { CompanyFilter } from "../../api/tables";
import { InvalidRequestError, NotFoundError } from "../errors";
import { companyIdCount, findGroup, searchCompanies } from "../store/companies";
import type { Db } from "../store/database";
import { type Category, existingOption, loadCategory } from "./category";

export interface Selection {
  categories: Category[];
  /** It is in the group, and has the categories' answers. */
  holds(company: number, year: number): boolean;
  matchesName(company: number): boolean;
  /** In sentences. */
  scope: string[];
}

export function* selectionOf(db: Db, filter: CompanyFilter): Steps<Selection> {
  const { group, where, is, name } = filter;
  if (where.length !== is.length) throw new InvalidRequestError("Give one `is` for each `where`.");
  const idCount = companyIdCount(db);
  const scope: string[] = [];
  let members: Uint8Array | undefined;
  if (group !== undefined) {
    const found = findGroup(db, group);
    if (!found) throw new NotFoundError(`There is no group named ${quoted(group)}.`);
    members = new Uint8Array(idCount);
    for (const id of found.members) members[id] = 1;
    scope.push(`Only the group ${found.name}.`);
  }
  const conditions: { category: Category; wanted: string[] }[] = [];
  for (const key of new Set(where.map(nameKey))) {
    const category = yield* loadCategory(db, where.find((metric) => nameKey(metric) === key) as string, filter);
    const { metric, options } = category;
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
    let isByAlias = false;
    yield* searchCompanies(db, name, (id, _, alias) => {
      named[id] = 1;
      isByAlias ||= alias !== null;
    });
    scope.push(`Only companies with ${quoted(name.trim())} in their name${isByAlias ? " or an alias" : ""}.`);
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
