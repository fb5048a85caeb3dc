// Takes the demo out again, as one change that can be undone. An undo of its import would not do: that leaves
// whatever was touched since, and so would keep an invented company for the sake of one corrected answer.

import { someOf } from "../../../answers/wording";
import type { ClearDemoRequest, DemoCleared } from "../../../api/demo";
import { noteClearing, presentLoads } from "../../demo/state";
import { ConflictError, NotFoundError } from "../../errors";
import { countCells } from "../../store/changed-cells";
import type { Db } from "../../store/database";
import { listPending, strandedSince } from "../../store/proposals";
import { applyChange, type Context } from "../change";
import { recalculate } from "../recalculate";
import { type Clearing, startClearing } from "./clearing";
import { clearCompanies, clearGroups, findLoadedGroups } from "./companies";
import { clearMetrics, findLoadedMetrics } from "./metrics";
import { clearRegions, clearRules, clearYears } from "./settings";

/** A metric that stays keeps its group, and a group that stays keeps its companies. Hence the order. */
function removeDemo(clearing: Clearing): void {
  const metrics = findLoadedMetrics(clearing);
  const groups = findLoadedGroups(clearing);
  const years = new Set(metrics.flatMap(({ answers }) => answers.going.map(({ year }) => year)));
  clearMetrics(clearing, metrics);
  clearGroups(clearing, groups);
  clearCompanies(clearing);
  clearRules(clearing);
  clearRegions(clearing);
  clearYears(clearing, years);
}

/** The proposals that can be approved, since nothing that they read or change is gone. Each is described, by its id. */
function approvableProposals(db: Db): Map<number, string> {
  const approvable = listPending(db).filter(({ id }) => strandedSince(db, id) === undefined);
  return new Map(approvable.map(({ id, author, names }) => [id, `${author}'s proposal for ${someOf(names)}`]));
}

/** A trial is not refused for edits: it lists them. */
export function clearDemo(
  context: Context,
  actor: string,
  { discardEdits }: ClearDemoRequest,
  { trial = false } = {},
): Promise<DemoCleared> {
  const { db } = context;
  return applyChange(context, { actor, what: "Cleared the demo", trial, undoRole: "admin" }, async (change) => {
    const loads = presentLoads(db);
    if (!loads.length) throw new NotFoundError("There is no demo here to clear.");
    const proposalsBefore = approvableProposals(db);
    const clearing = startClearing(change, loads);
    const { edits, adopted, held } = clearing;
    removeDemo(clearing);
    noteClearing(db, { entry: change.activity, isComplete: held.length === 0 });
    // No rule should keep invented data in the store.
    change.excuses = () => true;
    const effect = change.effect(await recalculate(change));

    const proposalsAfter = approvableProposals(db);
    for (const [id, proposal] of proposalsBefore)
      if (!proposalsAfter.has(id)) edits.push(`${proposal} needs the demo, and can't be approved without it`);
    const isAgreed = discardEdits || edits.length === 0;
    if (!isAgreed && !trial)
      throw new ConflictError(
        `Edits would go with the demo: ${edits.slice(0, 3).join("; ")}. To clear it all the same, send discardEdits.`,
        { edits },
      );
    const { removed } = countCells(db, change.activity);
    return { ...effect, removed, others: change.describeOthers(), edits, kept: [...held, ...adopted] };
  });
}
