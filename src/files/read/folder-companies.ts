// Finds the companies that a folder of formulas names in the data that it meets, where they may go by an alias.
import { nameKey } from "../../answers/names";
import { listed, quoted } from "../../answers/wording";
import type { FormulaProperties } from "../formula-properties";
import type { Staging } from "./staging";

/** Each spelling that a person has said to be another name, with that name. */
export type JoinedSpellings = [other: string, meant: string][];

/** Gives the name of the company that a spelling leads to, if there is one. */
export type CompanyFinder = (spelling: string) => string | undefined;

/** Looks in the store, and in the files as they are staged now. */
export function companyFinder(
  { companies: { list }, knownCompanies }: Staging,
  joined: JoinedSpellings,
): CompanyFinder {
  const staged = new Map(list.map(({ name }) => [nameKey(name), name]));
  for (const { name, aliases = [] } of list) for (const alias of aliases) staged.set(nameKey(alias), name);
  const inData: CompanyFinder = (spelling) =>
    knownCompanies?.companies.get(spelling)?.name ?? staged.get(nameKey(spelling));
  const chosen = new Map<string, string>();
  for (const [other, meant] of joined) {
    if (!inData(other) && !inData(meant)) continue;
    for (const spelling of [other, meant]) chosen.set(nameKey(spelling), inData(meant) ?? meant);
  }
  return (spelling) => chosen.get(nameKey(spelling)) ?? inData(spelling);
}

/**
 * A company that is found by any of its spellings gets those that lead nowhere yet as aliases, since a formula may use
 * them. Gives, by each found company's exported name, the name that it has here.
 */
export function stageFolderCompanies(
  staging: Staging,
  file: string,
  companies: FormulaProperties["companies"],
  find: CompanyFinder,
): Map<string, string> {
  const namesHere = new Map<string, string>();
  for (const { name, aliases } of companies) {
    const spellings = [name, ...aliases];
    const found = [...new Set(spellings.flatMap((spelling) => find(spelling) ?? []))];
    if (!found.length) continue;
    namesHere.set(name, found[0]);
    if (found.length > 1) {
      const message = `${listed(found.map(quoted))} were one company when the formulas were exported, and are not here. ${quoted(found[0])} is taken for it. If they are one, merge them.`;
      staging.problems.warn(file, undefined, message);
    }
    const missing = spellings.filter((spelling) => !find(spelling));
    if (!missing.length) continue;
    const company = staging.companies.list[staging.company(found[0])];
    company.aliases = [...(company.aliases ?? []), ...missing];
  }
  return namesHere;
}
