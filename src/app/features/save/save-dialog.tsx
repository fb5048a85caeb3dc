import type { ReactNode } from "react";
import { Link } from "wouter";
import { useStore } from "zustand";
import { metricNameProblem, NameIndex } from "../../../answers/names";
import { counted } from "../../../answers/wording";
import { formulasOf, proposedFormula, sameContent } from "../../../api/content";
import type { FormulaContent, FormulaVersion } from "../../../api/formulas";
import type { ProposalDetail } from "../../../api/proposals";
import type { Draft } from "../../state/drafts/draft";
import { draftFrom } from "../../state/drafts/draft-store";
import { asProposed } from "../../state/workbench/members";
import { useProblems } from "../../state/workbench/problems";
import { useBench, useCatalog, useDraft, usePlan, usePreview } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { Loading, Problem } from "../../ui/states";
import { describeCounts } from "../changes/impact";
import { chooseDrafts } from "./choose-drafts";
import { ConfirmSave } from "./confirm-save";
import { Merge } from "./merge";
import { OtherDrafts } from "./other-drafts";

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
  const ticks = useStore(bench.editor, (state) => state.ticks);
  const tick = (paths: string[], isTicked: boolean): void =>
    bench.editor.setState({ ticks: new Map([...ticks, ...paths.map((path) => [path, isTicked] as const)]) });
  const offered = chooseDrafts(plan, useCatalog(), ticks);
  const proposed = new NameIndex(revised ? formulasOf(revised.proposal) : []);
  // The draft of a proposed formula starts from what was proposed, and not from what is stored.
  const stored = new NameIndex(
    [revised?.current, ...(revised?.othersCurrent ?? [])].flatMap((version) => version ?? []),
  );
  const storedAs = (one: Draft): FormulaContent | undefined =>
    one.baseVersion ? (stored.get(one.name) ?? one.base) : undefined;
  // A formula that is as it is stored needs no new version, and leaves a proposal.
  const isAsStored = (one: Draft): boolean => {
    const content = storedAs(one);
    return content !== undefined && sameContent(one, content);
  };
  const shown = offered
    .filter((offer) => !isAsStored(offer.draft))
    .map((offer) => ({
      ...offer,
      before: storedAs(offer.draft),
      after: asProposed(offer.draft, plan),
      isProposed: proposed.get(offer.draft.name) !== undefined,
    }));
  const others = shown.filter(({ isTaken }) => isTaken);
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

  // What the editor has worked out holds only if the very drafts are saved that it read. Otherwise the server says it.
  const isAsPreviewed = shown.every(({ isBeneath, isTaken }) => isTaken || !isBeneath);
  const said = (wanted: string): string[] =>
    (isAsPreviewed ? problems : [])
      .filter(({ severity }) => severity === wanted)
      .map(({ line, message }) => `Line ${line}: ${message}`);
  const nameProblem = draft.baseVersion ? undefined : metricNameProblem(name);
  const refusals = [...(nameProblem ? [nameProblem] : []), ...said("error")];
  const conflict = (message: string, stale: string, current?: FormulaVersion): ReactNode => {
    const other = others.find(({ after }) => after.name === stale);
    if (other) {
      return (
        <>
          <Problem error={`${message} Nothing was saved, and your drafts are kept.`} />
          <p>
            <Link href={other.draft.path}>Open your draft of {stale}</Link> and press Save there to settle it. Then come
            back here.
          </p>
          {!other.neededBy.length && (
            <div className="line actions">
              <button type="button" onClick={() => tick([other.draft.path], false)}>
                Leave that draft out
              </button>
            </div>
          )}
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
  const settleOthers = (): void => {
    const { put, remove } = bench.others.getState();
    remove(offered.filter(({ isTaken }) => isTaken).map((offer) => offer.draft.path));
    // One that leaves the proposal is kept nowhere else. From now on it is a change to what is stored.
    const leaving = shown.filter(({ isProposed, isTaken }) => isProposed && !isTaken);
    put(...leaving.map(({ draft: one, before }) => ({ ...one, base: draftFrom(one.path, one.name, 0, before).base })));
  };
  return (
    <Sheet title={title} onClose={onClose} wide>
      <ConfirmSave
        formulas={[
          ...(savesOwn ? [proposedFormula({ ...draft, name, text: reading.fullText })] : []),
          ...others.map(({ after }) => after),
        ]}
        proposal={revised?.proposal.id}
        landing={savesOwn ? undefined : name}
        note={draft.note}
        onNote={(note) => bench.draft.setState({ note })}
        refusals={refusals}
        warnings={said("warning")}
        counts={isAsPreviewed && summary?.text === draft.text ? describeCounts(summary.counts) : undefined}
        conflict={conflict}
        onSaved={() => {
          onSaved();
          settleOthers();
        }}
        onCancel={onClose}
      >
        <OtherDrafts drafts={shown} onTick={tick} />
      </ConfirmSave>
    </Sheet>
  );
}
