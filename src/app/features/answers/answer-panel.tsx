// One stored answer: where it came from, down to researched answers.
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { MetricSummary } from "../../../answers/metric";
import type { Answer, Lineage } from "../../../api/metrics";
import { metricApi } from "../../../api/request";
import type { Place } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { leaguePath, pointsPath } from "../../state/paths";
import { useGet, useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Loaded } from "../../ui/states";
import { AnswerText, Shown, Source } from "../../ui/values";
import { MetricLink } from "../metrics/metric-link";
import { AnswerForm } from "./answer-form";
import { AnswerHistory } from "./answer-history";

function useLineage(metric: string, { company, year }: Place): ReturnType<typeof useGet<Lineage>> {
  return useGet<Lineage>(`${metricApi(metric)}/lineage?${new URLSearchParams({ company, year: String(year) })}`);
}

function InputAnswer({ input, answer }: { input: Lineage["inputs"][number]; answer: Answer }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <CompanyLink name={answer.company} />, {answer.year}:{" "}
      <AnswerText answer={answer} unit={input.unit} decimals={input.decimals} />{" "}
      {input.isFormula ? (
        <button type="button" className="quiet small has-menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Inputs
        </button>
      ) : (
        <Source text={answer.source} />
      )}
      {isOpen && <Inputs metric={input.metric} answer={answer} />}
    </>
  );
}

/** Of several answers, the one nearest to the result's own company and year. */
function placeRead({ answers }: Lineage["inputs"][number], result: Place): Place {
  const own = answers.filter(({ company }) => company === result.company);
  return own.find(({ year }) => year === result.year) ?? own.at(-1) ?? answers[0] ?? result;
}

export function Inputs({ metric, answer }: { metric: string; answer: Place }): ReactNode {
  return (
    <Loaded query={useLineage(metric, answer)}>
      {({ inputs }) => (
        <ul>
          {inputs.map((input) => (
            <li key={input.metric + input.label}>
              <MetricLink name={input.metric} place={placeRead(input, answer)} />
              <span className="muted">{input.label.slice(input.metric.length - input.metric.indexOf("+") - 1)}</span>
              <ul>
                {input.answers.map((read, index) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: a list of years may read one answer twice
                  <li key={index}>
                    <InputAnswer input={input} answer={read} />
                  </li>
                ))}
                {!input.total && <li className="muted">Not researched</li>}
                {input.total > input.answers.length && (
                  <li className="muted">and {input.total - input.answers.length} more</li>
                )}
              </ul>
            </li>
          ))}
        </ul>
      )}
    </Loaded>
  );
}

function Correction({
  metric,
  answer,
  related,
}: {
  metric: MetricSummary;
  answer: Answer;
  related?: Answer;
}): ReactNode {
  const label = metric.isFormula && !answer.override ? "Override" : "Correct";
  return useSession().may("reviewer") ? (
    <SheetButton label={label} title={`${label} ${related?.company ?? "this answer"}`} repeated className="small">
      {(close) => <AnswerForm metric={metric} answer={answer} related={related} onDone={close} />}
    </SheetButton>
  ) : null;
}

function Related({ metric, answer }: { metric: MetricSummary; answer: Answer }): ReactNode {
  return (
    <Loaded query={useLineage(metric.name, answer)}>
      {({ related }) =>
        related.map((other) => (
          <div key={other.company} className="line">
            <CompanyLink name={other.company} /> <Shown value={other.value} /> <Source text={other.source} />
            <span className="grow" />
            <Correction metric={metric} answer={answer} related={other} />
          </div>
        ))
      }
    </Loaded>
  );
}

export function AnswerPanel({
  metric,
  answer,
  namesMetric,
  onClose,
}: {
  metric: MetricSummary;
  answer: Answer;
  /** The page is about another thing than the metric. */
  namesMetric?: boolean;
  onClose: () => void;
}): ReactNode {
  const isRelationship = metric.valueType === "Relationship";
  return (
    <section className="answer-panel padded stack lineage" aria-label="Chosen answer">
      <div className="line">
        <h2 className="grow">
          <CompanyLink name={answer.company} />, {answer.year}
        </h2>
        {(!metric.isFormula || metric.hybrid) && !isRelationship && <Correction metric={metric} answer={answer} />}
        <button type="button" className="quiet small" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </div>
      <p className="prose">
        <AnswerText answer={answer} unit={metric.unit} decimals={metric.decimals} />
        <Source text={answer.source} />
      </p>
      <p className="line">
        {namesMetric && <MetricLink name={metric.name} place={answer} />}
        <Link href={leaguePath(metric.name, { year: answer.year, row: answer.company })}>In the league table</Link>
        {metric.form === "Rating" && <Link href={pointsPath(metric.name, answer)}>Points won and lost</Link>}
      </p>
      {answer.override?.reason && <p className="prose">Reason: {answer.override.reason}</p>}
      {metric.isFormula && (
        <div>
          <small>{answer.override ? "The formula reads" : "Calculated from"}</small>
          <Inputs metric={metric.name} answer={answer} />
        </div>
      )}
      {isRelationship && <Related metric={metric} answer={answer} />}
      {(!metric.isFormula || answer.override) && <AnswerHistory metric={metric.name} answer={answer} />}
    </section>
  );
}
