import { type ReactNode, useState } from "react";
import { formulasOf, proposedFormula } from "../../api/content";
import type { Impact } from "../../api/formulas";
import type { Proposal, ProposedFormula } from "../../api/proposals";
import { Changes } from "../features/results/changes";
import type { Draft } from "../state/drafts/draft";
import { draftFrom, draftStore } from "../state/drafts/draft-store";
import { fixedDrafts } from "../state/drafts/other-drafts";
import { Workbench } from "../state/workbench/workbench";
import { Choice } from "../ui/form";
import { Views } from "./editor/views";
import "./live-review.css";

/** `own` is the one that is shown. Nothing of them can be changed, and no draft is kept. */
function ProposalBench({
  formulas,
  own,
  live,
  children,
}: {
  formulas: ProposedFormula[];
  own: ProposedFormula;
  live: boolean;
  children: ReactNode;
}): ReactNode {
  const [stores] = useState(() => {
    const draftOf = (formula: ProposedFormula): Draft => ({
      ...draftFrom(formula.name, formula.name, formula.baseVersion, formula),
      live,
    });
    return {
      draft: draftStore(draftOf(own)),
      others: fixedDrafts(formulas.filter(({ name }) => name !== own.name).map(draftOf)),
    };
  });
  return (
    <Workbench {...stores} readOnly>
      {children}
    </Workbench>
  );
}

/** The editor's views of a proposal that a reviewer has asked to run. */
export function LiveReview({ proposal }: { proposal: Proposal }): ReactNode {
  const formulas = formulasOf(proposal);
  const [chosen, choose] = useState(proposal.name);
  const own = formulas.find(({ name }) => name === chosen) ?? formulas[0];
  return (
    <>
      {formulas.length > 1 && (
        <Choice
          label="Formula to explore"
          options={formulas.map(({ name }) => name)}
          value={own.name}
          onChange={({ target }) => choose(target.value)}
        />
      )}
      <div className="card flush live-review">
        <ProposalBench key={own.name} formulas={formulas} own={own} live>
          <Views />
        </ProposalBench>
      </div>
    </>
  );
}

/** Every change to one metric's answers, as the server has calculated it. No formula runs here. */
export function ProposedChanges({ proposal, impact }: { proposal: Proposal; impact: Impact }): ReactNode {
  const metrics = impact.recalculated.map(({ metric }) => metric).toReversed();
  const [chosen, choose] = useState<string>();
  const metric = chosen && metrics.includes(chosen) ? chosen : metrics[0];
  const own = { ...proposedFormula(proposal), name: "" };
  return (
    <>
      {metrics.length > 1 && (
        <Choice label="Changes to" options={metrics} value={metric} onChange={({ target }) => choose(target.value)} />
      )}
      <div className="proposed-changes">
        <ProposalBench formulas={[]} own={own} live={false}>
          <Changes proposed={{ id: proposal.id, metric, seen: impact.fingerprint }} />
        </ProposalBench>
      </div>
    </>
  );
}
