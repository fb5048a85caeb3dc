// A relationship metric and its inverse belong to each other: they are counted together, and deleted together.
import type { Metric } from "../../answers/metric";
import { type NameIndex, nameKey } from "../../answers/names";
import { quoted } from "../../answers/wording";
import { type Origin, StagedRows } from "../read/staged-rows";
import type { StagedMetric, Staging } from "../read/staging";

/** The metrics that a store holds already. */
export type KnownMetrics = Pick<NameIndex<Metric>, "get" | "items">;

/** Why `staged` can't be one direction of a relationship whose other is `partner`, if it can't. */
function obstacle(
  { entry }: StagedMetric,
  stored: Metric | undefined,
  partner: string,
  isInverse: boolean,
): string | undefined {
  if (entry.formula !== undefined || stored?.isFormula) return "is a formula";
  const taken = [stored?.inverse, entry.inverse].find((name) => name && nameKey(name) !== nameKey(partner));
  if (taken) return `has the inverse ${quoted(taken)} already`;
  // A download of its counts may have come first, and been taken for numbers.
  const declared =
    entry.valueType ?? (stored?.inferred && stored.valueType === "Number" ? undefined : stored?.valueType);
  return isInverse && declared && declared !== "Relationship"
    ? `is a ${declared} metric with answers of its own`
    : undefined;
}

function moveRelationships(inverse: StagedMetric, forward: StagedMetric): void {
  const turned = inverse.relationships;
  for (let at = 0; at < turned.length; at++) {
    const origin = turned.originOf(at) as Origin;
    const value = turned.codes[at] < 0 ? turned.numbers[at] : turned.texts[turned.codes[at]];
    forward.relationships.add(
      origin,
      turned.rows[at],
      turned.objects?.[at] ?? 0,
      turned.years[at],
      value,
      turned.sources?.[at] ?? 0,
      turned.companies[at],
    );
  }
  inverse.relationships = new StagedRows();
}

/** Gives each inverse metric its entry, and moves its relationships to the forward metric. Returns the inverses. */
export function pairInverses(staging: Staging, known?: KnownMetrics): Set<StagedMetric> {
  const inverses = new Set<StagedMetric>();
  const nameOf = ({ entry }: StagedMetric): string => known?.get(entry.name)?.name ?? entry.name;
  for (const self of staging.metrics) {
    const { entry, file } = self;
    const stored = known?.get(entry.name);
    const otherName = stored?.inverse ?? entry.inverse;
    if (!otherName || inverses.has(self)) continue;
    if (entry.inverse && nameKey(entry.inverse) !== nameKey(otherName))
      staging.problems.warn(
        file,
        undefined,
        `The inverse of ${nameOf(self)} is ${quoted(otherName)} here, and keeps that name.`,
      );
    entry.inverse = otherName;
    const other = staging.metric(otherName, file);
    const [forward, inverse] = stored?.isInverse ? [other, self] : [self, other];
    const [problem] = [
      [forward, inverse],
      [inverse, forward],
    ].flatMap(([one, partner]) => {
      const cause = obstacle(one, known?.get(one.entry.name), partner.entry.name, one === inverse);
      return cause ? `${quoted(nameOf(one))} ${cause}` : [];
    });
    if (problem && other !== self) {
      staging.problems.error(
        file,
        undefined,
        `${quoted(nameOf(other))} can't be the inverse of ${quoted(nameOf(self))}: ${problem}. Choose another name.`,
      );
    }
    if (problem || other === self) {
      // A relationship that is its own inverse, such as "Partner of", needs no second metric.
      delete entry.inverse;
      continue;
    }
    Object.assign(forward.entry, { valueType: "Relationship", inverse: nameOf(inverse) });
    Object.assign(inverse.entry, { valueType: "Relationship", inverse: nameOf(forward) });
    inverses.add(inverse);
    moveRelationships(inverse, forward);
  }
  return inverses;
}
