import type { MetricSummary } from "../../../answers/metric";
import type { CatalogReply } from "../../../api/metrics";
import { useGet } from "../../state/queries";

/** The ratings that have answers. Those that no other rating reads come first. */
export function useRatings(): MetricSummary[] {
  const { metrics = [], uses = {} } = useGet<CatalogReply>("/api/catalog").data ?? {};
  const ratings = metrics.filter(({ form, answers }) => form === "Rating" && answers);
  const read = new Set(ratings.flatMap(({ name }) => uses[name] ?? []));
  return ratings.sort((a, b) => Number(read.has(a.name)) - Number(read.has(b.name)));
}
