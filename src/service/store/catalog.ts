import type { Catalog } from "../../answers/catalog";
import { NameIndex } from "../../answers/names";
import { yearsBetween } from "../../answers/values";
import { listGroups, loadCompanies } from "./companies";
import type { Db } from "./database";
import { listMetrics, type StoredMetric } from "./metrics";
import { cachedBy, getSetting } from "./settings";

export interface StoredCatalog extends Catalog {
  metrics: NameIndex<StoredMetric>;
}

export const loadStructure = cachedBy(["structure"], (db) => ({
  metrics: new NameIndex(listMetrics(db)),
  groups: new NameIndex(listGroups(db)),
  regions: getSetting(db, "regions") ?? {},
}));

/** From the first researched answer or override to the last. */
export function yearsOfAnswers(db: Db): number[] {
  const researched = [
    "SELECT year FROM metric_years WHERE metric NOT IN (SELECT metric FROM formulas)",
    "SELECT year FROM overrides",
  ].join(" UNION ALL ");
  const yearAtEnd = (order: "ASC" | "DESC"): number | undefined =>
    db.sql<number>(`${researched} ORDER BY year ${order} LIMIT 1`).pluck().get();
  const first = yearAtEnd("ASC");
  const last = yearAtEnd("DESC");
  return first && last ? yearsBetween(first, last) : [];
}

export function knownYears(db: Db): number[] {
  return getSetting(db, "years") ?? yearsOfAnswers(db);
}

export function loadCatalog(db: Db): StoredCatalog {
  return db.read(() => ({ ...loadStructure(db), companies: loadCompanies(db), years: knownYears(db) }));
}
