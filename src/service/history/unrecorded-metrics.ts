// The first releases recorded no parts for a metric's rename, and schema 1 none for a deletion either. Their lines in
// the activity are all that is left of these. Only such old lines are read here, so today's wording is free to change.
import { nameKey, tidyMetricName } from "../../answers/names";
import type { StoredMetric } from "../store/metrics";

/** By the keys of their names. */
export type MetricsByName = Map<string, StoredMetric>;

const RENAMED = "Renamed ";
const DELETED = "Deleted the metric ";
export const UNRECORDED_STARTS = [RENAMED, DELETED];

/** No metric has it, so one with this id counts as deleted. */
const LOST_ID = -1;

/** `names` is "A+Old to A+New". A name may hold " to " too, so each place is tried. */
function takeBackRename(metrics: MetricsByName, names: string): void {
  const readings = [...names.matchAll(/ (?=to )/g)].flatMap(({ index }) => {
    const metric = metrics.get(nameKey(names.slice(index + " to ".length)));
    return metric ? [{ metric, from: tidyMetricName(names.slice(0, index)) }] : [];
  });
  const confirmed = readings.find(({ metric, from }) => metric.formerNames?.map(nameKey).includes(nameKey(from)));
  const rename = confirmed ?? readings[0];
  if (!rename) return;
  metrics.delete(nameKey(rename.metric.name));
  metrics.set(nameKey(rename.from), { ...rename.metric, name: rename.from });
}

/** Turns the metrics after an entry without parts into those before it. */
export function takeBackUnrecorded(metrics: MetricsByName, line: string): void {
  if (line.startsWith(RENAMED)) takeBackRename(metrics, line.slice(RENAMED.length));
  if (line.startsWith(DELETED)) {
    const name = tidyMetricName(line.slice(DELETED.length));
    metrics.set(nameKey(name), { id: LOST_ID, name, valueType: "Number" });
  }
}
