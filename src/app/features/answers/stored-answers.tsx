// The answers that the server holds, fetched a page at a time as the table scrolls.
import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { Fragment, type ReactNode, useEffect, useMemo, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import { isNumeric, valueText } from "../../../answers/values";
import type { Answer, AnswerPage } from "../../../api/metrics";
import { metricApi, request } from "../../../api/request";
import type { Sort } from "../../../preview/messages";
import { useSession } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Grid, type GridColumn, useWindow } from "../../ui/grid";
import { SearchField } from "../../ui/search-field";
import { Failed, Working } from "../../ui/states";
import { OverrideMark, Shown, Source } from "../../ui/values";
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
  const [company, setCompany] = useState("");
  const [sort, setSort] = useState<Sort>();
  const [chosen, setChosen] = useState<Pick<Answer, "company" | "year">>();
  const path = `${metricApi(metric.name)}/answers?${new URLSearchParams({ company, sources: "true", limit: String(PAGE) })}`;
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
    answer.company,
    answer.year,
    <Fragment key="value">
      <OverrideMark answer={answer} />
      <Shown value={answer.value} />
    </Fragment>,
    <Source key="source" text={answer.source} />,
  ]);
  const wantsMore = hasNextPage && !isFetching && !error && (sort !== undefined || end > answers.length - PAGE / 5);
  useEffect(() => void (wantsMore && answers.length && fetchNextPage()), [wantsMore, answers.length, fetchNextPage]);
  const selected = useMemo(
    () =>
      chosen ? answers.findIndex((answer) => answer.company === chosen.company && answer.year === chosen.year) : -1,
    [answers, chosen],
  );
  if (error && !data) return <Failed error={error} retry={refetch} />;

  return (
    <div className="answers">
      <div className="answers-table">
        <div className="line">
          <SearchField label="Filter by company" maxLength={500} value={company} onChange={setCompany} />
          {sort && hasNextPage ? (
            <Working task="Loading every answer to sort them" share={answers.length / metric.answers} />
          ) : (
            <small>
              {metric.isFormula
                ? `As stored by the server. Choose a row to see its inputs${metric.hybrid ? ", or to override it" : ""}.`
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
          columns={columnsOf(metric)}
          {...window}
          sort={sort}
          onSort={setSort}
          selected={selected}
          onSelect={(position) => setChosen(answers[position])}
          resetKey={JSON.stringify([company, sort])}
          empty={
            !data ? "Loading…" : company ? "No company with that name has an answer." : "There are no answers yet."
          }
        />
      </div>
      {answers[selected] && (
        <AnswerPanel metric={metric} answer={answers[selected]} onClose={() => setChosen(undefined)} />
      )}
    </div>
  );
}
