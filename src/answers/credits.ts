// What must go with a table or a chart that leaves Formula Lab.
import { counted, formatNumber, listed } from "./wording";

export interface Credits {
  designers: string[];
  /** Not every licence line of its downloads names it. */
  isFromWikirate: boolean;
  licences: string[];
  /** The shown ones first, then those beneath them. */
  formulas: { name: string; version: number; overrides: number }[];
}

/** With more than `most` formulas, the later ones that are at their first version are counted, and not named. */
export function creditLines(
  { designers, isFromWikirate, licences, formulas }: Credits,
  most = Number.POSITIVE_INFINITY,
): string[] {
  const named = formulas.filter(({ version }, index) => formulas.length <= most || index < 2 || version > 1);
  const versions = named.map(({ name, version }) => `${name}, version ${version}`);
  if (named.length < formulas.length) versions.push(`${counted(formulas.length - named.length, "other")}, version 1`);
  const overridden = formulas.flatMap(({ name, overrides }) =>
    overrides ? `${formatNumber(overrides)} in ${name}` : [],
  );
  return [
    ...(designers.length
      ? [`Data: metrics by ${listed(designers)}${isFromWikirate ? ", with answers from Wikirate.org" : ""}.`]
      : []),
    ...licences.map((licence) => `Licence: ${licence}`),
    ...(versions.length ? [`Formulas: ${versions.join("; ")}.`] : []),
    ...(overridden.length ? [`Results overridden by researched answers, in all years: ${overridden.join("; ")}.`] : []),
  ];
}
