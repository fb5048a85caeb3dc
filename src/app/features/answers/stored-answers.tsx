// The answers that the server holds, fetched a page at a time as the table scrolls.
import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { Fragment, type ReactNode, useEffect, useMemo, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import { isNumeric, valueText } from "../../../answers/values";
import type { Answer, AnswerPage, MetricDetail } from "../../../api/metrics";
import { metricApi, request } from "../../../api/request";
import type { Sort } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { useGet, useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Grid, type GridColumn, useWindow } from "../../ui/grid";
import { SearchField } from "../../ui/search-field";
import { Failed, Working } from "../../ui/states";
import { rowFrom, rowText, searchText, useParameter, useSortParameter, useYearParameter } from "../../ui/use-parameter";
import { OverrideMark, Shown, Source } from "../../ui/values";
import { YearSelect } from "../../ui/year-select";
import { AnswerForm } from "./answer-form";
import { AnswerPanel } from "./answer-panel";
import "./answers.css";

const PAGE = 5000;
const collator = new Intl.Collator("en");

/** Text comes after all numbers, either way. */
function sortedAnswers(answers: Answer[], { column, descending }: Sort): Answer[] {
  const sign = descending ? -1 : 1;
  const key = column as Exclude<keyof Answer, "override">;
  return answers.toSorted(({ [key]: a = "" }, { [key]: b = "" }) => {
    if (typeof a === "number") return typeof b === "number" ? sign * (a - b) : -1;
    return typeof b === "number" ? 1 : sign * collator.compare(valueText(a), valueText(b));
  });
}

function columnsOf({ isFormula, hybrid, unit, valueType }: MetricSummary): GridColumn[] {
  const align = isNumeric(valueType) ? "number" : undefined;
  return [
    { id: "company", label: "Company", className: isFormula && !hybrid ? "company broad" : "company" },
    { id: "year", label: "Year", className: "year" },
    { id: "value", label: isFormula ? "Result" : "Value", note: unit, className: align },
    ...(isFormula && !hybrid ? [] : [{ id: "source", label: "Source", className: "wide-only" }]),
  ];
}

export function StoredAnswers({ metric }: { metric: MetricSummary }): ReactNode {
  const { may } = useSession();
  const columns = columnsOf(metric);
  const [company, setCompany] = useParameter("company");
  const [year, setYear] = useYearParameter();
  const [sort, setSort] = useSortParameter(columns);
  const [row, setRow] = useParameter("row");
  const years = useGet<MetricDetail>(metricApi(metric.name)).data?.years ?? [];
  const path = `${metricApi(metric.name)}/answers${searchText({ company, year, sources: "true", limit: PAGE })}`;
  const { data, error, refetch, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: [path],
    queryFn: ({ pageParam }) => request<AnswerPage>("GET", pageParam ? `${path}&cursor=${pageParam}` : path),
    initialPageParam: "",
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
  });
  const answers = useMemo(() => {
    const loaded = data?.pages.flatMap(({ items }) => items) ?? [];
    return sort && !hasNextPage ? sortedAnswers(loaded, sort) : loaded;
  }, [data, sort, hasNextPage]);
  const { end, ...window } = useWindow(answers, (answer) => [
    <CompanyLink key="company" name={answer.company} inGrid />,
    answer.year,
    <Fragment key="value">
      <OverrideMark answer={answer} decimals={metric.decimals} />
      <Shown value={answer.value} decimals={metric.decimals} />
    </Fragment>,
    <Source key="source" text={answer.source} />,
  ]);
  const sought = useMemo(() => rowFrom(row), [row]);
  const selected = useMemo(
    () =>
      sought ? answers.findIndex((answer) => answer.company === sought.company && answer.year === sought.year) : -1,
    [answers, sought],
  );
  const [linked] = useState({ row, path });
  const seeksRow = row !== "" && selected < 0 && row === linked.row && path === linked.path;
  const isLacking =
    seeksRow && sought && [sought.company, ""].includes(company) && (year ?? sought.year) === sought.year;
  const wantsMore =
    hasNextPage && !isFetching && !error && (sort !== undefined || seeksRow || end > answers.length - PAGE / 5);
  useEffect(() => void (wantsMore && answers.length && fetchNextPage()), [wantsMore, answers.length, fetchNextPage]);
  if (error && !data) return <Failed error={error} retry={refetch} />;

  return (
    <div className="answers">
      <div className="answers-table">
        <div className="line">
          <SearchField label="Filter by company" maxLength={500} value={company} onChange={setCompany} />
          <YearSelect years={years} value={year} onChange={setYear} offersAll />
          {sort && hasNextPage ? (
            <Working task="Loading every answer to sort them" share={answers.length / metric.answers} />
          ) : isLacking && data && !hasNextPage ? (
            <small role="status">
              There is no answer for {sought.company} in {sought.year}.
            </small>
          ) : (
            <small>
              {metric.isFormula
                ? `As stored. Choose a row to see its inputs${metric.hybrid ? ", or to override it" : ""}.`
                : "Choose a row to see or correct it."}
            </small>
          )}
          <span className="grow" />
          {(!metric.isFormula || metric.hybrid) && may("reviewer") && (
            <SheetButton label={metric.isFormula ? "Add an override" : "Add an answer"}>
              {(close) => <AnswerForm metric={metric} onDone={close} />}
            </SheetButton>
          )}
        </div>
        <Grid
          label={metric.isFormula ? "Results" : "Answers"}
          columns={columns}
          {...window}
          sort={sort}
          onSort={setSort}
          selected={selected}
          onSelect={(position) => setRow(rowText(answers[position]))}
          resetKey={JSON.stringify([company, year, sort])}
          empty={
            !data
              ? "Loading…"
              : company
                ? "No company with that name has an answer."
                : year
                  ? `There are no answers for ${year}.`
                  : "There are no answers yet."
          }
        />
      </div>
      {answers[selected] && (
        <div className="answer-side">
          <AnswerPanel metric={metric} answer={answers[selected]} onClose={() => setRow("")} />
        </div>
      )}
    </div>
  );
}
