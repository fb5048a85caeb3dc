// Takes a change of data back. That is a change like any other: it is recorded, and can be undone in turn.
import { counted } from "../../../answers/wording";
import type { Activity, ChangedSince, Undone, UndoRequest } from "../../../api/activity";
import { type Account, mayActAs, type Role } from "../../../api/roles";
import { ConflictError, ForbiddenError, RefusedError, type ServiceError } from "../../errors";
import { existingActivity } from "../../history/changed-answers";
import { NamesSince } from "../../history/names-since";
import { markAsUndoing } from "../../store/activity";
import type { Db } from "../../store/database";
import { partsOf } from "../../store/outline";
import { applyChange, type Change, type Context } from "../change";
import { recalculate } from "../recalculate";
import { compareFormulas } from "./formula-content";
import { restore } from "./restore";
import { describeLostRules } from "./rules";
import { startOfChain, type Undoing } from "./undoing";

function roleToUndo({ undoRole, undone, added }: Activity, account: Account): Role {
  if (undone && !undone.inPart)
    throw new ConflictError(`This is undone already, by entry ${undone.by}.`, {
      changedSince: 0,
      answers: [],
      conflicts: [],
    });
  if (!undoRole)
    throw new RefusedError(
      added === undefined
        ? "This entry has no record of answers, so it can't be undone. A formula's earlier versions are in its History."
        : "There is nothing to undo: this changed nothing, or its details are no longer kept.",
    );
  if (!mayActAs(account, undoRole))
    throw new ForbiddenError(`Undoing this needs the role ${undoRole}, and you have the role ${account.role}.`);
  return undoRole;
}

function describeUndo(db: Db, entry: Activity): string {
  const { first, isInEffect } = startOfChain(db, entry);
  return `${isInEffect ? "Undid" : "Redid"}: ${first.what}`;
}

/** Looks at the store as it is, before the undo changes anything. */
function startUndoing(change: Change, entry: Activity): Undoing {
  const { db } = change;
  const parts = partsOf(db, entry.id);
  const names = { before: new NamesSince(db, entry.id - 1), after: new NamesSince(db, entry.id) };
  const formulaStates = compareFormulas(change, parts, names);
  return { change, entry, parts, names, formulaStates, changedSince: 0, answers: [], conflicts: [], kept: [] };
}

function changedAgain(since: ChangedSince): ServiceError {
  const { changedSince, answers, conflicts } = since;
  const places = answers.slice(0, 3).map(({ metric, company, year }) => `${metric}, ${company}, ${year}`);
  const ofAnswers = `${counted(changedSince, "answer has", "answers have")} changed again since: ${places.join("; ")}${changedSince > 3 ? "; …" : "."}`;
  const causes = [...(changedSince ? [ofAnswers] : []), ...conflicts.slice(0, 3)];
  return new ConflictError(`${causes.join(" ")} To undo only the rest, send skipChanged.`, since);
}

/** A trial is not refused for later changes: it lists them, and shows the effect of leaving them. */
export function undo(
  context: Context,
  account: Account,
  id: number,
  { skipChanged, reason }: UndoRequest,
  { trial = false } = {},
): Promise<Undone> {
  const { db } = context;
  const entry = existingActivity(db, id);
  const undoRole = roleToUndo(entry, account);
  const what = describeUndo(db, entry);
  return applyChange(context, { actor: account.name, what, reason, trial, undoRole }, async (change) => {
    const undoing = startUndoing(change, entry);
    // What comes back was stored before, so no rule stops it.
    change.excuses = () => true;
    restore(undoing);
    const { changedSince, answers, conflicts, kept } = undoing;
    const since = { changedSince, answers, conflicts };
    const leavesSome = changedSince > 0 || conflicts.length > 0;
    if (leavesSome && !skipChanged && !trial) throw changedAgain(since);
    // Before formulas follow the names, so that what has come back is not taken for something new.
    markAsUndoing(db, change.activity, id, leavesSome || kept.length > 0);
    const effect = change.effect(await recalculate(change));
    const { added = 0, changed = 0, removed = 0, undoRole: hasChanged } = existingActivity(db, change.activity);
    // One that had to leave everything does not count, since it can't be undone in turn.
    if (!hasChanged) markAsUndoing(db, change.activity, null);
    return {
      ...effect,
      added,
      changed,
      removed,
      ...since,
      kept,
      others: [...change.describeOthers(), ...describeLostRules(undoing)],
    };
  });
}
