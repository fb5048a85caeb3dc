// Stages a row of Wikirate's metric template, or of a download of metrics.
import { fullMetricName } from "../../choices";
import type { Staging } from "../staging";
import { wikirateMetric } from "../wikirate-metric";
import type { Field } from "./header-words";

export function stageMetricRow(staging: Staging, file: string, row: number, text: (field: Field) => string): void {
  const list = (field: Field): string[] => text(field).split(/;(?<!&#?\w+;)/);
  wikirateMetric(staging, file, row, {
    name: text("title")
      ? [text("designer"), text("title"), text("scorer")].filter(Boolean).join("+")
      : fullMetricName(text("metric"), staging.choices),
    id: Number(/~(\d+)/.exec(text("link"))?.[1]) || undefined,
    metricType: text("metricType"),
    valueType: text("valueType"),
    unit: text("unit"),
    question: text("question"),
    inverseTitle: text("inverse"),
    options: list("options"),
    formula: text("formula"),
    variables: text("variables"),
    rubric: text("rubric"),
    hybrid: text("hybrid"),
    years: list("year"),
    groups: list("group"),
  });
}
