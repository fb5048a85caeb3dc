import { type MetricSummary, yearSpan } from "../../../answers/metric";
import { counted } from "../../../answers/wording";

export function describeMetric(metric: MetricSummary): string {
  if (!metric.stamp) return "Not saved yet";
  return [metric.valueType, metric.unit, counted(metric.answers, "answer"), yearSpan(metric)]
    .filter(Boolean)
    .join(" · ");
}
