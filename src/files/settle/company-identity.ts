// Settles which of the staged companies are one, under which name, and renumbers all rows to match.
import type { CompanyDetails, Identifier } from "../../answers/company-details";
import { nameKey, tidyName } from "../../answers/names";
import { nameParts } from "../company-names";
import type { KnownCompanies, Staging } from "../read/staging";
import type { Bundle, LookAlike } from "./bundle";
import { findLookAlikes, type Named, type NewName } from "./look-alikes";
import { namesApart, type StoredIdentifiers } from "./namesakes";
import { Sameness } from "./sameness";

export interface CompanyIdentity extends Pick<Bundle, "companies" | "companyDetails" | "merges"> {
  lookAlikes: LookAlike[];
  /** The keys of the choice `same` that name a company. */
  used: string[];
}

/** A company under the name that the store or a data set file has for it, before anything is chosen. */
interface Candidate extends NewName {
  isStored: boolean;
  /** In the bundle, once it is a company there. */
  id: number;
}

interface Candidates {
  byKey: Map<string, Candidate>;
  /** By the staged company's id. A bare one has none. */
  byId: (Candidate | undefined)[];
}

const NONE: readonly Identifier[] = [];
/** A name's further identifiers are stored, but not compared. */
const MOST_COMPARED = 100;

function identifiersIn(known?: KnownCompanies): StoredIdentifiers {
  let details: Map<string, CompanyDetails> | undefined;
  return (name) => {
    details ??= new Map(known?.details().map((one) => [one.name, one]));
    return (details.size > 0 && details.get(known?.companies.get(name)?.name ?? "")?.identifiers) || NONE;
  };
}

function candidatesOf(
  { companies: { list }, knownCompanies }: Staging,
  names: string[],
  sameness: Sameness,
): Candidates {
  const fileAliases = new Map(
    list.flatMap(({ name, aliases }) => aliases?.map((alias) => [nameKey(alias), name] as const) ?? []),
  );
  const byKey = new Map<string, Candidate>();
  const byId = list.map(({ origin, identifiers = NONE, isBare }, staged) => {
    if (isBare) return undefined;
    const written = names[staged];
    const found = knownCompanies?.companies.get(written);
    const isOwn = found && nameKey(found.name) === nameKey(written);
    // A choice stands above an alias.
    const isAsWritten = !isOwn && sameness.has(written);
    const inFile =
      isOwn || isAsWritten || origin.exact || !fileAliases.size ? undefined : fileAliases.get(nameKey(written));
    const stored = isAsWritten ? undefined : inFile ? knownCompanies?.companies.get(inFile) : found;
    const name = stored?.name ?? inFile ?? written;
    const key = nameKey(name);
    const candidate = byKey.get(key) ?? {
      name,
      file: origin.name,
      isExact: origin.exact,
      isStored: Boolean(stored),
      identifiers: NONE,
      id: -1,
    };
    if (identifiers.length && candidate.identifiers.length < MOST_COMPARED)
      candidate.identifiers = [...candidate.identifiers, ...identifiers];
    byKey.set(key, candidate);
    return candidate;
  });
  return { byKey, byId };
}

function lookAlikesAmong(
  { byKey }: Candidates,
  known: KnownCompanies | undefined,
  storedIdentifiers: StoredIdentifiers,
  sameness: Sameness,
): LookAlike[] {
  function* stored(): Generator<Named> {
    for (const { name } of known?.companies.items ?? [])
      yield { name, identifiers: [...storedIdentifiers(name), ...(byKey.get(nameKey(name))?.identifiers ?? NONE)] };
  }
  const fresh = [...byKey.values()].filter(({ isStored }) => !isStored);
  const isSettled = !known?.companies.items.length && fresh.every(({ isExact }) => isExact);
  return sameness.weigh(isSettled ? [] : findLookAlikes(fresh, stored(), nameParts, true));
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

export function settleCompanies(staging: Staging): CompanyIdentity {
  const known = staging.knownCompanies;
  const storedIdentifiers = identifiersIn(known);
  const sameness = new Sameness(staging.choices, "company");
  const candidates = candidatesOf(staging, namesApart(staging, storedIdentifiers), sameness);
  const lookAlikes = lookAlikesAmong(candidates, known, storedIdentifiers, sameness);
  const identity: CompanyIdentity = { companies: [], companyDetails: new Map(), merges: [], lookAlikes, used: [] };

  /** The companies that choices name, which need be in no file. */
  const others = new Map<string, Pick<Candidate, "name" | "id">>();
  const meantBy = (written: string): Pick<Candidate, "name" | "id"> => {
    const meant = sameness.nameFor(written);
    const name = known?.companies.get(meant)?.name ?? tidyName(meant);
    const key = nameKey(name);
    const company = candidates.byKey.get(key) ?? others.get(key) ?? { name, id: -1 };
    others.set(key, company);
    return company;
  };
  const idOf = (company: Pick<Candidate, "name" | "id">): number => {
    if (company.id < 0) company.id = identity.companies.push(company.name) - 1;
    return company.id;
  };

  const ids = Int32Array.from(staging.companies.list, ({ identifiers = NONE, aliases = [] }, staged) => {
    const candidate = candidates.byId[staged];
    if (!candidate) return 0;
    const company = sameness.has(candidate.name) ? meantBy(candidate.name) : candidate;
    const id = idOf(company);
    if (company === candidate && !identifiers.length && !aliases.length) return id;
    const details = identity.companyDetails.get(id) ?? { aliases: [], identifiers: [] };
    for (const alias of company === candidate ? aliases : [...aliases, candidate.name]) details.aliases.push(alias);
    for (const identifier of identifiers) details.identifiers.push(identifier);
    identity.companyDetails.set(id, details);
    return id;
  });
  renumber(staging, ids);

  for (const { other, written } of sameness.others) {
    const from = known?.companies.get(other)?.name;
    if (written && (from || candidates.byKey.has(nameKey(other)))) identity.used.push(written);
    if (from && nameKey(from) === nameKey(other) && meantBy(other).name !== from)
      identity.merges.push({ from, into: idOf(meantBy(other)) });
  }
  return identity;
}
