import { Fragment, type ReactNode } from "react";
import type { Value } from "../../../answers/values";
import type { ChangedSince } from "../../../api/activity";
import { CompanyLink } from "../../state/company-link";
import { SmallTable } from "../../ui/small-table";
import { MetricName } from "../../ui/values";
import { SourcedValue } from "../changes/sourced-value";

type Answer = ChangedSince["answers"][number];

const formOf = (value: Value): string =>
  Array.isArray(value) ? "a list" : typeof value === "number" ? "a number" : "text";

const VALUE_COLUMNS = {
  Before: ({ before, sourceBefore }: Answer): ReactNode => <SourcedValue value={before} source={sourceBefore} />,
  After: ({ before, after, sourceAfter }: Answer): ReactNode => (
    <>
      <SourcedValue value={after} source={sourceAfter} />
      {before !== undefined &&
        after !== undefined &&
        formOf(before) !== formOf(after) &&
        String(before) === String(after) && <small> as {formOf(after)}</small>}
    </>
  ),
  Now: ({ now, sourceNow }: Answer): ReactNode => <SourcedValue value={now} source={sourceNow} />,
};

export type ValueColumn = keyof typeof VALUE_COLUMNS;

export function ChangedTable({
  label,
  answers,
  values,
}: {
  label: string;
  answers: Answer[];
  values: ValueColumn[];
}): ReactNode {
  return (
    <SmallTable
      label={label}
      columns={["Metric", "Company", "Year", ...values].map((text) => ({ label: text }))}
      rows={answers.map((answer) => [
        <Fragment key="metric">
          <MetricName name={answer.metric} /> {answer.isOverride && <span className="badge warned">override</span>}
        </Fragment>,
        <Fragment key="company">
          <CompanyLink name={answer.company} apart />
          {answer.object && (
            <>
              {" "}
              → <CompanyLink name={answer.object} apart />
            </>
          )}
        </Fragment>,
        answer.year,
        ...values.map((column) => VALUE_COLUMNS[column](answer)),
      ])}
    />
  );
}
