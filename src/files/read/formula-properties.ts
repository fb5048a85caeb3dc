// The file that an export puts beside its formulas, so that their folder can be used by itself. It fills in what the
// other files leave open, and so is staged after them. It never changes a group or a region that is there already.
import type { Catalog } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import { quoted, someOf } from "../../answers/wording";
import { metricOfFile } from "../formula-files";
import {
  type FormulaEntry,
  type FormulaProperties,
  formulaPropertiesSchema,
  groupsNeededBy,
  PROPERTIES_FORMAT,
} from "../formula-properties";
import { FileError } from "../problems";
import { describeIssue, type MetricEntry } from "../schemas";
import { stageRegions } from "./data-set-file";
import { companyFinder, type JoinedSpellings, stageFolderCompanies } from "./folder-companies";
import type { JsonObject } from "./json-rows";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";

/** What a store holds already, and what has been chosen. */
export interface KnownStructure extends Partial<Pick<Catalog, "groups" | "regions">> {
  metrics?: { get(name: string): Metric | undefined };
  joined: JoinedSpellings;
}

export function parseFormulaProperties(json: JsonObject): FormulaProperties {
  if (typeof json.format === "number" && json.format > PROPERTIES_FORMAT)
    throw new FileError(
      `This file has format ${json.format}, from a newer Formula Lab. This one reads format ${PROPERTIES_FORMAT}.`,
    );
  const { data, error } = formulaPropertiesSchema.safeParse(json);
  if (error) throw new FileError(describeIssue(error));
  return data;
}

/** The properties that a formula of the folder has only if the file says so, each with the value that clears it. */
const CLEARED = { applicability: {}, unit: "", question: "", decimals: undefined };

function describeApplicability({ applicability: { group, years } = {} }: Pick<Metric, "applicability">): string {
  const companies = group ? `the group ${quoted(group)}` : "all companies";
  return `applies to ${companies} in ${years?.length ? someOf(years.toSorted().map(String), 20) : "all years"}`;
}

type Described = Pick<Metric, keyof typeof CLEARED | "hybrid">;

/** Each completes a sentence that starts with the formula's name. Two properties agree if their phrases do. */
const PHRASES: Record<keyof Described, (metric: Described) => string> = {
  applicability: describeApplicability,
  unit: ({ unit }) => (unit ? `has the unit ${quoted(unit)}` : "has no unit"),
  question: ({ question }) => (question ? `has the question ${quoted(question)}` : "has no question"),
  decimals: ({ decimals }) => (decimals === undefined ? "has no set decimals" : `has its decimals set to ${decimals}`),
  hybrid: ({ hybrid }) => (hybrid ? "is a hybrid" : "is no hybrid"),
};

function stageEntry(staging: Staging, file: string, given: FormulaEntry, stored: Metric | undefined): void {
  const { groups: _groups, companies: _companies, overrides: _overrides, ...properties } = given;
  const staged = staging.metric(given.name, file);
  const { entry } = staged;
  const warn = (message: string): void => staging.problems.warn(file, undefined, `${entry.name} ${message}`);
  const cleared: Partial<MetricEntry> = {};
  for (const key of Object.keys(PHRASES) as (keyof Described)[]) {
    const phrase = PHRASES[key];
    const here = phrase(given);
    if (entry[key] !== undefined) {
      if (phrase(entry) !== here) warn(`${here} here, but ${phrase(entry)} in another file, which counts.`);
    } else if (stored?.isFormula && phrase(stored) !== here) {
      // It may have overrides, which only a hybrid can keep.
      if (key === "hybrid" && stored.hybrid) warn(`${here} here, but the stored formula is one, and stays one.`);
      else warn(`${here} here. This replaces the stored formula, which ${phrase(stored)}.`);
      if (key !== "hybrid") Object.assign(cleared, { [key]: CLEARED[key] });
    }
  }
  staged.entry = { ...cleared, ...properties, ...entry };
}

function warnOfUnmatched(staging: Staging, file: string, listed: FormulaEntry[], present: FormulaEntry[]): void {
  if (present.length === listed.length) return;
  if (!present.length) {
    staging.problems.warn(
      file,
      undefined,
      "None of its formulas is among the files. Give their .coffee files with it.",
    );
    return;
  }
  const keys = new Set(listed.map(({ name }) => nameKey(name)));
  for (const { name, layout } of staging.origins) {
    if (layout !== "formula" || keys.has(nameKey(metricOfFile(name)))) continue;
    const message = `${file} does not say where this formula applies. If you renamed it, rename it there too.`;
    staging.problems.warn(name, undefined, message);
  }
}

/** Adds the groups that are missing, and the spellings by which their members and the formulas' companies are found. */
function stageCompaniesAndGroups(
  staging: Staging,
  file: string,
  { formulas, groups, companies }: FormulaProperties,
  known: KnownStructure,
): void {
  const named = new Set([...formulas, ...groups].flatMap((entry) => entry.companies ?? []));
  if (!named.size && !groups.length) return;
  const find = companyFinder(staging, known.joined);
  const needed = companies.filter(({ name }) => named.has(name));
  const namesHere = stageFolderCompanies(staging, file, needed, find);
  for (const { name, companies: exported } of groups) {
    if (staging.groups.has(nameKey(name)) || known.groups?.get(name)) continue;
    const members = exported.map((member) => namesHere.get(member) ?? member);
    staging.group(name, members, file);
    const strangers = members.filter((member) => !find(member));
    if (!strangers.length) continue;
    const message = `In the group ${quoted(name)}, no company of the data matches ${someOf(strangers.map(quoted))}. Such a member has no answers, so results may differ. If the data spells it otherwise, join the two spellings.`;
    staging.problems.warn(file, undefined, message);
  }
}

/** Gives the part of the file that is about formulas which were read. */
export function stageFormulaProperties(
  staging: Staging,
  origin: Origin,
  properties: FormulaProperties,
  known: KnownStructure,
): FormulaProperties {
  const file = origin.name;
  staging.resume(origin);
  const withText = new Set(
    staging.metrics.flatMap(({ entry }) => (entry.formula === undefined ? [] : nameKey(entry.name))),
  );
  const formulas = properties.formulas.filter(
    ({ name, formula }) => formula !== undefined || withText.has(nameKey(name)),
  );
  warnOfUnmatched(staging, file, properties.formulas, formulas);
  for (const entry of formulas) stageEntry(staging, file, entry, known.metrics?.get(entry.name));

  const needed = new Set(formulas.flatMap(groupsNeededBy).map(nameKey));
  const groups = properties.groups.filter(({ name }) => needed.has(nameKey(name)));
  stageCompaniesAndGroups(staging, file, { ...properties, formulas, groups }, known);

  const isThere = (region: string): boolean =>
    Object.hasOwn(staging.regions, region) || Object.hasOwn(known.regions ?? {}, region);
  stageRegions(staging, Object.fromEntries(Object.entries(properties.regions).filter(([region]) => !isThere(region))));
  return { ...properties, formulas, groups };
}
