// A rule is a JSON Schema for an answer, attached to a set of metrics.
import { designerOf, type Metric } from "../../answers/metric";
import { nameKey } from "../../answers/names";
import type { Value, ValueType } from "../../answers/values";

export interface Rule {
  name: string;
  /** Empty for all metrics. */
  appliesTo: { designer?: string; valueType?: ValueType; unit?: string; metric?: string };
  severity: "warn" | "block";
  schema: Record<string, unknown>;
}

/** What a rule's schema describes. */
export interface RuleSubject {
  value: Value;
  year: number;
  company: string;
  source?: string;
}

export type RuledMetric = Pick<Metric, "name" | "valueType" | "unit">;

/** From the least specific to the most. */
const TARGETS = ["designer", "valueType", "unit", "metric"] as const;

export function applies({ appliesTo }: Rule, { name, valueType, unit = "" }: RuledMetric): boolean {
  const facts = { designer: designerOf(name), valueType, unit, metric: name };
  return TARGETS.every(
    (target) => appliesTo[target] === undefined || nameKey(appliesTo[target]) === nameKey(facts[target]),
  );
}

export function specificity({ appliesTo }: Rule): number {
  return TARGETS.reduce((sum, target, index) => sum + (appliesTo[target] === undefined ? 0 : 2 ** index), 0);
}

export function describeTarget({ appliesTo: { designer, valueType, unit, metric } }: Rule): string {
  if (metric) return metric;
  return ["all", valueType, "metrics", unit && `in ${unit}`, designer && `of ${designer}`].filter(Boolean).join(" ");
}
