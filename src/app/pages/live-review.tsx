import { type ReactNode, useState } from "react";
import type { Proposal } from "../../api/proposals";
import { draftFrom, draftStore } from "../state/drafts/draft-store";
import { Workbench } from "../state/workbench/workbench";
import { Panes } from "./editor/panes";
import "./live-review.css";

/** The editor's views of a proposal that a reviewer has asked to run. Its text can't be changed, and no draft is kept. */
export default function LiveReview({ proposal }: { proposal: Proposal }): ReactNode {
  const [draft] = useState(() =>
    draftStore({ ...draftFrom("", proposal.name, proposal.baseVersion, proposal), live: true }),
  );
  return (
    <div className="card flush live-review">
      <Workbench draft={draft} readOnly>
        <Panes />
      </Workbench>
    </div>
  );
}
