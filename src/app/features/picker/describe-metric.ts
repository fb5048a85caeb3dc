import { type MetricSummary, yearSpan } from "../../../answers/metric";
import { counted } from "../../../answers/wording";

export function describeMetric(metric: MetricSummary): string {
  return [metric.valueType, metric.unit, counted(metric.answers, "answer"), yearSpan(metric)]
    .filter(Boolean)
    .join(" · ");
}
