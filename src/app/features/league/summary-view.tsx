// One metric by a category and by year.
import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { columnDecimals } from "../../../answers/column-decimals";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { formatNumber, shortenedInside } from "../../../answers/wording";
import { ALL_ROWS, MEASURES, type Measure, NO_CATEGORY, summaryTitle } from "../../../api/table-choices";
import type { Summary, SummaryCell } from "../../../api/tables";
import { useGet } from "../../state/queries";
import { Chip } from "../../ui/chip";
import { CreditNote } from "../../ui/credit-note";
import { Check, Choice } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { searchText, setParameters, useParameter } from "../../ui/use-parameter";
import { StoredPicker } from "../picker/stored-picker";
import { isCategory, LASTING_LABEL } from "./category-filter";
import { type LeagueView, setLasting } from "./league-view";
import { TableOut } from "./table-out";

const MEASURE_NAMES = { count: "Count", share: "Share", mean: "Mean", median: "Median" };
const AMONG = [
  ["researched", "the researched, Unknown too"],
  ["all", "all companies"],
] as const;

function SummaryTable({
  summary,
  measure,
  by,
  title,
}: {
  summary: Summary;
  measure: Measure;
  by: string;
  title: string;
}): ReactNode {
  const { metric, years, rows, all } = summary;
  const figures = [...rows.flatMap(({ cells }) => cells), ...all].map((cell) => cell[measure]);
  const decimals = columnDecimals(metric.decimals, figures);
  const line = (label: string, cells: SummaryCell[], className?: string): ReactNode => (
    <tr key={`${className} ${label}`} className={className}>
      <th scope="row">{label}</th>
      {cells.map(({ count, outOf, numbers, [measure]: figure }, at) => (
        <td key={years[at]} className="number">
          {figure === null ? (
            <span className="muted">–</span>
          ) : measure === "count" ? (
            formatNumber(count)
          ) : (
            <>
              <b>
                {measure === "share" ? `${formatNumber(figure * 100, 1)}%` : formatNumber(figure, decimals(figure))}
              </b>{" "}
              <small>
                {measure === "share"
                  ? `${formatNumber(count)} of ${formatNumber(outOf)}`
                  : `of ${formatNumber(numbers)}`}
              </small>
            </>
          )}
        </td>
      ))}
    </tr>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="summary-table" aria-label="Summary" tabIndex={0}>
      <table className="compact" aria-label={title}>
        <thead>
          <tr>
            <th scope="col">{by ? titleOf(by) : "Companies"}</th>
            {years.map((year) => (
              <th key={year} scope="col" className="number">
                {year}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ category, cells }) =>
            line(category ?? NO_CATEGORY, cells, category === null || category === UNKNOWN ? "rest" : undefined),
          )}
          {line(ALL_ROWS, all, "total")}
        </tbody>
      </table>
    </section>
  );
}

export function SummaryView({ view: { filter }, metrics }: { view: LeagueView; metrics: MetricSummary[] }): ReactNode {
  const [of] = useParameter("of");
  const metric = metrics.find(({ name }) => name === of) ?? metrics[0];
  const hasNumbers = isNumeric(metric.valueType);
  const offered = MEASURES.filter((each) => hasNumbers || each === "count" || each === "share");
  const [asked, setMeasure] = useParameter("measure");
  const measure = offered.find((each) => each === asked) ?? (hasNumbers ? "mean" : "share");
  const [by, setBy] = useParameter("by");
  const counts = measure === "count" || measure === "share";
  const [chosen, setOption] = useParameter(
    "option",
    metric.options?.find((option) => /^yes$/i.test(option)),
  );
  const option = counts && chosen !== "*" ? chosen || undefined : undefined;
  const [among, setAmong] = useParameter("among", "researched");
  const [isPicking, setPicking] = useState(false);
  const path = `/api/table/summary${searchText({ metric: metric.name, by, option, among: measure === "share" ? among : "", ...filter })}`;
  const query = useGet<Summary>(path, { placeholderData: keepPreviousData });
  const title = summaryTitle({ metric: metric.name, by, measure, option, among });
  const options = [...new Set([...(query.data?.options ?? []), ...(option ? [option] : [])])];
  return (
    <div className="stack padded">
      <div className="line controls">
        {metrics.length > 1 && (
          <Choice
            label="Metric"
            options={metrics.map(({ name }) => [name, titleOf(name)])}
            value={metric.name}
            onChange={({ target }) => setParameters({ of: target.value, option: "" })}
          />
        )}
        <Choice
          label="Show"
          options={offered.map((each) => [each, MEASURE_NAMES[each]])}
          value={measure}
          onChange={({ target }) => setMeasure(target.value)}
        />
        {counts && (
          <Choice
            label="Of companies with"
            options={[["*", "any known answer"], ...options]}
            value={option ?? "*"}
            onChange={({ target }) => setOption(target.value)}
          />
        )}
        {measure === "share" && (
          <Choice label="Out of" options={AMONG} value={among} onChange={({ target }) => setAmong(target.value)} />
        )}
        {by ? (
          <Chip removal="By no category" onRemove={() => setBy("")} onEdit={() => setPicking(true)}>
            By {shortenedInside(titleOf(by), 40)}
          </Chip>
        ) : (
          <button type="button" onClick={() => setPicking(true)}>
            By a category
          </button>
        )}
        {by && (
          <Check
            label={LASTING_LABEL}
            checked={query.data?.lasting.includes(by) ?? false}
            onChange={({ target }) => setLasting(filter, by, target.checked)}
          />
        )}
      </div>
      <Loaded query={query}>
        {(summary) => (
          <div className={query.isPlaceholderData ? "stack loading" : "stack"}>
            <div className="report-head">
              <div className="grow breaks">
                <h2>
                  {title} {!counts && <span className="muted">{metric.unit}</span>}
                </h2>
                <p className="muted">{[...summary.scope, ...(counts ? [] : ["Unknown is left out."])].join(" ")}</p>
              </div>
              <TableOut path={`${path}&measure=${measure}`} />
            </div>
            <SummaryTable summary={summary} measure={measure} by={by} title={title} />
            <CreditNote credits={summary.credits} />
          </div>
        )}
      </Loaded>
      {isPicking && (
        <StoredPicker
          accepts={isCategory}
          onChoose={(name) => {
            setBy(name);
            setPicking(false);
          }}
          onClose={() => setPicking(false)}
        />
      )}
    </div>
  );
}
