// New names that look like known ones. Names are sorted into buckets by what is left of them, so no two are compared
// unless they share a bucket.
import type { Identifier } from "../../answers/company-details";
import type { NameParts } from "../company-names";
import { differingScheme, identifierKey, WORLDWIDE_SCHEMES } from "../identifiers";

/** A fuller bucket would bring back the cost of comparing all pairs. */
const MOST_COMPARED = 30;
const MOST_SUGGESTED = 3;

export interface Named {
  name: string;
  identifiers: readonly Identifier[];
}

export interface NewName extends Named {
  file: string;
  /** It comes from a data set file, whose names are meant as they are spelt. */
  isExact: boolean;
}

export interface Likeness {
  name: string;
  like: string;
  file: string;
  /** The identifier that both have. */
  shared?: Identifier;
  /** It is the only match, and the legal forms don't differ. */
  isClear: boolean;
}

interface Head extends Named, NameParts {
  isExact?: boolean;
}

function bucketsOf({ identifiers }: Named, core: string): string[] {
  const codes = identifiers.filter(({ scheme }) => WORLDWIDE_SCHEMES.includes(scheme));
  return [...codes.map(identifierKey), ...(core ? [core] : [])];
}

function sharedIdentifier(ours: Named, theirs: Named): Identifier | undefined {
  const keys = new Set(theirs.identifiers.map(identifierKey));
  return ours.identifiers.find((one) => WORLDWIDE_SCHEMES.includes(one.scheme) && keys.has(identifierKey(one)));
}

/** Most names are alone in their buckets, and dropping those first spares the memory of an import of many. */
function withNeighbours(
  fresh: NewName[],
  stored: Iterable<Named>,
  partsOf: (name: string) => NameParts,
): [NewName[], Named[]] {
  const keysOf = (one: Named): string[] => bucketsOf(one, partsOf(one.name).core);
  const firsts = new Map<string, Named>();
  const crowded = new Set<Named>();
  const meet = (one: Named, isFresh: boolean): boolean => {
    for (const key of keysOf(one)) {
      const first = firsts.get(key);
      if (first) crowded.add(first).add(one);
      else if (isFresh) firsts.set(key, one);
    }
    return crowded.has(one);
  };
  for (const one of fresh) meet(one, true);
  const near: Named[] = [];
  for (const one of stored) if (meet(one, false)) near.push(one);
  return [fresh.filter((one) => crowded.has(one)), near];
}

/** With `formsMayDiffer`, "Alder AG" is suggested for "Alder GmbH", though not as a clear match. */
export function findLookAlikes(
  allFresh: NewName[],
  allStored: Iterable<Named>,
  partsOf: (name: string) => NameParts,
  formsMayDiffer: boolean,
): Likeness[] {
  if (!allFresh.length) return [];
  const [fresh, stored] = withNeighbours(allFresh, allStored, partsOf);
  const buckets = new Map<string, Head[]>();
  const add = (head: Head): void => {
    for (const key of bucketsOf(head, head.core)) {
      const bucket = buckets.get(key);
      if (!bucket) buckets.set(key, [head]);
      else if (bucket.length < MOST_COMPARED && !bucket.includes(head)) bucket.push(head);
    }
  };
  for (const { name, identifiers } of stored) add({ name, identifiers, ...partsOf(name) });

  const found: Likeness[] = [];
  const heads = fresh.map((one) => ({ ...one, ...partsOf(one.name) }));
  // The fuller name is the one to keep: "Adidas" is "Adidas AG". One with a footnote's mark is the last.
  const rank = ({ isExact, form, name }: Head): number => (isExact ? 0 : /[*†‡]$/.test(name) ? 3 : form ? 1 : 2);
  for (const own of heads.sort((a, b) => rank(a) - rank(b))) {
    const agrees = ({ form }: Head): boolean => !form || !own.form || form === own.form;
    const near = [...new Set(bucketsOf(own, own.core).flatMap((key) => buckets.get(key) ?? []))].filter(
      (other) => !(own.isExact && other.isExact) && !differingScheme(own.identifiers, other.identifiers),
    );
    const tiers = near.length ? [near.filter((other) => sharedIdentifier(own, other)), near.filter(agrees)] : [];
    const best = tiers.find(({ length }) => length);
    const isClear = best?.length === 1;
    for (const other of (best ?? (formsMayDiffer ? near : [])).slice(0, MOST_SUGGESTED))
      found.push({ name: own.name, like: other.name, file: own.file, shared: sharedIdentifier(own, other), isClear });
    if (!isClear) add(own);
    else if (own.identifiers.length || !best[0].form) {
      // What it brings counts for the next one, so that accepting all never joins two that are known to differ.
      const had = new Set(best[0].identifiers.map(identifierKey));
      const brought = own.identifiers.filter((one) => !had.has(identifierKey(one)));
      if (had.size < MOST_COMPARED) best[0].identifiers = [...best[0].identifiers, ...brought];
      best[0].form ||= own.form;
      add(best[0]);
    }
  }
  return found;
}
