// Settles which of the staged companies are one, under which name, and renumbers all rows to match.
import type { CompanyDetails, Identifier } from "../../answers/company-details";
import { nameKey, tidyName } from "../../answers/names";
import { nameParts } from "../company-names";
import type { Staging } from "../read/staging";
import type { Bundle, LookAlike } from "./bundle";
import { findLookAlikes, type NewName } from "./look-alikes";
import { namesApart } from "./namesakes";
import { Sameness } from "./sameness";

export interface CompanyIdentity extends Pick<Bundle, "companies" | "companyDetails" | "merges"> {
  lookAlikes: LookAlike[];
  /** The keys of the choice `same` that name a company. */
  used: string[];
}

interface Candidate extends NewName {
  identifiers: Identifier[];
  aliases: string[];
  isStored: boolean;
  /** The staged companies that it stands for. */
  ids: number[];
}

function renumber(staging: Staging, ids: Int32Array): void {
  if (ids.every((id, staged) => id === staged)) return;
  for (const { answers, relationships } of staging.metrics) {
    for (const { companies, objects, length } of [answers, relationships]) {
      for (let at = 0; at < length; at++) companies[at] = ids[companies[at]];
      for (let at = 0; objects && at < length; at++) objects[at] = ids[objects[at]];
    }
  }
  for (const group of staging.groups.values()) group.members = new Set([...group.members].map((id) => ids[id]));
}

/** The staged companies under the names that the store and the data set files have for them. */
function candidatesOf(staging: Staging, names: string[], sameness: Sameness): Map<string, Candidate> {
  const { list } = staging.companies;
  const fileAliases = new Map(list.flatMap(({ name, aliases = [] }) => aliases.map((alias) => [nameKey(alias), name])));
  const candidates = new Map<string, Candidate>();
  list.forEach(({ origin, identifiers = [], aliases = [], isBare }, id) => {
    if (isBare) return;
    const written = names[id];
    const found = staging.knownCompanies?.companies.get(written);
    const isOwn = found && nameKey(found.name) === nameKey(written);
    const isAsWritten = !isOwn && sameness.has(written);
    const inFile =
      isOwn || isAsWritten || origin.exact || !fileAliases.size ? undefined : fileAliases.get(nameKey(written));
    const stored = isAsWritten ? undefined : inFile ? staging.knownCompanies?.companies.get(inFile) : found;
    const name = stored?.name ?? inFile ?? written;
    const key = nameKey(name);
    const candidate = candidates.get(key) ?? {
      name,
      file: origin.name,
      isExact: origin.exact,
      isStored: Boolean(stored),
      identifiers: [],
      aliases: [],
      ids: [],
    };
    for (const identifier of identifiers) candidate.identifiers.push(identifier);
    for (const alias of aliases) candidate.aliases.push(alias);
    candidate.ids.push(id);
    candidates.set(key, candidate);
  });
  return candidates;
}

export function settleCompanies(staging: Staging): CompanyIdentity {
  const known = staging.knownCompanies;
  let details: Map<string, CompanyDetails> | undefined;
  const storedIdentifiers = (name: string): Identifier[] => {
    details ??= new Map(known?.details().map((one) => [one.name, one]));
    return (details.size > 0 && details.get(known?.companies.get(name)?.name ?? "")?.identifiers) || [];
  };
  const sameness = new Sameness(staging.choices, "company");
  const candidates = candidatesOf(staging, namesApart(staging, storedIdentifiers), sameness);

  const fresh = [...candidates.values()].filter(({ isStored }) => !isStored);
  const stored = (fresh.length ? (known?.companies.items ?? []) : []).flatMap(({ name }) => ({
    name,
    identifiers: [...storedIdentifiers(name), ...(candidates.get(nameKey(name))?.identifiers ?? [])],
  }));
  const isSettled = !stored.length && fresh.every(({ isExact }) => isExact);
  const lookAlikes = sameness.weigh(isSettled ? [] : findLookAlikes(fresh, stored, nameParts, true));

  const identity: CompanyIdentity = { companies: [], companyDetails: new Map(), merges: [], lookAlikes, used: [] };
  const numbers = new Map<string, number>();
  const idOf = (written: string): number => {
    const meant = sameness.has(written) ? sameness.nameFor(written) : undefined;
    const name = meant
      ? (known?.companies.get(meant)?.name ?? candidates.get(nameKey(meant))?.name ?? tidyName(meant))
      : written;
    const key = nameKey(name);
    const id = numbers.get(key) ?? identity.companies.push(name) - 1;
    numbers.set(key, id);
    return id;
  };
  const ids = new Int32Array(staging.companies.list.length);
  for (const [key, { name, identifiers, aliases, ids: staged }] of candidates) {
    const id = idOf(name);
    for (const one of staged) ids[one] = id;
    if (identity.companies[id] !== name && nameKey(identity.companies[id]) !== key) aliases.push(name);
    if (!identifiers.length && !aliases.length) continue;
    const gathered = identity.companyDetails.get(id) ?? { aliases: [], identifiers: [] };
    for (const alias of aliases) gathered.aliases.push(alias);
    for (const identifier of identifiers) gathered.identifiers.push(identifier);
    identity.companyDetails.set(id, gathered);
  }
  for (const { other, written } of sameness.others) {
    const from = known?.companies.get(other)?.name;
    if (written && (from || candidates.has(nameKey(other)))) identity.used.push(written);
    if (!from || nameKey(from) !== nameKey(other) || nameKey(sameness.nameFor(other)) === nameKey(from)) continue;
    const into = idOf(other);
    if (identity.companies[into] !== from) identity.merges.push({ from, into });
  }
  renumber(staging, ids);
  return identity;
}
