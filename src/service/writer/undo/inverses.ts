// A relationship metric and its inverse name each other, or neither names the other.
import type { Db } from "../../store/database";
import { findMetric, putMetric, type StoredMetric } from "../../store/metrics";
import { Relationships } from "../../store/relationships";
import type { Undoing } from "./undoing";

export function unpair(db: Db, metric: StoredMetric): void {
  for (const one of [metric, findMetric(db, metric.inverse ?? "")])
    if (one) putMetric(db, { ...one, inverse: undefined, isInverse: undefined });
}

/** `forwardName` is from before the change. */
export function pairUp({ change: { db }, names, conflicts }: Undoing, inverse: StoredMetric, forwardName = ""): void {
  const forward = names.before.metric(forwardName);
  const isFree = (metric: StoredMetric): boolean => metric.valueType === "Relationship" && !metric.inverse;
  if (forward && isFree(forward) && isFree(inverse) && new Relationships(db, inverse).isEmpty) {
    putMetric(db, { ...forward, inverse: inverse.name });
    putMetric(db, { ...inverse, inverse: forward.name, isInverse: true });
  } else conflicts.push(`${inverse.name} can't be the inverse of ${forwardName} again, since one of them has changed.`);
}
