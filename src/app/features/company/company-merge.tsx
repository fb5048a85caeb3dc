// A merge, with its effect first.
import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { designerOf, titleOf } from "../../../answers/metric";
import { counted, formatNumber, listed } from "../../../answers/wording";
import type { Merge, Merged } from "../../../api/companies";
import { ApiError, companyApi, request } from "../../../api/request";
import { useCalculation } from "../../state/queries";
import { Choice } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { SmallTable } from "../../ui/small-table";
import { Problem } from "../../ui/states";
import { undoButtonFor } from "../activity/undo-button";
import { ChangeForm, ReasonField } from "../changes/change-form";
import { EffectView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";
import { SourcedValue } from "../changes/sourced-value";
import { CompanySearch } from "../picker/company-search";

interface Pair {
  from: string;
  into: string;
}

function describeMoves({ into, moved, alike }: Merge): string[] {
  const kinds = (["answer", "override", "relationship"] as const).flatMap((kind) =>
    moved[`${kind}s`] ? counted(moved[`${kind}s`], kind) : [],
  );
  return [
    `Moves ${listed(kinds) || "no answer"} to ${into}`,
    ...(alike ? [`Keeps ${counted(alike, "answer")} that both have alike`] : []),
  ];
}

function Disagreements({ merge: { from, into, disagreeing, answers } }: { merge: Merge }): ReactNode {
  return (
    <>
      <b>{counted(disagreeing, "answer disagrees", "answers disagree")}.</b>
      <SmallTable
        label="Answers that disagree"
        columns={[
          { label: "Metric", className: "breaks" },
          { label: "Year" },
          ...[from, into].map((label) => ({ label, className: "merged-value" })),
        ]}
        rows={answers.map((answer) => [
          <span key="metric">
            {titleOf(answer.metric)} <small>{designerOf(answer.metric)}</small>
            {answer.object && (
              <small>
                {" "}
                {answer.subject} → {answer.object}
              </small>
            )}
            {answer.isOverride && <small> override</small>}
          </span>,
          answer.year,
          <SourcedValue key="from" value={answer.from} source={answer.sourceFrom} />,
          <SourcedValue key="into" value={answer.into} source={answer.sourceInto} />,
        ])}
      />
      {disagreeing > answers.length && <small>The first {formatNumber(answers.length)}.</small>}
    </>
  );
}

function MergeForm({ from, into, onDone }: Pair & { onDone: () => void }): ReactNode {
  const [choice, setChoice] = useState("");
  const path = `${companyApi(from)}/merge`;
  const body = { into, conflicts: choice || undefined };
  const preview = useCalculation<Merged>("POST", `${path}/impact`, body, { placeholderData: keepPreviousData });
  // A choice that a rule blocks has no preview, and the list must stay for another choice.
  const [merge, setMerge] = useState<Merged>();
  if (preview.data && preview.data !== merge) setMerge(preview.data);
  const isUndecided = Boolean(merge?.disagreeing) && !choice;
  const isReady = preview.isSuccess && !preview.isFetching && !isUndecided;
  const send = ({ reason }: Record<string, string>): Promise<Merged> =>
    request<Merged>("POST", path, { ...body, reason }).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 409)) throw error;
      void preview.refetch();
      throw new Error("The data has changed since you opened this. Look again before you merge.");
    });
  return (
    <ChangeForm
      action="Merge them"
      done={`Merged ${from} into ${into}.`}
      send={send}
      offer={undoButtonFor}
      onDone={onDone}
      isHeld={!isReady}
    >
      {merge?.cautions.map((caution) => (
        <p key={caution} className="notice warned breaks">
          {caution}
        </p>
      ))}
      {merge && merge.disagreeing > 0 && (
        <div className="stack notice warned">
          <Disagreements merge={merge} />
          <Choice
            label="Where they disagree, keep"
            value={choice}
            onChange={({ target }) => setChoice(target.value)}
            options={[
              ["", "Choose…"],
              ["into", `The answers of ${into}`],
              ["from", `The answers of ${from}`],
              ["skip", "Neither"],
            ]}
          />
        </div>
      )}
      {preview.isFetching && <ServerProgress task="Working out the effect" />}
      <Problem error={preview.error} />
      {merge && !preview.error && (
        <section className="stack impact" aria-label="Effect">
          <h3>What merging does</h3>
          <Sentences items={[...describeMoves(merge), ...merge.others]} />
          {isUndecided ? (
            <p className="muted">Choose which answers to keep, to see the effect on formulas.</p>
          ) : (
            isReady && <EffectView effect={merge} />
          )}
        </section>
      )}
      <ReasonField />
    </ChangeForm>
  );
}

export function CompanyMerge({ company, onDone }: { company: string; onDone: () => void }): ReactNode {
  const [pair, setPair] = useState<Pair>();
  return (
    <div className="stack">
      <CompanySearch label="The other company" autoFocus onChoose={(into) => setPair({ from: company, into })} />
      {pair ? (
        <>
          <div className="line">
            <p className="grow breaks">
              <b>{pair.from}</b> goes into <b>{pair.into}</b>, whose name remains.
            </p>
            <button type="button" className="small" onClick={() => setPair({ from: pair.into, into: pair.from })}>
              The other way round
            </button>
          </div>
          <MergeForm key={JSON.stringify(pair)} {...pair} onDone={onDone} />
        </>
      ) : (
        <p className="muted">
          Find the company that is the same as {company}. You see the effect before anything changes.
        </p>
      )}
    </div>
  );
}
