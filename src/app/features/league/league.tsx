// Companies by chosen metrics for one year. It reads stored answers, and runs no formula.
import { lazy, type ReactNode, Suspense } from "react";
import { yearAfter } from "../../../answers/metric";
import type { MetricDetail } from "../../../api/metrics";
import { metricApi } from "../../../api/request";
import type { TableAbout } from "../../../api/tables";
import { useGet } from "../../state/queries";
import { CreditNote } from "../../ui/credit-note";
import { OptionList } from "../../ui/form";
import { SearchField } from "../../ui/search-field";
import { Failed, Loading } from "../../ui/states";
import { TabSet } from "../../ui/tabs";
import { setParameters, useParameter, useYearParameter } from "../../ui/use-parameter";
import { FormulaBadge, MetricName } from "../../ui/values";
import { YearSelect } from "../../ui/year-select";
import { CategoryFilters } from "./category-filter";
import { ColumnChips } from "./column-chips";
import { KeepAsGroup } from "./keep-as-group";
import { LeagueGrid } from "./league-grid";
import { type LeagueView, tableApi, useTablePage } from "./league-view";
import { SummaryView } from "./summary-view";
import { TableOut } from "./table-out";
import "./league.css";

const ChartView = lazy(() => import("./chart-view"));

const ORDERS = [
  ["", "Highest first"],
  ["asc", "Lowest first"],
] as const;

function Filters({
  view: { filter, order },
  about,
  isOfOneYear,
}: {
  view: LeagueView;
  about?: TableAbout;
  isOfOneYear: boolean;
}): ReactNode {
  const groups = [...new Set([...(about?.groups ?? []), filter.group])].filter(Boolean);
  const [year] = useYearParameter();
  return (
    <>
      {isOfOneYear && (
        <>
          <YearSelect
            years={about?.years.map((each) => each.year) ?? []}
            value={year ?? about?.year}
            onChange={(next) => setParameters({ year: next })}
          />
          <select
            aria-label="Ranked"
            value={order === "asc" ? order : ""}
            onChange={({ target }) => setParameters({ order: target.value, sort: "" })}
          >
            <OptionList options={ORDERS} />
          </select>
        </>
      )}
      {groups.length > 0 && (
        <select
          aria-label="Group"
          value={filter.group}
          onChange={({ target }) => setParameters({ group: target.value })}
        >
          <OptionList options={[["", "All companies"], ...groups]} />
        </select>
      )}
      <SearchField
        label="Find a company"
        maxLength={500}
        value={filter.name}
        onChange={(name) => setParameters({ name })}
      />
      <CategoryFilters filter={filter} />
    </>
  );
}

export function League({ view }: { view: LeagueView }): ReactNode {
  const [name] = view.metrics;
  const detail = useGet<MetricDetail>(metricApi(name));
  const metric = detail.data?.metric;
  const [inputs] = useParameter("inputs", String(metric?.form === "Rating"));
  const [tab] = useParameter("tab", "table");
  const query = { ...view.query, inputs: inputs === "true" ? inputs : "", fill: "true", sort: view.sort };
  const table = useTablePage(query, !detail.isPending);
  const about = table.data?.about;
  const isSummary = tab === "summary";
  return (
    <div className="page league">
      <div className="heading">
        <h1>
          <MetricName name={metric?.name ?? name} />
          {about && !isSummary && yearAfter(name, about.year)}
        </h1>
        {metric && <FormulaBadge metric={metric} />}
      </div>
      {metric?.question && <p className="prose muted wide-only">{metric.question}</p>}
      <ColumnChips view={view} about={about} first={metric} showsInputs={inputs === "true"} />
      <div className="line">
        <Filters view={view} about={about} isOfOneYear={!isSummary} />
      </div>
      {table.error && <Failed error={table.error} retry={table.refetch} />}
      {!table.error && !about && <Loading />}
      {table.data && about && (
        <div className={`card flush ${tab === "table" ? "fills" : ""} ${table.isPlaceholderData ? "loading" : ""}`}>
          <TabSet
            label="Views of the league table"
            tabs={[
              {
                id: "table",
                label: "Table",
                content: <LeagueGrid query={query} first={table.data} about={about} />,
              },
              { id: "summary", label: "Summary", content: <SummaryView view={view} metrics={about.metrics} /> },
              {
                id: "chart",
                label: "Charts",
                content: (
                  <Suspense fallback={<Loading />}>
                    <ChartView view={view} about={about} />
                  </Suspense>
                ),
              },
            ]}
            beside={
              tab === "table" && (
                <TableOut path={tableApi(query)}>
                  {about.total > 0 && <KeepAsGroup query={{ ...view.query, year: about.year }} total={about.total} />}
                </TableOut>
              )
            }
          />
        </div>
      )}
      {about && tab === "table" && <CreditNote credits={about.credits} />}
    </div>
  );
}
