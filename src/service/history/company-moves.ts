// Which companies have been merged or parted since some entry. Both are read off what the entries recorded: a merged
// company goes while its name becomes an alias, and a parted one comes while that alias goes.
import type { Companies } from "../../answers/catalog";
import { nameKey } from "../../answers/names";
import type { Detail } from "../store/detail-log";
import type { NamingEntry } from "../store/name-history";
import { partsOfKind } from "../store/outline";

/** An undone merge, in which `company` left `holder` and took its name and aliases along. */
interface Parting {
  company: number;
  holder: number;
  /** As name keys. */
  spellings: Set<string>;
}

export interface CompanyMoves {
  /** For each company that is still merged, the one that it went into. */
  mergedInto: Map<number, number>;
  /** Of merges that came before the entry. Oldest first. */
  partings: Parting[];
  /** Merged companies whose id has gone to a new company of the same name, as it could in the first releases. */
  replaced: Set<number>;
}

interface Step {
  entry: NamingEntry;
  went: number[];
  came: number[];
  merges: [from: number, into: number][];
  partings: Parting[];
}

/** Those of the companies whose names are among the aliases, each with that alias's company. */
function withHolders(ids: number[], aliases: Detail[], nameOf: (id: number) => string): [number, number][] {
  if (!aliases.length) return [];
  const holders = new Map(aliases.map(([company, alias]) => [nameKey(alias), company]));
  return ids.flatMap((id) => {
    const holder = holders.get(nameKey(nameOf(id)));
    return holder === undefined ? [] : [[id, holder]];
  });
}

function stepOf(entry: NamingEntry, nameOf: (id: number) => string): Step {
  const { before: went = [], after: came = [] } = partsOfKind(entry.parts, "companies")[0] ?? {};
  const { before: aliasesWent = [], after: aliasesCame = [] } = partsOfKind(entry.parts, "aliases")[0] ?? {};
  const parted = withHolders(came, aliasesWent, nameOf);
  const byCompany = new Map(
    parted.map(([company, holder]) => [company, { company, holder, spellings: new Set([nameKey(nameOf(company))]) }]),
  );
  for (const [company, alias] of aliasesCame) byCompany.get(company)?.spellings.add(nameKey(alias));
  const partings = [...byCompany.values()];
  return { entry, went, came, merges: withHolders(went, aliasesCame, nameOf), partings };
}

/** Goes backwards, since each entry needs the names that companies had then. */
function stepsOf(later: NamingEntry[], today: Companies): Step[] {
  const earlierNames = new Map<number, string>();
  const steps: Step[] = [];
  for (const entry of later.toReversed()) {
    steps.push(stepOf(entry, (id) => earlierNames.get(id) ?? today.nameOf(id)));
    for (const [id, name] of partsOfKind(entry.parts, "names")[0]?.before ?? []) earlierNames.set(id, name);
  }
  return steps.reverse();
}

/** `later` has the entries after `activity`, oldest first. */
export function companyMoves(activity: number, later: NamingEntry[], today: Companies): CompanyMoves {
  const moves: CompanyMoves = { mergedInto: new Map(), partings: [], replaced: new Set() };
  const mergingEntries = new Map<number, number>();
  for (const { entry, went, came, merges, partings } of stepsOf(later, today)) {
    const undoesUpTo = (id: number): boolean => entry.undoes !== null && entry.undoes <= id;
    if (undoesUpTo(activity)) moves.partings.push(...partings);
    for (const id of went) moves.replaced.delete(id);
    for (const id of came) {
      const merging = mergingEntries.get(id);
      if (merging === undefined) continue;
      if (undoesUpTo(merging)) {
        moves.mergedInto.delete(id);
        mergingEntries.delete(id);
      } else moves.replaced.add(id);
    }
    for (const [from, into] of merges.filter(([id]) => !mergingEntries.has(id))) {
      moves.mergedInto.set(from, into);
      mergingEntries.set(from, entry.id);
    }
  }
  return moves;
}
