// The metrics by which to choose a company's peers, for completion, the options form and the recipes.
import { type Metric, titleOf } from "../../answers/metric";

const SORTS_COMPANIES = /sector|industr|country|region|headquarter|\bsize\b|\btype\b/i;

/** The categories, with those first whose title suggests a kind of company. */
export function peerMetrics<Item extends Metric>(metrics: readonly Item[]): Item[] {
  const rank = ({ name }: Metric): number =>
    /sector|industr/i.test(titleOf(name)) ? 0 : SORTS_COMPANIES.test(titleOf(name)) ? 1 : 2;
  const categories = metrics.filter(({ valueType }) => valueType === "Category" || valueType === "Multi-Category");
  return [0, 1, 2].flatMap((wanted) => categories.filter((metric) => rank(metric) === wanted));
}
