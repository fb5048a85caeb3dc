// The table's metrics: which one ranks, and which stand beside it.
import { type ComponentProps, type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { shortenedInside } from "../../../answers/wording";
import { MOST_TABLE_METRICS } from "../../../api/table-choices";
import type { TableAbout } from "../../../api/tables";
import { notify } from "../../state/notices";
import { metricPath } from "../../state/paths";
import { Check } from "../../ui/form";
import { MenuButton } from "../../ui/menu";
import { setParameters } from "../../ui/use-parameter";
import { StoredPicker } from "../picker/stored-picker";
import { isCategory, LASTING_LABEL } from "./category-filter";
import { type LeagueView, setLasting } from "./league-view";

/** What is kept by a column's position or name, or suits only one metric, goes with the columns. */
function setMetrics(metrics: string[], before: string[]): void {
  if (metrics.length > MOST_TABLE_METRICS)
    notify(`A table has at most ${MOST_TABLE_METRICS} metrics, so the rest were left out.`, true);
  const ofFirst = metrics[0] === before[0] ? {} : { inputs: "", order: "", option: "", measure: "" };
  setParameters({ metric: metrics.slice(0, MOST_TABLE_METRICS), sort: "", ...ofFirst });
}

type Item = ComponentProps<typeof MenuButton>["items"][number];

interface Props {
  view: LeagueView;
  about?: TableAbout;
  first?: MetricSummary;
  showsInputs: boolean;
}

export function ColumnChips({ view: { metrics: names, filter }, about, first, showsInputs }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [picking, setPicking] = useState<"first" | "more">();
  const set = (metrics: string[]): void => {
    setMetrics([...new Set(metrics)], names);
    setPicking(undefined);
  };
  const lastingItem = (name: string, isLasting: boolean): Item => ({
    name: isLasting ? "Show this year's answers only" : LASTING_LABEL,
    act: () => setLasting(filter, name, !isLasting),
  });
  const itemsOf = (name: string, at: number): Item[] => [
    at
      ? { name: "Rank by this", act: () => set([name, ...names]) }
      : { name: "Rank by another metric", act: () => setPicking("first") },
    ...(at > 1 ? [{ name: "Move left", act: () => set(names.toSpliced(at - 1, 0, name)) }] : []),
    ...(at && about?.metrics.some((metric) => metric.name === name && isCategory(metric))
      ? [lastingItem(name, about.lasting.includes(name))]
      : []),
    { name: "Remove", act: () => set(names.toSpliced(at, 1)) },
    { name: "Open the metric", act: () => navigate(metricPath(name)) },
  ];
  return (
    <div className="line chips">
      <span className="muted wide-only">Columns</span>
      {[...new Set(names)].map((name, at) => (
        <MenuButton key={name} isPlain label={shortenedInside(titleOf(name), 40)} items={itemsOf(name, at)} />
      ))}
      {first?.isFormula && (
        <Check
          label="Its inputs"
          checked={showsInputs}
          onChange={({ target }) => setParameters({ inputs: String(target.checked), sort: "" })}
        />
      )}
      <button type="button" className="quiet" onClick={() => setPicking("more")}>
        Add columns
      </button>
      {picking === "first" && (
        <StoredPicker onChoose={(name) => set([name, ...names.slice(1)])} onClose={() => setPicking(undefined)} />
      )}
      {picking === "more" && (
        <StoredPicker
          onChoose={(name) => set([...names, name])}
          onChooseSeveral={(more) => set([...names, ...more])}
          onClose={() => setPicking(undefined)}
        />
      )}
    </div>
  );
}
