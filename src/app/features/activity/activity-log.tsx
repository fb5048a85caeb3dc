import type { ReactNode } from "react";
import { shortened } from "../../../answers/wording";
import type { Activity } from "../../../api/activity";
import { totalChanges } from "../../../calculate/compare/differences";
import { useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Log } from "../changes/log";
import { WorkInProgress } from "../changes/server-progress";
import { countsOf, describeAnswers } from "./counts";
import { EntryDetail } from "./entry-detail";
import { UndoForm } from "./undo-form";
import "./activity.css";

function Entry({ entry }: { entry: Activity }): ReactNode {
  const { what, reason, undoRole, undone } = entry;
  const { may } = useSession();
  const counts = countsOf(entry);
  const title = shortened(what, 100);
  const isUndoable = undoRole && (!undone || undone.inPart);
  return (
    <div className="line activity-entry">
      <p className="grow breaks">
        {what} {undone && <span className="badge warned">{undone.inPart ? "undone in part" : "undone"}</span>}
        {counts && (totalChanges(counts) > 0 || !undoRole) && <small>{describeAnswers(counts)}</small>}
        {reason && <small>Reason: {reason}</small>}
      </p>
      <div className="line">
        {(undoRole || (counts && totalChanges(counts) > 0)) && (
          <SheetButton label="Show" title={`Show: ${title}`} repeated wide className="small">
            {() => <EntryDetail entry={entry} />}
          </SheetButton>
        )}
        {isUndoable && may(undoRole) && (
          <SheetButton label="Undo" title={`Undo: ${title}`} repeated wide className="small">
            {(close) => <UndoForm entry={entry} onDone={close} />}
          </SheetButton>
        )}
        {isUndoable && !may(undoRole) && may("reviewer") && <small>An admin can undo it</small>}
      </div>
    </div>
  );
}

export function ActivityLog(): ReactNode {
  return (
    <>
      <WorkInProgress />
      <Log<Activity> path="/api/activity" label="Activity">
        {(entry) => <Entry entry={entry} />}
      </Log>
    </>
  );
}
