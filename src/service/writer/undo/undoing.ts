// What an undo has found so far.
import type { Activity, ChangedSince } from "../../../api/activity";
import { existingActivity } from "../../history/changed-answers";
import type { NamesSince } from "../../history/names-since";
import type { Db } from "../../store/database";
import type { ChangedPart } from "../../store/outline";
import type { Change } from "../change";

export interface Undoing extends ChangedSince {
  change: Change;
  entry: Activity;
  parts: ChangedPart[];
  /** What the names in the parts' `before` and `after` stand for. They may have changed hands since. */
  names: { before: NamesSince; after: NamesSince };
  /** By a metric part's key: whether its formula, before the undo, means what it did before and after the change. */
  formulaStates: Map<string, { isAsBefore: boolean; isAsLeft: boolean }>;
  kept: string[];
}

/** Along a chain of undos, each of which takes back the one before, the first change is undone and redone in turn. */
export function startOfChain(db: Db, entry: Activity): { first: Activity; isInEffect: boolean } {
  let first = entry;
  let isInEffect = true;
  while (first.undoes) {
    first = existingActivity(db, first.undoes);
    isInEffect = !isInEffect;
  }
  return { first, isInEffect };
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Whether something is still as the change left it. If not, that is noted, unless an earlier undo restored it. */
export function isAsLeft(
  { entry, conflicts }: Undoing,
  name: string,
  now: unknown,
  part: { before?: unknown; after?: unknown },
): boolean {
  if (isSame(now, part.after)) return true;
  if (!entry.undone || !isSame(now, part.before)) conflicts.push(`${name} has changed since.`);
  return false;
}
