import type { Credits } from "../../answers/credits";
import { designerOf } from "../../answers/metric";
import { firstSource } from "../store/answers";
import type { Db } from "../store/database";
import { formulaOutline } from "../store/formulas";
import { findMetric, type StoredMetric } from "../store/metrics";
import { overrideCount } from "../store/overrides";

/** These metrics, then all that they read, level by level. */
export function withAllBeneath(db: Db, metrics: StoredMetric[]): { metric: StoredMetric; version?: number }[] {
  const found = new Map(metrics.map((metric) => [metric.name, metric]));
  const all: ReturnType<typeof withAllBeneath> = [];
  for (const metric of found.values()) {
    const { version, uses = [] } = formulaOutline(db, metric) ?? {};
    all.push({ metric, version });
    // An inverse's relationships, and so its licence, are those of the other direction.
    for (const name of metric.isInverse && metric.inverse ? [metric.inverse] : uses) {
      const input = found.has(name) ? undefined : findMetric(db, name);
      if (input) found.set(input.name, input);
    }
  }
  return all;
}

export function creditsOf(db: Db, metrics: StoredMetric[]): Credits {
  const all = withAllBeneath(db, metrics);
  return {
    designers: [
      ...new Set(all.flatMap(({ metric, version }) => (version ? [] : designerOf(metric.name) || []))),
    ].sort(),
    isFromWikirate: all.some(
      ({ metric }) => metric.licences && /^https?:\/\/wikirate\.org\//.test(firstSource(db, metric)),
    ),
    licences: [...new Set(all.flatMap(({ metric }) => metric.licences ?? []))],
    formulas: all.flatMap(({ metric, version }) =>
      version ? { name: metric.name, version, overrides: overrideCount(db, metric) } : [],
    ),
  };
}
