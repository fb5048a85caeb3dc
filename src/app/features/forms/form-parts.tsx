// What the forms share.
import type { ComponentProps, ReactNode } from "react";
import { Link } from "wouter";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { formatNumber } from "../../../answers/wording";
import type { Patch } from "../../../formula/syntax/diagnostic";
import type { WrittenReference } from "../../../formula/syntax/reference-syntax";
import type { Draft } from "../../state/drafts/draft";
import { metricPath } from "../../state/paths";
import { metricOf } from "../../state/workbench/drafted-catalog";
import { patchFormula } from "../../state/workbench/patching";
import { useBench, usePlan } from "../../state/workbench/workbench";
import { MetricName } from "../../ui/values";

/** A form shows the open draft, or in the tree any formula beneath it. */
export interface FormProps<Shape> {
  draft: Draft;
  form: Shape;
}

export function usePatch(draft: Draft): (patches: Patch[]) => void {
  const bench = useBench();
  return (patches) => patchFormula(bench, draft, patches);
}

/** Gives the metric that a reference of this draft names, if it names one. */
export function useInputs({ shortNames }: Draft): (input: WrittenReference) => MetricSummary | undefined {
  const catalog = usePlan((plan) => plan.catalog);
  return (input) => metricOf(input, shortNames, catalog);
}

export const titleOfInput = (input: WrittenReference, metric?: MetricSummary): string =>
  titleOf(metric?.name ?? input.name.text);

/** `shown` are the options that the form has controls for. */
export function InputName({
  input,
  metric,
  shown,
}: {
  input: WrittenReference;
  metric?: MetricSummary;
  shown: string[];
}): ReactNode {
  const draft = usePlan(({ drafts }) => drafts.get(metric?.name ?? ""));
  const { readOnly } = useBench();
  const options = input.options.filter(({ key }) => !shown.includes(key?.text ?? "year"));
  const name = metric && <MetricName name={metric.name} />;
  return (
    <span className="breaks">
      {!metric && <span className="failed">{input.name.text} (no such metric)</span>}
      {metric && (readOnly ? name : <Link href={draft?.path ?? metricPath(metric.name)}>{name}</Link>)}{" "}
      {draft && !readOnly && <span className="badge warned">draft</span>}{" "}
      {options.length > 0 && (
        <code>{options.map(({ key, value }) => `${key?.text ?? "year"}: ${value.text}`).join("; ")}</code>
      )}
    </span>
  );
}

export function RowButton({
  label,
  sign,
  ...button
}: { label: string; sign: string } & ComponentProps<"button">): ReactNode {
  return (
    <button type="button" className="quiet small" aria-label={label} title={label} {...button}>
      {sign}
    </button>
  );
}

export function Count({ of }: { of?: number }): ReactNode {
  return <td className="number muted">{of === undefined ? "" : formatNumber(of)}</td>;
}

interface TableProps {
  label: string;
  /** The first is over the rows' names, and the others over numbers. */
  headings: string[];
  /** Each row ends in a cell of buttons. */
  hasButtons?: boolean;
  children: ReactNode;
}

export function FormTable({ label, headings, hasButtons, children }: TableProps): ReactNode {
  return (
    <table className="form-table" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading, index) => (
            <th key={heading} className={index ? "number" : undefined}>
              {heading}
            </th>
          ))}
          {hasButtons && <td />}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
