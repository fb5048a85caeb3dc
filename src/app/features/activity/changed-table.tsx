import type { ReactNode } from "react";
import type { ChangedSince } from "../../../api/activity";
import { SmallTable } from "../../ui/small-table";
import { MetricName } from "../../ui/values";
import { SourcedValue } from "../changes/sourced-value";

export function ChangedTable({
  label,
  answers,
  withNow,
}: {
  label: string;
  answers: ChangedSince["answers"];
  withNow?: boolean;
}): ReactNode {
  const labels = ["Metric", "Company", "Year", "Before", "After", ...(withNow ? ["Now"] : [])];
  return (
    <SmallTable
      label={label}
      columns={labels.map((text) => ({ label: text }))}
      rows={answers.map((answer) => [
        <MetricName key="metric" name={answer.metric} />,
        answer.object ? `${answer.company} → ${answer.object}` : answer.company,
        answer.year,
        <SourcedValue key="before" value={answer.before} source={answer.sourceBefore} />,
        <SourcedValue key="after" value={answer.after} source={answer.sourceAfter} />,
        <SourcedValue key="now" value={answer.now} source={answer.sourceNow} />,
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
