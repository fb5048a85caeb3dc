import { keepPreviousData } from "@tanstack/react-query";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { Link } from "wouter";
import { METRIC_KINDS, type MetricSummary, yearSpan } from "../../answers/metric";
import { counted, formatNumber } from "../../answers/wording";
import type { MetricList as Listed } from "../../api/metrics";
import { waitsFor } from "../../api/pending";
import { FoundCompanies } from "../features/company/found-companies";
import { DemoLine } from "../features/demo/demo-line";
import { DraftList } from "../features/drafts/draft-list";
import { PendingList } from "../features/review/pending-list";
import { metricPath, useTitle } from "../state/paths";
import { useGet, useSession } from "../state/queries";
import { OptionList } from "../ui/form";
import { Loaded, Loading } from "../ui/states";
import { useParameter } from "../ui/use-parameter";
import { FormulaBadge, MetricName } from "../ui/values";
import "./metric-list.css";

// Menus need a library that the first download does without.
const NewMenu = lazy(() => import("./new-menu"));
const EmptyStore = lazy(() => import("../features/demo/empty-store"));
const StartInBrowser = IS_STATIC && lazy(() => import("../features/storage/start-in-browser"));

const PAGE = 100;

function MetricRow({ metric }: { metric: MetricSummary }): ReactNode {
  const { name, refusal, question, valueType, unit, answers } = metric;
  return (
    <tr>
      <td className="breaks">
        <Link href={metricPath(name)} className="metric-link">
          <MetricName name={name} />
        </Link>{" "}
        <FormulaBadge metric={metric} /> {refusal && <span className="badge failed">Refused</span>}
        {question && <small className="one-line">{question}</small>}
      </td>
      <td className="wide-only">{valueType}</td>
      <td className="wide-only breaks">{unit}</td>
      <td className="number">{formatNumber(answers)}</td>
      <td className="number wide-only">{yearSpan(metric)}</td>
    </tr>
  );
}

export function MetricList(): ReactNode {
  useTitle("Metrics");
  const { account } = useSession();
  const [query, setQuery] = useParameter("q");
  const [kind, setKind] = useParameter("kind", "all");
  const [limit, setLimit] = useState(PAGE);
  const list = useGet<Listed>(`/api/metrics?${new URLSearchParams({ q: query, kind, limit: String(limit) })}`, {
    placeholderData: keepPreviousData,
  });
  const isFiltered = query !== "" || kind !== "all";
  const hasNoMetrics = !isFiltered && !list.isPlaceholderData && list.data?.total === 0;
  return (
    <div className="page">
      <div className="heading">
        <h1>Metrics</h1>
        <span className="muted" role="status">
          {list.data && counted(list.data.total, "metric")}
        </span>
        <span className="grow" />
        <Suspense>
          <NewMenu />
        </Suspense>
        <Link href="/new" className="button primary">
          New formula
        </Link>
      </div>
      <DemoLine />
      <PendingList
        title="Waiting for your review"
        shows={(proposal) => proposal.author !== account.name && waitsFor(account, proposal)}
      />
      <PendingList title="Your proposals" shows={({ author }) => author === account.name} />
      <DraftList />
      {!hasNoMetrics && (
        <div className="line">
          <input
            type="search"
            className="search"
            aria-label="Search metrics and companies"
            placeholder="Search metrics and companies"
            maxLength={500}
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <select aria-label="Kind" value={kind} onChange={({ target }) => setKind(target.value)}>
            <OptionList options={METRIC_KINDS} />
          </select>
        </div>
      )}
      {query.trim() && <FoundCompanies search={query} />}
      <Loaded query={list}>
        {({ items, total }) =>
          items.length ? (
            <div className="card flush">
              <table aria-label="Metrics" className="metric-list">
                <thead>
                  <tr>
                    <th>Metric</th>
                    <th className="wide-only">Value type</th>
                    <th className="wide-only">Unit</th>
                    <th className="number">Answers</th>
                    <th className="number wide-only">Years</th>
                  </tr>
                </thead>
                <tbody>
                  {items.map((metric) => (
                    <MetricRow key={metric.name} metric={metric} />
                  ))}
                </tbody>
              </table>
              {total > items.length && (
                <button type="button" className="quiet" onClick={() => setLimit(limit + PAGE * 4)}>
                  Show more of the {formatNumber(total)}
                </button>
              )}
            </div>
          ) : hasNoMetrics ? (
            <Suspense fallback={<Loading />}>
              <EmptyStore>{StartInBrowser && <StartInBrowser />}</EmptyStore>
            </Suspense>
          ) : (
            <div className="card empty">No metric matches. Try fewer words, or all kinds.</div>
          )
        }
      </Loaded>
    </div>
  );
}
