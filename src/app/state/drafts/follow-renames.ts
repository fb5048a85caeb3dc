import { type Catalog, Companies } from "../../../answers/catalog";
import type { MetricSummary } from "../../../answers/metric";
import { metricNameProblem, NameIndex, nameKey } from "../../../answers/names";
import type { CatalogReply } from "../../../api/metrics";
import { formerMetrics, renamedContent, withTodaysNames } from "../../../calculate/explain/renamed-content";
import type { Draft } from "./draft";
import type { DraftStore } from "./draft-store";
import type { OtherDraftsStore } from "./other-drafts";

/** Only the preview's worker has the companies. An option that names one finds nothing here, and stays as it is. */
export function catalogOf(
  { groups, years, regions }: CatalogReply,
  metrics: MetricSummary[],
): Omit<Catalog, "metrics"> & { metrics: NameIndex<MetricSummary> } {
  return {
    metrics: new NameIndex(metrics),
    groups: new NameIndex(groups),
    companies: new Companies([]),
    years,
    regions,
  };
}

/** A draft's short names and tests follow a metric that was renamed. In the text, a diagnostic offers the same. */
export function followRenames(store: DraftStore, reply: CatalogReply): void {
  if (!reply.metrics.some(({ formerNames }) => formerNames?.length)) return;
  const catalog = catalogOf(reply, reply.metrics);
  const former = formerMetrics(catalog);
  const today = (name: string): string => former.find((metric) => metric.name === name)?.today ?? name;
  const { shortNames, tests } = store.getState();
  const followed = {
    shortNames: Object.fromEntries(Object.entries(shortNames).map(([short, name]) => [short, today(name)])),
    tests: withTodaysNames({ text: "", tests }, catalog).tests,
  };
  if (JSON.stringify(followed) !== JSON.stringify({ shortNames, tests })) store.setState(followed);
}

/** Whether a stored metric or another draft has it. */
export function isNameTaken(others: Draft[], { metrics }: CatalogReply, name: string): boolean {
  const key = nameKey(name);
  return [...others, ...metrics].some((other) => nameKey(other.name) === key);
}

/** The drafts that read a new one follow it to its new name. False if that is unfit or taken, and so they can't. */
export function followDraftRename(others: OtherDraftsStore, reply: CatalogReply, from: string, to: string): boolean {
  const { drafts, put } = others.getState();
  if (metricNameProblem(to) || isNameTaken(drafts, reply, to)) return false;
  if (from === to || metricNameProblem(from) || isNameTaken(drafts, reply, from)) return true;
  const catalog = catalogOf(reply, [...reply.metrics, { name: from, valueType: "Number", answers: 0, stamp: "" }]);
  const renamed = drafts.flatMap((draft) => {
    const shortNames = Object.entries(draft.shortNames).map(([short, name]) => [
      short,
      nameKey(name) === nameKey(from) ? to : name,
    ]);
    const followed = { ...renamedContent(draft, catalog, from, to), shortNames: Object.fromEntries(shortNames) };
    return JSON.stringify(followed) === JSON.stringify(draft) ? [] : followed;
  });
  put(...renamed);
  return true;
}
