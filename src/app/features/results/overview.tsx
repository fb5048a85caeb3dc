// The counts, what went wrong, and the shape of the results. Each part leads to its rows.
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { counted, formatNumber, shortened } from "../../../answers/wording";
import type { RowFilter } from "../../../preview/messages";
import { selectLine } from "../../state/workbench/edits";
import { showRows } from "../../state/workbench/filters";
import { useBench, useIsOutdated, useIsStale, usePreview } from "../../state/workbench/workbench";
import { DistributionChart } from "./distribution-chart";

const KINDS = [
  ["known", "known", ""],
  ["unknown", "Unknown", ""],
  ["empty", "empty", "warned"],
  ["failed", "failed", "failed"],
] as const;

function FilterButton({
  filter,
  look,
  onChoose,
  children,
}: {
  filter: RowFilter;
  look: string;
  onChoose?: () => void;
  children: ReactNode;
}): ReactNode {
  const { engine } = useBench();
  const isOn = useStore(engine.view, (view) => view.filter?.label === filter.label);
  const toggle = (): void => {
    showRows(engine, isOn ? undefined : filter);
    if (!isOn) onChoose?.();
  };
  return (
    <button type="button" className={`small ${look}`} aria-pressed={isOn} onClick={toggle}>
      {children}
    </button>
  );
}

function Progress(): ReactNode {
  const share = usePreview((state) => state.progress);
  return share !== undefined && <progress aria-label="Calculating all rows" value={share} />;
}

export function Overview(): ReactNode {
  const bench = useBench();
  const summary = usePreview((state) => state.summary);
  const breaches = usePreview((state) => state.breaches);
  const lacksElse = usePreview(({ branches }) =>
    branches?.counts.some(({ from, to, rows }) => from === to && rows > 0),
  );
  const isStale = useIsStale();
  const isOutdated = useIsOutdated();
  if (!summary) return <Progress />;
  const { counts, failures, histogram, bars, overrides } = summary;
  const outliers = histogram?.outliers ?? 0;
  return (
    <div className="overview">
      <div className="findings">
        <div className="line counts" role="status" aria-label="Counts">
          <b>{counted(counts.known + counts.unknown + counts.empty + counts.failed, "result")}: </b>
          {KINDS.map(([outcome, words, look]) => (
            <FilterButton
              key={outcome}
              filter={{ kind: "outcome", outcome, label: words }}
              look={`quiet ${counts[outcome] ? look : "muted"}`}
            >
              {formatNumber(counts[outcome])} {words}{" "}
            </FilterButton>
          ))}
          {isStale && <span className="badge">from the last text that worked</span>}
          {isOutdated && <span className="badge">from before your last edit</span>}
          <Progress />
        </div>
        <div className="line">
          {failures.map(({ cause, line, rows }) => (
            <FilterButton
              key={cause}
              filter={{ kind: "failure", cause, label: shortened(cause, 40) }}
              look="failed"
              onChoose={() => selectLine(bench, line)}
            >
              {shortened(cause, 90)} in {counted(rows, "row")} (line {line})
            </FilterButton>
          ))}
          {breaches?.map(({ rule, summary: words, severity }, breach) => (
            <FilterButton
              key={rule + words}
              filter={{ kind: "breach", breach, label: rule }}
              look={severity === "block" ? "failed" : "warned"}
            >
              {words} ({severity === "block" && "blocking "}rule "{shortened(rule, 40)}")
            </FilterButton>
          ))}
          {counts.empty > 0 && (
            <small className="warned">
              The formula gives nothing in {counted(counts.empty, "row")}, which is no answer.
              {lacksElse && " Is an else missing?"}
            </small>
          )}
          {overrides && overrides.inRows > 0 && (
            <FilterButton filter={{ kind: "overridden", label: "overridden" }} look="warned">
              {formatNumber(overrides.inRows)} overridden
            </FilterButton>
          )}
          {overrides && overrides.lone > 0 && (
            <small>
              {counted(overrides.lone, "override stands", "overrides stand")} where the formula has no row. Changes
              lists all answers.
            </small>
          )}
          {outliers > 0 && (
            <FilterButton filter={{ kind: "outliers", label: "outliers" }} look="">
              {counted(outliers, "outlier")} beyond the chart
            </FilterButton>
          )}
        </div>
      </div>
      {histogram && <DistributionChart distribution={histogram} isNarrow={bars !== undefined} />}
      {bars && <DistributionChart distribution={bars} isNarrow={histogram !== undefined} />}
    </div>
  );
}
