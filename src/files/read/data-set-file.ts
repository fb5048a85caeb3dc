// Reads Formula Lab's own data set file.
import type { z } from "zod";
import type { Regions } from "../../answers/catalog";
import { closest, nameKey } from "../../answers/names";
import { FileError } from "../problems";
import { DATA_SET_FORMAT, dataSetSchema, describeIssue, metricEntrySchema, type regionsSchema } from "../schemas";
import { isObject, type JsonObject, stageJsonRow } from "./json-rows";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";
import { nameProblem } from "./storable";

export function stageRegions(staging: Staging, regions: z.infer<typeof regionsSchema>): void {
  const entries = Object.entries(regions).map(([name, { country, ilo_region }]) => [
    name,
    { country: country ?? undefined, ilo_region: ilo_region ?? undefined },
  ]);
  Object.assign(staging.regions, Object.fromEntries(entries) as Regions);
}

/** A misspelt key would otherwise lose its content without a word. */
function warnOfStrangeKeys(staging: Staging, file: string, objects: unknown[], known: string[]): void {
  for (const key of new Set(objects.flatMap((object) => Object.keys(object ?? {})))) {
    if (known.includes(key) || key.startsWith("$")) continue;
    const [meant] = closest(key, known);
    if (meant)
      staging.problems.error(file, undefined, `"${key}" is not a key of a data set file. Did you mean "${meant}"?`);
    else staging.problems.warn(file, undefined, `"${key}" is not a key of a data set file, and is left out.`);
  }
}

/** The names of companies and groups are checked where they are staged, whatever kind of file has them. */
function refuseUnstorableNames(
  { companyDetails = [], metrics = [], rules = [] }: z.infer<typeof dataSetSchema>,
  origin: Origin,
): void {
  const identifiers = companyDetails.flatMap((company) => company.identifiers);
  const namesByKind = {
    metric: metrics.flatMap(({ name, inverse }) => (inverse ? [name, inverse] : name)),
    alias: [...companyDetails, ...metrics].flatMap(({ aliases = [] }) => aliases),
    identifier: identifiers.flatMap(({ scheme, value }) => [scheme, value]),
    rule: rules.map(({ name }) => name),
  };
  for (const [kind, names] of Object.entries(namesByKind)) {
    const problem = names.map((name) => nameProblem(kind, name, origin)).find(Boolean);
    if (problem) throw new FileError(problem);
  }
}

export function stageDataSet(staging: Staging, origin: Origin, json: JsonObject): void {
  if (typeof json.format === "number" && json.format > DATA_SET_FORMAT) {
    throw new FileError(
      `This data set file has format ${json.format}, from a newer Formula Lab. This one reads format ${DATA_SET_FORMAT}.`,
    );
  }
  const { data, error } = dataSetSchema.safeParse(json);
  if (error) throw new FileError(describeIssue(error));
  const file = origin.name;
  Object.assign(origin, { layout: "data set file", exact: true, exported: data.exported });
  warnOfStrangeKeys(staging, file, [json], Object.keys(dataSetSchema.shape));
  warnOfStrangeKeys(staging, file, (json.metrics as unknown[]) ?? [], Object.keys(metricEntrySchema.shape));

  if (!data.exported) refuseUnstorableNames(data, origin);
  if (data.years?.length) staging.years = new Set([...(staging.years ?? []), ...data.years]);
  for (const company of data.companies ?? []) staging.company(company);
  for (const { name, aliases, identifiers } of data.companyDetails ?? []) {
    const id = staging.company(name);
    const company = staging.companies.list[id];
    company.aliases = [...(company.aliases ?? []), ...aliases];
    staging.companies.identify(id, identifiers);
  }
  for (const entry of data.metrics ?? []) staging.declare(entry, file);
  for (const rule of data.rules ?? []) staging.rules.set(nameKey(rule.name), rule);
  stageRegions(staging, data.regions ?? {});
  for (const list of ROW_LISTS) stageRows(staging, origin, list, data[list] ?? []);
  for (const group of data.groups ?? []) staging.group(group.name, group.companies, file);
}

export const ROW_LISTS = ["answers", "relationships"] as const;

/** `before` is the number of the list's items that were staged earlier. */
export function stageRows(
  staging: Staging,
  origin: Origin,
  list: (typeof ROW_LISTS)[number],
  items: unknown[],
  before = 0,
): void {
  items.forEach((item, index) => {
    if (isObject(item) && (list === "relationships" || "value" in item))
      stageJsonRow(staging, origin, before + index + 1, item, list === "relationships");
    else
      staging.problems.error(
        origin.name,
        before + index + 1,
        `Each of "${list}" is an object with a metric, ${list === "answers" ? "a company" : "a subject, an object"}, a year and a value.`,
      );
  });
}
