// Takes a change of data back. That is a change like any other: it is recorded, and can be undone in turn.
import { takesOverrides } from "../../../answers/metric";
import { counted } from "../../../answers/wording";
import type { Activity, ChangedSince, Undone, UndoRequest } from "../../../api/activity";
import { type Account, mayActAs, type Role } from "../../../api/roles";
import { existingActivity } from "../../history";
import { RequestError } from "../../request-error";
import { markAsUndoing } from "../../store/activity";
import { metricWithId } from "../../store/metrics";
import { partsOf, partsOfKind } from "../../store/outline";
import { boundFormulas } from "../bound-formulas";
import { applyChange, type Context } from "../change";
import { countInverse } from "../define-metric";
import { recalculate } from "../recalculate";
import { removeOverrides } from "../write-rows";
import { findRestorable, restoreCells } from "./cells";
import { removeBroughtCompanies, restoreCompanies, restoreDetails } from "./companies";
import { removeBroughtMetrics, restoreDeletedMetrics, restoreFormulas } from "./metrics";
import { fitAnswers, restoreProperties } from "./properties";
import { restoreGroups, restoreSettings } from "./settings";
import type { Undoing } from "./undoing";

function roleToUndo({ undoRole, undone, added }: Activity, account: Account): Role {
  if (undone && !undone.inPart)
    throw new RequestError(409, `This is undone already, by entry ${undone.by}.`, {
      changedSince: 0,
      answers: [],
      conflicts: [],
    });
  if (!undoRole)
    throw new RequestError(
      422,
      added === undefined
        ? "This entry has no record of answers, so it can't be undone. A formula's earlier versions are in its History."
        : "There is nothing to undo: this changed nothing, or its details are no longer kept.",
    );
  if (!mayActAs(account, undoRole))
    throw new RequestError(403, `Undoing this needs the role ${undoRole}, and you have the role ${account.role}.`);
  return undoRole;
}

function restore(undoing: Undoing): void {
  const { change, parts } = undoing;
  const { db } = change;
  const formulas = boundFormulas(db);
  restoreCompanies(undoing);
  restoreSettings(undoing);
  restoreDeletedMetrics(undoing);
  const overrides = findRestorable(undoing, "overrides");
  restoreCells(undoing, overrides, "overrides");
  restoreFormulas(undoing, "formula");
  const restorable = findRestorable(undoing, "answers", "relationships");
  restoreCells(undoing, restorable, "relationships");
  const replaced = restoreProperties(undoing);
  for (const { key, before, after } of partsOfKind(parts, "metric")) {
    const metric = before?.isInverse && !after?.isInverse ? metricWithId(db, Number(key)) : undefined;
    if (metric?.isInverse) countInverse(change, metric);
  }
  restoreCells(undoing, restorable, "answers");
  for (const id of new Set([...replaced.keys(), ...[...restorable.keys()].map(({ metric }) => metric)])) {
    const metric = metricWithId(db, id);
    if (metric) fitAnswers(undoing, metric, replaced.get(id));
  }
  restoreFormulas(undoing, "researched");
  // A formula that could not be restored can't keep its overrides.
  for (const { metric: id } of overrides.keys()) {
    const metric = metricWithId(db, id);
    if (metric && !takesOverrides(metric)) removeOverrides(change, metric);
  }
  removeBroughtMetrics(undoing);
  restoreGroups(undoing);
  removeBroughtCompanies(undoing, formulas);
  restoreDetails(undoing);
}

function changedAgain(since: ChangedSince): RequestError {
  const { changedSince, answers, conflicts } = since;
  const places = answers.slice(0, 3).map(({ metric, company, year }) => `${metric}, ${company}, ${year}`);
  const ofAnswers = `${counted(changedSince, "answer has", "answers have")} changed again since: ${places.join("; ")}${changedSince > 3 ? "; …" : "."}`;
  const causes = [...(changedSince ? [ofAnswers] : []), ...conflicts.slice(0, 3)];
  return new RequestError(409, `${causes.join(" ")} To undo only the rest, send skipChanged.`, since);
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
  const [, verb, deed = entry.what] = (entry.undoes && /^(Undid|Redid): (.*)$/s.exec(entry.what)) || [];
  const what = `${verb === "Undid" ? "Redid" : "Undid"}: ${deed}`;
  return applyChange(context, { actor: account.name, what, reason, trial, undoRole }, async (change) => {
    const undoing: Undoing = {
      change,
      entry,
      parts: partsOf(db, id),
      changedSince: 0,
      answers: [],
      conflicts: [],
      kept: [],
    };
    // What comes back was stored before, so no rule stops it.
    change.excuses = () => true;
    restore(undoing);
    const { changedSince, answers, conflicts, kept } = undoing;
    const since = { changedSince, answers, conflicts };
    const leavesSome = changedSince > 0 || conflicts.length > 0;
    if (leavesSome && !skipChanged && !trial) throw changedAgain(since);
    const effect = change.effect(await recalculate(change));
    const { added = 0, changed = 0, removed = 0, undoRole: hasChanged } = existingActivity(db, change.activity);
    // One that had to leave everything does not count, since it can't be undone in turn.
    if (hasChanged) markAsUndoing(db, change.activity, id, leavesSome || kept.length > 0);
    return {
      ...effect,
      added,
      changed,
      removed,
      ...since,
      kept,
      others: change.describeOthers(),
    };
  });
}
