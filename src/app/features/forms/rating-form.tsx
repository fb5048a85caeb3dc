import type { ReactNode } from "react";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { setNumber } from "../../../formula/forms/patches";
import {
  commonSetting,
  type GapOption,
  type RatingForm,
  removePart,
  setForAllParts,
  sharesOf,
} from "../../../formula/forms/rating";
import { scaleWarnings } from "../../../formula/forms/scale";
import { patch } from "../../../formula/syntax/diagnostic";
import { type WrittenReference, writtenName } from "../../../formula/syntax/reference-syntax";
import type { Draft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { newDraft } from "../../state/drafts/draft-store";
import { notify } from "../../state/notices";
import { patchFormula } from "../../state/workbench/patching";
import { useBench } from "../../state/workbench/workbench";
import { Choice } from "../../ui/form";
import { ChooseInputs } from "./choose-inputs";
import { type FormProps, FormTable, InputName, RowButton, titleOfInput, useInputs, usePatch } from "./form-parts";
import { asFormula, scoreName, startingScore, usualScorer } from "./starting-scores";
import { useAsked } from "./use-asked";
import { percentText, sliderEnd, WeightControl } from "./weight-control";

const GAP_CHOICES: Record<GapOption, { label: string; options: [setting: string, words: string][] }> = {
  not_researched: {
    label: "Where an input is missing",
    options: [
      ["", "No result"],
      ["0", "Count it as 0"],
      ["false", "Weigh the rest"],
    ],
  },
  unknown: {
    label: "Where an input is Unknown",
    options: [
      ["", "The result is Unknown"],
      ["no_result", "No result"],
      ["0", "Count it as 0"],
      ["false", "Weigh the rest"],
    ],
  },
};

const AS_WRITTEN = "as written";

function GapChoice({ draft, form, option }: FormProps<RatingForm> & { option: GapOption }): ReactNode {
  const patchText = usePatch(draft);
  const { label, options } = GAP_CHOICES[option];
  const setting = commonSetting(form, option);
  const isOffered = options.some(([offered]) => offered === setting);
  return (
    <Choice
      label={label}
      options={isOffered ? options : [[AS_WRITTEN, "As written at each input"], ...options]}
      value={isOffered ? setting : AS_WRITTEN}
      onChange={({ target }) => patchText(setForAllParts(form, option, target.value))}
    />
  );
}

/** Puts a new score of an input in its place. */
function ScoreIt({
  draft,
  input,
  metric,
}: {
  draft: Draft;
  input: WrittenReference;
  metric: MetricSummary;
}): ReactNode {
  const bench = useBench();
  const owner = useDraftOwner();
  const score = async (): Promise<void> => {
    const name = scoreName(metric.name, usualScorer(draft, owner));
    if (!bench.plan.getState().catalog.metrics.get(name))
      bench.others.getState().put(newDraft(name, asFormula(await startingScore(bench, metric))));
    patchFormula(bench, draft, [patch(input.name, writtenName(name))]);
    notify(`${name} now stands in its place. Set its points in the tree, or open it.`);
  };
  return (
    <button type="button" className="small" aria-label={`Score ${titleOf(metric.name)} from 0 to 10`} onClick={score}>
      Score it
    </button>
  );
}

export function RatingEditor({ draft, form }: FormProps<RatingForm>): ReactNode {
  const { parts } = form;
  const patchText = usePatch(draft);
  const inputOf = useInputs(draft);
  const metrics = parts.map(({ input }) => inputOf(input));
  const names = metrics.map((metric) => metric?.name ?? "");
  const tallies = useAsked(names, (assistant) => Promise.all(names.map((name) => assistant.tally(name))));
  const offScale = scaleWarnings(
    parts.map(({ weight }, index) => (weight.value ? tallies?.[index]?.range : undefined)),
  );
  const shares = sharesOf(form);
  const shown = (["unknown", "not_researched"] as const).filter((option) =>
    GAP_CHOICES[option].options.some(([offered]) => offered === commonSetting(form, option)),
  );
  return (
    <>
      <FormTable label="Inputs" headings={["Input", "Weight", "Share"]} hasButtons>
        {parts.map(({ input, weight }, index) => {
          const metric = metrics[index];
          const title = titleOfInput(input, metric);
          const warning = tallies?.[index]?.options.size
            ? "has text for answers, which can't be weighed."
            : offScale[index];
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: one metric can be two inputs
            <tr key={`${index} ${title}`}>
              <th scope="row">
                <InputName input={input} metric={metric} shown={shown} />
                {warning && metric && (
                  <p className="input-warning warned">
                    It {warning} <ScoreIt draft={draft} input={input} metric={metric} />
                  </p>
                )}
              </th>
              <td className="number">
                <WeightControl
                  title={title}
                  weight={weight.value}
                  end={sliderEnd(form)}
                  onChange={(value) => patchText([setNumber(weight, value)])}
                />
              </td>
              <td className="number">{percentText(shares[index])}</td>
              <td>
                <RowButton
                  label={`Remove ${title}`}
                  sign="×"
                  onClick={() => patchText(removePart(draft.text, form, index))}
                />
              </td>
            </tr>
          );
        })}
      </FormTable>
      <div className="line form-tools">
        <ChooseInputs draft={draft} kind="Rating" />
        <button
          type="button"
          className="small"
          onClick={() => patchText(parts.map(({ weight }) => setNumber(weight, 10)))}
        >
          Equal weights
        </button>
        <span className="grow" />
        <GapChoice draft={draft} form={form} option="not_researched" />
        <GapChoice draft={draft} form={form} option="unknown" />
      </div>
    </>
  );
}
