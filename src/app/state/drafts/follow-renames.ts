import { type Catalog, Companies } from "../../../answers/catalog";
import { NameIndex } from "../../../answers/names";
import type { CatalogReply } from "../../../api/metrics";
import { formerMetrics, withTodaysNames } from "../../../calculate/renamed-content";
import type { DraftStore } from "./draft-store";

/** A draft's short names and tests follow a metric that was renamed. In the text, a diagnostic offers the same. */
export function followRenames(store: DraftStore, { metrics, groups, years, regions }: CatalogReply): void {
  if (!metrics.some(({ formerNames }) => formerNames?.length)) return;
  // Only the preview's worker has the companies. An option that names one finds nothing here, and stays as it is.
  const companies = new Companies([]);
  const catalog: Catalog = {
    metrics: new NameIndex(metrics),
    groups: new NameIndex(groups),
    companies,
    years,
    regions,
  };
  const former = formerMetrics(catalog);
  const today = (name: string): string => former.find((metric) => metric.name === name)?.today ?? name;
  const { shortNames, tests } = store.getState();
  const followed = {
    shortNames: Object.fromEntries(Object.entries(shortNames).map(([short, name]) => [short, today(name)])),
    tests: withTodaysNames({ text: "", tests }, catalog).tests,
  };
  if (JSON.stringify(followed) !== JSON.stringify({ shortNames, tests })) store.setState(followed);
}
