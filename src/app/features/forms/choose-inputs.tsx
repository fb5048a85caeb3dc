// The button with which a form gets its metrics.
import { type ReactNode, useCallback, useState } from "react";
import type { FormKind, MetricSummary } from "../../../answers/metric";
import { counted } from "../../../answers/wording";
import { addAncestors } from "../../../formula/forms/descendant";
import { replaceCode } from "../../../formula/forms/patches";
import { addParts, ratingCode } from "../../../formula/forms/rating";
import type { Draft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { newDraft } from "../../state/drafts/draft-store";
import { notify } from "../../state/notices";
import { formOf, usesOf } from "../../state/workbench/drafted-catalog";
import { useBench, usePlan } from "../../state/workbench/workbench";
import { Picker } from "../picker/picker";
import { usePatch } from "./form-parts";
import { type Scored, ScoreSeveral } from "./score-several";
import { asFormula, scoreName, startingScore, takesRubric, usualScorer } from "./starting-scores";

const LABELS: Record<FormKind, string> = {
  Score: "Choose what to score",
  Rating: "Add inputs",
  Descendant: "Add inputs",
};

export function ChooseInputs({ draft, kind, isFirst }: { draft: Draft; kind: FormKind; isFirst?: boolean }): ReactNode {
  const bench = useBench();
  const owner = useDraftOwner();
  const patchText = usePatch(draft);
  const [step, setStep] = useState<"picking" | MetricSummary[]>();
  const close = (): void => setStep(undefined);
  const { text } = draft;
  const form = formOf(draft);
  const addDrafts = (scores: Scored[]): void =>
    bench.others.getState().put(...scores.flatMap(({ name, code }) => (code ? newDraft(name, asFormula(code)) : [])));

  const addToRating = (inputs: Scored[], group?: string): void => {
    const grouped = group ? [{ name: group, code: ratingCode(inputs.map(({ name }) => [name, 10])) }] : undefined;
    addDrafts([...inputs, ...(grouped ?? [])]);
    patchText(
      addParts(
        text,
        form?.kind === "rating" ? form : undefined,
        (grouped ?? inputs).map(({ name }) => name),
      ),
    );
  };
  /** This draft becomes the first of the new scores. */
  const makeScores = (scores: Scored[]): void => {
    const [own, ...others] = scores.filter(({ code }) => code);
    if (!own?.code) {
      notify("Those have their scores already.");
      return;
    }
    addDrafts(others);
    patchText(replaceCode(text, own.code));
    if (!draft.name.trim()) bench.draft.setState({ name: own.name });
    if (others.length)
      notify(
        `Made ${counted(others.length, "more score")}, as drafts. A rating can take them, and "Save" can save them with this one.`,
      );
  };
  const take = async (names: string[]): Promise<void> => {
    const metrics = names.flatMap((name) => bench.plan.getState().catalog.metrics.get(name) ?? []);
    if (kind !== "Descendant" && (metrics.length > 1 || (kind === "Rating" && takesRubric(metrics[0]))))
      return setStep(metrics);
    close();
    if (kind === "Descendant") patchText(addAncestors(text, form?.kind === "descendant" ? form : undefined, names));
    else if (kind === "Rating") addToRating([{ name: names[0] }]);
    else
      makeScores([
        { name: scoreName(names[0], usualScorer(draft, owner)), code: await startingScore(bench, metrics[0]) },
      ]);
  };
  const taken = usesOf(
    draft,
    usePlan(({ catalog }) => catalog),
  );
  const accepts = useCallback(
    ({ name }: MetricSummary) => name !== draft.name && !taken.includes(name),
    [draft.name, taken],
  );
  return (
    <>
      <button type="button" className={isFirst ? "primary" : "small"} onClick={() => setStep("picking")}>
        {LABELS[kind]}
      </button>
      {step === "picking" && <Picker accepts={accepts} onChooseSeveral={take} onClose={close} />}
      {Array.isArray(step) && (
        <ScoreSeveral
          metrics={step}
          isForRating={kind === "Rating"}
          onClose={close}
          onDone={(inputs, group) => {
            close();
            (kind === "Rating" ? addToRating : makeScores)(inputs, group);
          }}
        />
      )}
    </>
  );
}
