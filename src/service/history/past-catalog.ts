// The metrics, companies and groups as they were named after some entry: today's, with the later entries taken back.
import { type Alias, Companies, type Group } from "../../answers/catalog";
import { NameIndex, nameKey } from "../../answers/names";
import type { StoredCatalog } from "../store/catalog";
import type { StoredMetric } from "../store/metrics";
import type { NamingEntry } from "../store/name-history";
import { type ChangedPart, partsOfKind } from "../store/outline";
import { type MetricsByName, takeBackUnrecorded } from "./unrecorded-metrics";

function pastMetrics(today: StoredCatalog, newestFirst: NamingEntry[]): StoredMetric[] {
  const metrics: MetricsByName = new Map(today.metrics.items.map((metric) => [nameKey(metric.name), metric]));
  for (const { parts, what } of newestFirst) {
    if (!parts.length) takeBackUnrecorded(metrics, what);
    const changed = partsOfKind(parts, "metric");
    for (const { after } of changed) if (after) metrics.delete(nameKey(after.name));
    for (const { key, before } of changed)
      if (before) metrics.set(nameKey(before.name), { ...before, id: Number(key) });
  }
  return [...metrics.values()];
}

function pastGroups(today: StoredCatalog, newestFirst: ChangedPart[]): Group[] {
  const groups = new Map(today.groups.items.map((group) => [nameKey(group.name), group]));
  for (const { key, before } of partsOfKind(newestFirst, "group")) {
    if (before) groups.set(key, before);
    else groups.delete(key);
  }
  return [...groups.values()];
}

function pastCompanies({ companies }: StoredCatalog, newestFirst: ChangedPart[]): Companies {
  const parts = newestFirst.filter(({ kind }) => kind === "companies" || kind === "names" || kind === "aliases");
  if (!parts.length) return companies;
  const names = Array.from({ length: companies.idCount }, (_, id) => companies.nameOf(id));
  const present = new Set(companies.items.map(({ id }) => id));
  const aliases = new Map<string, Alias>();
  for (const { id, aliases: own = [] } of companies.items)
    for (const name of own) aliases.set(nameKey(name), { name, company: id });

  for (const part of parts) {
    if (part.kind === "names") for (const [id, name] of part.before ?? []) names[id] = name;
    if (part.kind === "companies") {
      for (const id of part.after ?? []) present.delete(id);
      for (const id of part.before ?? []) present.add(id);
    }
    if (part.kind === "aliases") {
      for (const [, name] of part.after ?? []) aliases.delete(nameKey(name));
      for (const [company, name] of part.before ?? []) aliases.set(nameKey(name), { name, company });
    }
  }
  return new Companies(names, [...aliases.values()], (id) => !present.has(id));
}

/** `later` is oldest first. `laterFormulas` has the ids of the metrics that saves have added since. */
export function pastCatalog(today: StoredCatalog, later: NamingEntry[], laterFormulas: Set<number>): StoredCatalog {
  const newestFirst = later.toReversed();
  const parts = newestFirst.flatMap((entry) => entry.parts);
  return {
    ...today,
    metrics: new NameIndex(pastMetrics(today, newestFirst).filter(({ id }) => !laterFormulas.has(id))),
    groups: new NameIndex(pastGroups(today, parts)),
    companies: pastCompanies(today, parts),
  };
}
