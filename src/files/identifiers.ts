// The codes that tell companies apart.
import type { Identifier } from "../answers/company-details";
import { nameFault, nameKey } from "../answers/names";

export const WIKIRATE_ID = "Wikirate ID";

/** These mean the same in every file. A "Company ID" is one provider's own. */
export const WORLDWIDE_SCHEMES = ["ISIN", "LEI", WIKIRATE_ID];

const SHAPES = { ISIN: /^[A-Z]{2}[A-Z\d]{9}\d$/, LEI: /^[A-Z\d]{18}\d\d$/ };

/** The scheme that all of these codes have the shape of. */
export function schemeOfCodes(codes: string[]): string | undefined {
  const fits = (shape: RegExp): boolean => codes.every((code) => shape.test(code) && /[A-Z]/.test(code));
  return codes.length ? Object.entries(SHAPES).find(([, shape]) => fits(shape))?.[0] : undefined;
}

/** A cell may list several ISINs. "Private" and "0" are none, and would make all such companies look alike. */
export function identifiersIn(scheme: string, text: string): Identifier[] {
  const isWorldwide = WORLDWIDE_SCHEMES.includes(scheme);
  const values = isWorldwide ? text.toUpperCase().split(/[\s,;|~]+/) : [text];
  const codes = isWorldwide ? values.filter((value) => /[1-9]/.test(value)) : values;
  return nameFault(scheme) ? [] : codes.filter((value) => !nameFault(value)).map((value) => ({ scheme, value }));
}

export function identifierKey({ scheme, value }: Identifier): string {
  return `${nameKey(scheme)}\n${value.toUpperCase()}`;
}

/** A scheme in which both have codes, and share none. */
export function differingScheme(ours: readonly Identifier[], theirs: readonly Identifier[]): string | undefined {
  if (!ours.length || !theirs.length) return undefined;
  const keys = new Set(theirs.map(identifierKey));
  const schemes = new Set(theirs.map(({ scheme }) => nameKey(scheme)));
  for (const one of ours) if (keys.has(identifierKey(one))) schemes.delete(nameKey(one.scheme));
  return ours.find(({ scheme }) => schemes.has(nameKey(scheme)))?.scheme;
}
