import type { ReactNode } from "react";
import type { ChangedSince } from "../../../api/activity";
import { SmallTable } from "../../ui/small-table";
import { MetricName } from "../../ui/values";
import { SourcedValue } from "../changes/sourced-value";

type Answer = ChangedSince["answers"][number];

const VALUE_COLUMNS = {
  Before: ({ before, sourceBefore }: Answer): ReactNode => <SourcedValue value={before} source={sourceBefore} />,
  After: ({ after, sourceAfter }: Answer): ReactNode => <SourcedValue value={after} source={sourceAfter} />,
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
        <MetricName key="metric" name={answer.metric} />,
        answer.object ? `${answer.company} → ${answer.object}` : answer.company,
        answer.year,
        ...values.map((column) => VALUE_COLUMNS[column](answer)),
      ])}
    />
  );
}

export function Sentences({ items }: { items: string[] }): ReactNode {
  return items.length ? (
    <ul className="breaks sentences">
      {items.slice(0, 50).map((item) => (
        <li key={item}>{item}</li>
      ))}
      {items.length > 50 && <li>And {items.length - 50} more.</li>}
    </ul>
  ) : null;
}
