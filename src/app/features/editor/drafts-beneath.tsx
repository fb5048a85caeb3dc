// Says that the results rest on other drafts, and leads to them.
import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { draftsBeneath } from "../../state/workbench/plan";
import { useBench, usePlan, useShowsTree } from "../../state/workbench/workbench";
import { SheetButton } from "../../ui/dialog";
import { DraftRows } from "../drafts/draft-list";

export function DraftsBeneath(): ReactNode {
  const bench = useBench();
  const count = usePlan((plan) => draftsBeneath(plan).length);
  const [showsTree] = useShowsTree();
  // The line is there from the start, so that the first change moves no slider from under the hand.
  if (!count && showsTree)
    return (
      <p className="line editor-note muted">
        Try any weight or score. Each change is kept as a draft, and counts once you save.
      </p>
    );
  if (!count) return null;
  return (
    <div className="line editor-note">
      <span>
        It is calculated through {counted(count, "other draft")}. When you save, you choose what is saved with it.
      </span>
      <SheetButton label="Show or discard" title="The drafts beneath this one" className="small" wide>
        {() => (
          <DraftRows
            drafts={draftsBeneath(bench.plan.getState()).toReversed()}
            onDiscard={bench.others.getState().remove}
          />
        )}
      </SheetButton>
    </div>
  );
}
