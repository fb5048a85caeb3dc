// Small pieces that show a value the same way everywhere.
import type { ReactNode } from "react";
import { designerOf, type MetricSummary, titleOf } from "../../answers/metric";
import { UNKNOWN, type Value, valueText } from "../../answers/values";
import { formatValue } from "../../answers/wording";
import type { Answer } from "../../api/metrics";
import { sourceParts } from "./source-parts";

/** `exact` is for two numbers that would look alike when rounded. */
export function Shown({
  value,
  absent = "–",
  exact,
  decimals,
}: {
  value?: Value | null;
  absent?: string;
  exact?: boolean;
  decimals?: number;
}): ReactNode {
  if (value === undefined || value === null) return <span className="muted">{absent}</span>;
  return (
    <span className={value === UNKNOWN ? "unknown" : undefined} title={valueText(value)}>
      {exact ? JSON.stringify(value) : formatValue(value, decimals)}
    </span>
  );
}

export function MetricName({ name }: { name: string }): ReactNode {
  return (
    <>
      <span className="designer">{designerOf(name)}+</span>
      {titleOf(name)}
    </>
  );
}

/** Only web addresses become links. */
export function Source({ text }: { text?: string }): ReactNode {
  return (text ? sourceParts(text) : []).map((part) =>
    /^https?:\/\/\S+$/.test(part) ? (
      <a key={part} href={part} target="_blank" rel="noreferrer" className="source">
        {part.replace(/^https?:\/\//, "")}
      </a>
    ) : (
      <span key={part}>{part}</span>
    ),
  );
}

const moment = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function Time({ at }: { at: string }): ReactNode {
  return (
    <time dateTime={at} className="muted">
      {moment.format(new Date(at))}
    </time>
  );
}

/** Stands beside a researched answer that takes the place of a result. `children` replace the stored result. */
export function OverrideMark({
  answer,
  decimals,
  children,
}: {
  answer?: Pick<Answer, "source" | "override">;
  decimals?: number;
  children?: ReactNode;
}): ReactNode {
  if (!answer?.override) return null;
  const { calculated, reason } = answer.override;
  return (
    <span className="badge warned override" title={[reason, answer.source].filter(Boolean).join("\n")}>
      override; formula: {children ?? (calculated === undefined ? "no answer" : formatValue(calculated, decimals))}
    </span>
  );
}

export function FormulaBadge({ metric }: { metric: MetricSummary }): ReactNode {
  if (!metric.isFormula) return null;
  return <span className="badge formula">{(metric.form ?? "Formula") + (metric.hybrid ? ", hybrid" : "")}</span>;
}

/** An answer with its unit, and its mark if it is an override. */
export function AnswerText({
  answer,
  unit,
  decimals,
}: {
  answer: Partial<Answer>;
  unit?: string;
  decimals?: number;
}): ReactNode {
  return (
    <>
      <b>
        <Shown value={answer.value} decimals={decimals} absent="Not researched" />
      </b>{" "}
      {typeof answer.value === "number" && unit} <OverrideMark answer={answer} decimals={decimals} />
    </>
  );
}
