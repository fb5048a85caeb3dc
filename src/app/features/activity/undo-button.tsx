import type { ReactNode } from "react";
import type { Effect } from "../../../api/common";
import { SheetButton } from "../../ui/dialog";
import { UndoForm } from "./undo-form";

/** For the notice of a change that has just been made. */
export function undoButtonFor({ activity }: Effect): ReactNode {
  return activity === undefined ? undefined : (
    <SheetButton key={activity} label="Undo" title="Undo this change" wide className="small">
      {(close) => <UndoForm entry={{ id: activity }} onDone={close} />}
    </SheetButton>
  );
}
