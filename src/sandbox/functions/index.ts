import type { Regions } from "../../answers/catalog";
import { rubric } from "./rubric";
import { spreadsheetFunctions } from "./spreadsheet";
import { weighted } from "./weighted";

let regions = new Map<string, Regions[string]>();

const regionKey = (name: unknown): string =>
  String(name)
    .normalize()
    .replace(/[\s_]+/g, " ")
    .trim()
    .toLowerCase();

export function setRegions(table: Regions): void {
  regions = new Map(Object.entries(table).map(([name, facts]) => [regionKey(name), facts]));
}

function regionFact(region: unknown, fact: "country" | "ilo_region"): string {
  if (regions.size === 0) throw new Error("This data set has no region table, which country and iloRegion need");
  const found = regions.get(regionKey(region))?.[fact];
  if (!found)
    throw new Error(
      `The region table has no ${fact === "country" ? "country" : "ILO region"} for ${JSON.stringify(region)}`,
    );
  return found;
}

function numKnown(...values: unknown[]): number {
  // A list that is not researched arrives as its one stand-in.
  const list = values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
  let known = 0;
  for (let index = 0; index < list.length; index++) if (list[index] !== "Unknown") known++;
  return known;
}

const flatten = (...values: unknown[]): unknown[] => values.flat(Number.POSITIVE_INFINITY);

const wikirate = {
  isKnown: (value: unknown): boolean => value !== "Unknown",
  numKnown,
  anyKnown: (...values: unknown[]): boolean => numKnown(...values) > 0,
  country: (region: unknown): string => regionFact(region, "country"),
  iloRegion: (region: unknown): string => regionFact(region, "ilo_region"),
};

/** Version 4 of Formula.js dropped these, and formulas on Wikirate still use them. */
const fromVersion3 = {
  FLATTEN: flatten,
  JOIN: (list: unknown[], separator?: string): string => [list].flat().join(separator),
  SPLIT: (text: string, separator: string): string[] => text.split(separator),
  NUMBERS: (...values: unknown[]): unknown[] => flatten(values).filter((value) => typeof value === "number"),
  COUNTIN: (list: unknown, wanted: unknown): number => flatten(list).filter((value) => value === wanted).length,
  COUNTUNIQUE: (...values: unknown[]): number => new Set(flatten(values)).size,
  REGEXMATCH: (text: string, pattern: string, full?: boolean): unknown =>
    full ? text.match(pattern) : text.match(pattern) !== null,
  REGEXEXTRACT: (text: string, pattern: string): unknown => text.match(pattern)?.at(-1) ?? null,
  REGEXREPLACE: (text: string, pattern: string, replacement: string): string =>
    // slow-pattern: it is the formula's own, and runs within the sandbox's time limit
    text.replace(new RegExp(pattern), replacement),
};

export const FUNCTIONS: Record<string, unknown> = {
  ...spreadsheetFunctions(),
  ...fromVersion3,
  ...wikirate,
  rubric,
  weighted,
};
