import type { ReactNode } from "react";
import { metricNameProblem } from "../../../answers/names";
import type { FormulaVersion } from "../../../api/formulas";
import { useProblems } from "../../state/workbench/problems";
import { useBench, useDraft, usePreview } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { Loading, Problem } from "../../ui/states";
import { describeCounts } from "../changes/impact";
import { ConfirmSave } from "./confirm-save";
import { Merge } from "./merge";

export function SaveDialog({ onSaved, onClose }: { onSaved: () => void; onClose: () => void }): ReactNode {
  const bench = useBench();
  const draft = useDraft((state) => state);
  const { reading, summary, fault } = usePreview((state) => state);
  const problems = useProblems();
  const name = draft.name.trim();
  const title = `Save ${name || "the formula"}`;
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
  const conflict = (message: string, current?: FormulaVersion): ReactNode => {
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
        name={name}
        content={{ ...draft, text: reading.fullText }}
        baseVersion={draft.baseVersion}
        note={draft.note}
        onNote={(note) => bench.draft.setState({ note })}
        refusals={refusals}
        warnings={said("warning")}
        counts={summary?.text === draft.text ? describeCounts(summary.counts) : undefined}
        conflict={conflict}
        onSaved={onSaved}
        onCancel={onClose}
      />
    </Sheet>
  );
}
