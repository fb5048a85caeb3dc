import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { metricNameProblem, NameIndex } from "../../../answers/names";
import { counted } from "../../../answers/wording";
import { proposedFormula, sameContent } from "../../../api/content";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposalDetail } from "../../../api/proposals";
import type { Draft } from "../../state/drafts/draft";
import { asProposed } from "../../state/workbench/members";
import { draftsBeneath } from "../../state/workbench/plan";
import { useProblems } from "../../state/workbench/problems";
import { useBench, useDraft, usePlan, usePreview } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { Loading, Problem } from "../../ui/states";
import { describeCounts } from "../changes/impact";
import { ConfirmSave } from "./confirm-save";
import { FurtherDrafts } from "./further-drafts";
import { Merge } from "./merge";

interface Props {
  revised?: ProposalDetail;
  onSaved: () => void;
  onClose: () => void;
}

export function SaveDialog({ revised, onSaved, onClose }: Props): ReactNode {
  const bench = useBench();
  const draft = useDraft((state) => state);
  const { reading, summary, fault } = usePreview((state) => state);
  const problems = useProblems();
  const name = draft.name.trim();
  const plan = usePlan((state) => state);
  const beneath = draftsBeneath(plan).toReversed();
  const further = [...plan.drafts.values()].filter((other) => !beneath.includes(other));
  const [chosen, setChosen] = useState<ReadonlySet<string>>(
    () => new Set(further.map(({ path }) => path).filter((path) => path.startsWith("/reviews/"))),
  );
  const taken = [...beneath, ...further.filter(({ path }) => chosen.has(path))];
  // A formula that is as it is stored needs no new version, and leaves a proposal.
  const stored = new NameIndex(
    [revised?.current, ...(revised?.othersCurrent ?? [])].flatMap((version) => version ?? []),
  );
  const isAsStored = (one: Draft): boolean => one.baseVersion > 0 && sameContent(one, stored.get(one.name) ?? one.base);
  const others = taken.filter((other) => !isAsStored(other));
  const savesOwn = !others.length || !isAsStored(draft);
  const title = others.length
    ? `Save ${counted(others.length + Number(savesOwn), "formula")}`
    : `Save ${name || "the formula"}`;
  if (reading?.text !== draft.text) {
    return (
      <Sheet title={title} onClose={onClose} wide>
        {fault ? <Problem error={fault} /> : <Loading />}
      </Sheet>
    );
  }

  const said = (wanted: string): string[] =>
    problems.filter(({ severity }) => severity === wanted).map(({ line, message }) => `Line ${line}: ${message}`);
  const nameProblem = draft.baseVersion ? undefined : metricNameProblem(name);
  const refusals = [...(nameProblem ? [nameProblem] : []), ...said("error")];
  const conflict = (message: string, stale: string, current?: FormulaVersion): ReactNode => {
    const other = others.find((one) => one.name.trim() === stale);
    if (other) {
      return (
        <>
          <Problem error={`${message} Nothing was saved, and your drafts are kept.`} />
          <p>
            <Link href={other.path}>Open your draft of {stale}</Link> and press Save there to settle it. Then come back
            here.
          </p>
        </>
      );
    }
    if (current)
      return (
        <Merge
          message={
            draft.baseVersion ? message : `${message} Go back to choose another name, or continue to replace it.`
          }
          current={current}
          text={reading.fullText}
          onDone={onClose}
        />
      );
    return (
      <>
        <Problem error={message} />
        <div className="line actions">
          <button type="button" className="primary" onClick={() => bench.draft.setState({ baseVersion: 0 })}>
            Keep my draft as a new one
          </button>
        </div>
      </>
    );
  };
  return (
    <Sheet title={title} onClose={onClose} wide>
      <ConfirmSave
        formulas={[
          ...(savesOwn ? [proposedFormula({ ...draft, name, text: reading.fullText })] : []),
          ...others.map((other) => asProposed(other, plan)),
        ]}
        proposal={revised?.proposal.id}
        landing={savesOwn ? undefined : name}
        note={draft.note}
        onNote={(note) => bench.draft.setState({ note })}
        refusals={refusals}
        warnings={said("warning")}
        counts={summary?.text === draft.text ? describeCounts(summary.counts) : undefined}
        conflict={conflict}
        onSaved={() => {
          onSaved();
          bench.others.getState().remove(taken.map(({ path }) => path));
        }}
        onCancel={onClose}
      >
        <FurtherDrafts drafts={further} chosen={chosen} onChoose={setChosen} />
      </ConfirmSave>
    </Sheet>
  );
}
