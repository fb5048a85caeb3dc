import type { Activity } from "../../../api/activity";
import { type ChangeCounts, totalChanges } from "../../../calculate/compare/differences";
import { describeChanges } from "../changes/impact";

/** Only a change of data has them. */
export function countsOf({ added, changed = 0, removed = 0 }: Activity): ChangeCounts | undefined {
  return added === undefined ? undefined : { added, changed, removed };
}

export function describeAnswers(counts: ChangeCounts): string {
  return totalChanges(counts) ? `Answers: ${describeChanges(counts)}` : "No researched answer changes";
}
