// What the app and the server both know of league tables, without the schemas' library.
import { titleOf } from "../answers/metric";
import { quoted } from "../answers/wording";

export const MOST_TABLE_METRICS = 50;

export const MEASURES = ["count", "share", "mean", "median"] as const;
export type Measure = (typeof MEASURES)[number];

export const NO_CATEGORY = "Not researched";
export const ALL_ROWS = "All";

/** Says what a summary's cells hold. */
export function summaryTitle({
  metric,
  by,
  measure,
  option,
  among,
}: {
  metric: string;
  by?: string;
  measure: Measure;
  option?: string;
  among: string;
}): string {
  const title = titleOf(metric);
  const counted =
    option === undefined ? `with a known answer to ${title}` : `that answer ${quoted(option)} to ${title}`;
  const what = {
    count: `Companies ${counted}`,
    share: `Share of ${among === "all" ? "all" : "researched"} companies ${counted}`,
    mean: `Mean of ${title}`,
    median: `Median of ${title}`,
  }[measure];
  return `${what}, by ${by ? `${titleOf(by)} and ` : ""}year`;
}
