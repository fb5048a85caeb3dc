// One name with two identifiers may be one company, such as with two classes of shares, or two, such as two plants.
// It is two where rows with different identifiers disagree, and then so are all such names under that scheme.

import { startOfText } from "../../answers/characters";
import type { Identifier } from "../../answers/company-details";
import { MAX_NAME_LENGTH, nameKey, tidyName } from "../../answers/names";
import { counted, quoted, shortened, someOf } from "../../answers/wording";
import { chosenFor } from "../choices";
import { differingScheme } from "../identifiers";
import type { StagedCompany } from "../read/staged-companies";
import type { Staging } from "../read/staging";

export type StoredIdentifiers = (name: string) => readonly Identifier[];

const MOST_CODE_LENGTH = 100;

function nameWith(name: string, { value }: Identifier): string {
  const ending = ` (${shortened(tidyName(value), MOST_CODE_LENGTH)})`;
  return startOfText(name, MAX_NAME_LENGTH - ending.length) + ending;
}

/** The variants that share their name and their scheme with another. */
function namesakeSets(list: StagedCompany[]): number[][] {
  const sets = new Map<string, number[]>();
  list.forEach(({ variant }, id) => {
    if (!variant) return;
    const key = `${variant.of}\n${nameKey(variant.identifier.scheme)}`;
    const set = sets.get(key) ?? [];
    set.push(id);
    sets.set(key, set);
  });
  return [...sets.values()].filter(({ length }) => length > 1);
}

/** The sets in which two members have different values for one metric and year. */
function disagreeing(staging: Staging, sets: number[][]): Set<number[]> {
  const setOf = new Map(sets.flatMap((set) => set.map((id) => [id, set])));
  const found = new Set<number[]>();
  for (const { answers } of sets.length ? staging.metrics : []) {
    const firstRows = new Map<number, number>();
    for (let at = 0; at < answers.length; at++) {
      const set = setOf.get(answers.companies[at]);
      if (!set) continue;
      const place = set[0] * 10_000 + answers.years[at];
      const first = firstRows.get(place) ?? at;
      firstRows.set(place, first);
      if (
        answers.companies[first] !== answers.companies[at] &&
        String(answers.valueAt(first)) !== String(answers.valueAt(at))
      )
        found.add(set);
    }
  }
  return found;
}

/** Each staged company's name. One that is kept apart from its namesakes has its identifier in it. */
export function namesApart(staging: Staging, storedIdentifiers: StoredIdentifiers): string[] {
  const { list } = staging.companies;
  const names = list.map(({ name }) => name);
  const identifierOf = (id: number): Identifier => list[id].variant?.identifier as Identifier;
  const sets = namesakeSets(list);
  const telling = new Set([...disagreeing(staging, sets)].map(([id]) => identifierOf(id).scheme));
  const chosen = (scheme: string): string | undefined => chosenFor(staging.choices.namesakes, scheme);
  const inSets = new Set(sets.flat());
  const cases = new Map<string, { kind: "apart" | "together" | "stored"; scheme: string; ids: number[] }>();

  list.forEach(({ name, variant }, id) => {
    if (!variant) return;
    const { scheme } = variant.identifier;
    const own = nameWith(name, variant.identifier);
    const differs = differingScheme([variant.identifier], storedIdentifiers(name));
    const wasApart = staging.knownCompanies?.companies.get(own) !== undefined;
    const isStored = !differs && storedIdentifiers(name).some((other) => nameKey(other.scheme) === nameKey(scheme));
    if (wasApart) names[id] = own;
    if (wasApart || isStored || !(differs || inSets.has(id))) return;
    const isApart = chosen(scheme) ? chosen(scheme) === "apart" : telling.has(scheme);
    if (isApart) names[id] = own;
    if (chosen(scheme)) return;
    const kind = isApart ? "apart" : differs ? "stored" : "together";
    const found = cases.get(kind + scheme) ?? { kind, scheme, ids: [] };
    found.ids.push(id);
    cases.set(kind + scheme, found);
  });

  for (const { kind, scheme, ids } of cases.values()) {
    const shared = [...new Set(ids.map((id) => list[id].name))];
    const who = `${counted(shared.length, "name")} (${someOf(shared.map(quoted), 3)}) ${shared.length > 1 ? "come" : "comes"}`;
    const message = {
      apart: `${who} with more than one ${scheme}. Each ${scheme} is read as a company of its own, such as ${quoted(names[ids[0]])}.`,
      together: `${who} with more than one ${scheme}. No rows disagree, so each name is read as one company.`,
      stored: `${who} with another ${scheme} than the stored company has. Each is read as that company all the same.`,
    }[kind];
    staging.problems.warn(list[ids[0]].origin.name, undefined, message, { kind: "namesakes", key: scheme });
  }
  return names;
}
