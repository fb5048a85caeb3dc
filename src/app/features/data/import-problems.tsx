import type { ReactNode } from "react";
import { counted, formatNumber } from "../../../answers/wording";
import type { ImportReport } from "../../../api/data";
import type { ChoiceKind } from "../../../files/choices";
import { type Problem, placeOf } from "../../../files/problems";
import { SmallTable } from "../../ui/small-table";
import type { Chooser } from "./choosing";
import { ChoiceControl, canBeAnswered } from "./import-choices";

/** One answer settles all cases of a question, so a few show enough. */
const CASES_SHOWN = 3;

/** The questions that one answer can settle for several metrics or tables, by what follows their number. */
const SHARED: Partial<Record<ChoiceKind, string>> = {
  decimals: "metrics have numbers such as 1,234",
  strayText: "metrics have text where a value should be",
  conflicts: "metrics have rows that disagree",
  units: "metrics have several units",
  years: "tables have no year",
  metrics: "tables have no metric",
  splitYears: "tables have years such as 2019/20",
  blanks: "tables have rows with an empty company, metric or year",
  faultyRows: "tables have rows that can't be read",
};

/** What is left out also stands under its table, so it comes last. */
function rankOf({ severity, message }: Problem): number {
  return severity === "error" ? 0 : message.startsWith("Left out") ? 2 : 1;
}

export function ImportProblems({ report, ...chooser }: Chooser & { report: ImportReport }): ReactNode {
  const cases = new Map<string, number>();
  const problems = report.problems
    .filter(({ choice }) => choice?.kind !== "same")
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .flatMap((problem): (Problem & { isFirst: boolean })[] => {
      if (!problem.choice) return [{ ...problem, isFirst: true }];
      const { kind, key } = problem.choice;
      const question = `${problem.severity} ${kind} ${key}`;
      const earlier = cases.get(question) ?? 0;
      cases.set(question, earlier + 1);
      const isRepeat =
        problem.severity === "error" && kind !== "faultyRows" && kind !== "blanks" && earlier >= CASES_SHOWN;
      return isRepeat ? [] : [{ ...problem, isFirst: !earlier }];
    });
  const errors = problems.filter(({ severity }) => severity === "error");
  const shared = (Object.keys(SHARED) as ChoiceKind[])
    .filter((kind) => errors.some(({ choice }) => choice?.kind === kind))
    .map((kind) => ({
      kind,
      keys: [...new Set(problems.flatMap(({ choice }) => (choice?.kind === kind ? choice.key : [])))],
    }))
    .filter(({ keys }) => keys.length > 1);
  return (
    <>
      {shared.map(({ kind, keys }) => (
        <div key={kind} className="notice line">
          <span>
            {formatNumber(keys.length)} {SHARED[kind]}. For all of them:
          </span>
          <ChoiceControl kind={kind} keys={keys} tables={report.tables} {...chooser} />
        </div>
      ))}
      {problems.length > 0 && (
        <SmallTable
          label="Problems"
          columns={[{ label: "Place", className: "breaks place" }, { label: "Problem" }]}
          rows={problems.map(({ choice, isFirst, ...problem }) => [
            <>
              <span className={problem.severity === "error" ? "badge failed" : "badge warned"}>{problem.severity}</span>{" "}
              {placeOf(problem)}
            </>,
            <>
              <p className="breaks">{problem.message}</p>
              {choice && isFirst && canBeAnswered(choice.kind) && (
                <ChoiceControl kind={choice.kind} keys={[choice.key]} tables={report.tables} {...chooser} />
              )}
              {choice?.kind === "columns" && problem.severity === "error" && (
                <small>Choose above that column, in the table below.</small>
              )}
              {choice?.kind === "columns" && choice.value?.endsWith("=company") && (
                <ChoiceControl kind="companies" keys={[choice.key]} tables={report.tables} {...chooser} />
              )}
            </>,
          ])}
        />
      )}
      {report.errors > errors.length && <small>And {counted(report.errors - errors.length, "more error")}.</small>}
    </>
  );
}
