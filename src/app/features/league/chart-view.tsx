// The league table's companies as a chart.
import { useQueries } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { titleOf } from "../../../answers/metric";
import { isNumeric } from "../../../answers/values";
import type { CompanyAnswers } from "../../../api/companies";
import { companyApi, request } from "../../../api/request";
import type { TableAbout, TablePage } from "../../../api/tables";
import { CompanyLink } from "../../state/company-link";
import { companyPath } from "../../state/paths";
import { useGet } from "../../state/queries";
import { navigate } from "../../ui/address";
import { Chip } from "../../ui/chip";
import { Check, Choice } from "../../ui/form";
import { Loaded, Loading, Problem } from "../../ui/states";
import { type Query, searchText, setParameters, useParameter, useParameters } from "../../ui/use-parameter";
import { COLOURS } from "../charts/figure";
import { FigureView } from "../charts/figure-view";
import { overTheYears } from "../charts/over-the-years";
import { rankedBars } from "../charts/ranked-bars";
import { scatter } from "../charts/scatter";
import { CompanySearch } from "../picker/company-search";
import { StoredPicker } from "../picker/stored-picker";
import { companyPlace, type LeagueView, tableApi } from "./league-view";

const KINDS = [
  ["bars", "Ranked bars"],
  ["scatter", "Two metrics"],
  ["years", "Over the years"],
] as const;
const BAR_COUNTS = ["10", "20", "50", "100", "250"];
const MOST_DOTS = 10_000;
const USUAL_LINES = 5;

interface Props {
  view: LeagueView;
  about: TableAbout;
}

function Rows({
  query,
  children,
}: {
  query: Query;
  children: (items: TablePage["items"], about: TableAbout) => ReactNode;
}): ReactNode {
  return (
    <Loaded query={useGet<TablePage>(tableApi({ ...query, details: "true" }))}>
      {({ items, about }) =>
        about && items.some(({ rank }) => rank) ? (
          children(items, about)
        ) : (
          <p className="empty">No company here has a number to draw. Choose another year, or loosen the filters.</p>
        )
      }
    </Loaded>
  );
}

const opener =
  (about: TableAbout) =>
  (name: string, year = about.year): void =>
    navigate(companyPath(name, companyPlace({ ...about, year })));

function Bars({ view, about }: Props): ReactNode {
  const [count, setCount] = useParameter("bars", "20");
  const limit = BAR_COUNTS.includes(count) ? count : "20";
  return (
    <>
      <div className="line controls">
        <Choice
          label="Companies"
          options={BAR_COUNTS.map((each) => [each, `The first ${each}`])}
          value={limit}
          onChange={({ target }) => setCount(target.value)}
        />
      </div>
      <Rows
        query={{
          ...view.query,
          metric: view.metrics[0],
          limit: Number(limit) + 1,
          parts: "true",
          inputs: about.metrics[0].form === "Rating" ? "true" : "",
        }}
      >
        {(items, own) => (
          <FigureView
            figure={rankedBars(items, own, {
              count: Number(limit),
              isLowestFirst: view.order === "asc",
              onCompany: opener(about),
            })}
          />
        )}
      </Rows>
    </>
  );
}

/** Until some are chosen, it is the table's chosen row and `usual`. */
function useChosenCompanies(usual: string[] = []): string[] {
  const parameters = useParameters();
  const chosen = parameters.getAll("company");
  return [...new Set(chosen.length ? chosen : [...parameters.getAll("row"), ...usual])].slice(0, COLOURS.length);
}

function CompanyChips({ names, label }: { names: string[]; label: string }): ReactNode {
  return (
    <div className="line company-chips">
      {names.length < COLOURS.length ? (
        <CompanySearch label={label} onChoose={(name) => setParameters({ company: [...new Set([...names, name])] })} />
      ) : (
        <small>A chart names up to {COLOURS.length} companies.</small>
      )}
      {names.map((name) => (
        <Chip
          key={name}
          removal={`Remove ${name}`}
          onRemove={() =>
            setParameters({ company: names.filter((other) => other !== name), ...(names.length === 1 && { row: "" }) })
          }
        >
          <CompanyLink name={name} />
        </Chip>
      ))}
    </div>
  );
}

function TwoMetrics({ view, about }: Props): ReactNode {
  const columns = about.metrics
    .slice(1)
    .filter(({ valueType }) => isNumeric(valueType))
    .map(({ name }) => name)
    .sort((a, b) => Number(view.metrics.includes(b)) - Number(view.metrics.includes(a)));
  const [against, setAgainst] = useParameter("against", columns[0]);
  const [scale, setScale] = useParameter("scale");
  const [isPicking, setPicking] = useState(false);
  const named = useChosenCompanies();
  return (
    <>
      <div className="line controls">
        {against && (
          <Choice
            label="Against"
            options={[...new Set([...columns, against])].map((name) => [name, titleOf(name)])}
            value={against}
            onChange={({ target }) => setAgainst(target.value)}
          />
        )}
        <button type="button" onClick={() => setPicking(true)}>
          {against ? "Another metric" : "Choose the second metric"}
        </button>
        <Check
          label="Logarithmic"
          checked={scale === "log"}
          onChange={({ target }) => setScale(target.checked ? "log" : "")}
        />
      </div>
      {against ? (
        <>
          <CompanyChips names={named} label="Name a company" />
          <Rows query={{ ...view.query, metric: [view.metrics[0], against], limit: MOST_DOTS }}>
            {(items, own) => (
              <FigureView
                figure={scatter(items, own, { named, isLogarithmic: scale === "log", onCompany: opener(about) })}
              />
            )}
          </Rows>
        </>
      ) : (
        <p className="empty">This chart needs a second metric of numbers.</p>
      )}
      {isPicking && (
        <StoredPicker
          accepts={({ valueType }) => isNumeric(valueType)}
          onChoose={(name) => {
            setAgainst(name);
            setPicking(false);
          }}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}

function Lines({ leaders, about }: { leaders: string[]; about: TableAbout }): ReactNode {
  const names = useChosenCompanies(leaders);
  const [metric] = about.metrics;
  const replies = useQueries({
    queries: names.map((name) => {
      const path = `${companyApi(name)}/answers${searchText({ metric: metric.name, details: "true", limit: 10_000 })}`;
      return { queryKey: [path], queryFn: () => request<CompanyAnswers>("GET", path) };
    }),
  });
  const choice =
    names.join() === leaders.join()
      ? [`The first ${leaders.length} of the league table for ${about.year}.`, ...about.scope]
      : [];
  const series = replies.flatMap(({ data }) =>
    data?.about ? { company: data.about.company, answers: data.items } : [],
  );
  return (
    <>
      <CompanyChips names={names} label="Add a company" />
      <Problem error={replies.find(({ error }) => error)?.error} />
      {replies.some(({ isPending }) => isPending) ? (
        <Loading />
      ) : (
        <FigureView figure={overTheYears(about, series, choice, opener(about))} />
      )}
    </>
  );
}

function Years({ view }: Props): ReactNode {
  return (
    <Rows query={{ ...view.query, metric: view.metrics[0], limit: USUAL_LINES }}>
      {(items, own) => <Lines leaders={items.map(({ company }) => company)} about={own} />}
    </Rows>
  );
}

export default function ChartView({ view, about }: Props): ReactNode {
  const [kind, setKind] = useParameter("chart", "bars");
  if (!isNumeric(about.metrics[0].valueType))
    return (
      <p className="empty">
        A chart needs numbers. Rank by a metric of numbers, or count this one's answers under Summary.
      </p>
    );
  const Chart = kind === "scatter" ? TwoMetrics : kind === "years" ? Years : Bars;
  return (
    <div className="line controls padded chart-view">
      <Choice label="Chart" options={KINDS} value={kind} onChange={({ target }) => setKind(target.value)} />
      <Chart view={view} about={about} />
    </div>
  );
}
