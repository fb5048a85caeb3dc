// What a change does to stored answers, as the server calculated it.
import type { ReactNode } from "react";
import { counted, formatNumber, formatValue, listed } from "../../../answers/wording";
import type { Effect, MetricImpact } from "../../../api/common";
import type { Impact } from "../../../api/formulas";
import {
  type ChangeCounts,
  changeOf,
  type Difference,
  kindOfDifference,
  totalChanges,
} from "../../../calculate/compare/differences";
import type { Counts } from "../../../calculate/run/calculate";
import type { BreachGroup } from "../../../files/rules/check-rules";
import { CompanyLink } from "../../state/company-link";
import { FirstFew } from "../../ui/first-few";
import { SmallTable } from "../../ui/small-table";
import { MetricName, Shown } from "../../ui/values";
import "./impact.css";

export function describeCounts({ known, unknown, empty, failed }: Counts): string {
  return `${counted(known + unknown + empty + failed, "result")}: ${formatNumber(known)} known, ${formatNumber(unknown)} Unknown, ${formatNumber(empty)} empty, ${formatNumber(failed)} failed`;
}

export function describeChanges(differences: ChangeCounts): string {
  const kinds = (["changed", "added", "removed"] as const).filter((kind) => differences[kind]);
  return listed(kinds.map((kind) => `${formatNumber(differences[kind])} ${kind}`)) || "no answer changes";
}

const DIFFERENCE_COLUMNS = [
  { id: "company", label: "Company", className: "company" },
  { id: "year", label: "Year", className: "year" },
  { id: "before", label: "Stored", className: "number" },
  { id: "after", label: "New", className: "number" },
  { id: "change", label: "Change", className: "number" },
];

export function differenceCells({ company, year, before, after }: Difference<string>, differs = true): ReactNode[] {
  const exact = differs && before !== undefined && after !== undefined && formatValue(before) === formatValue(after);
  const amount = changeOf({ before, after });
  const change =
    amount === undefined ? kindOfDifference({ before, after }) : (amount > 0 ? "+" : "") + formatNumber(amount);
  return [
    <CompanyLink key="company" name={company} apart />,
    year,
    <Shown key="before" value={before} exact={exact} />,
    <Shown key="after" value={after} exact={exact} />,
    differs ? change : "",
  ];
}

/** Where several formulas are saved, a message starts with the one that it is about. */
export const inMetric = (metric?: string): string => (metric ? `${metric}: ` : "");

export function FailureTable({ failures, total }: { failures: Impact["failures"]; total: number }): ReactNode {
  const columns = ["Company", "Year", "Line", "Cause"].map((label) => ({ label }));
  return (
    <>
      <SmallTable
        label="Failing rows"
        columns={columns}
        rows={failures.map(({ metric, company, year, line, message }) => [
          <CompanyLink key="company" name={company} apart />,
          year,
          line,
          inMetric(metric) + message,
        ])}
      />
      {total > failures.length && (
        <small>
          The first {failures.length} of {formatNumber(total)}.
        </small>
      )}
    </>
  );
}

export function Breaches({ groups }: { groups: BreachGroup[] }): ReactNode {
  const columns = ["Company", "Year", "Problem", "Place"].map((label) => ({ label }));
  return groups.map(({ metric, rule, severity, summary, examples }) => (
    <details key={metric + rule + summary} className={severity === "block" ? "notice failed" : "notice warned"}>
      <summary>
        {metric}: {summary} (rule "{rule}"{severity === "block" && ", which blocks"})
      </summary>
      <SmallTable
        label={`${metric}: ${summary}`}
        columns={examples[0]?.place ? columns : columns.slice(0, 3)}
        rows={examples.map(({ company, year, message, place }) => [
          <CompanyLink key="company" name={company} apart />,
          year,
          message,
          place,
        ])}
      />
    </details>
  ));
}

const breaks = ({ refusal, newFailures }: MetricImpact): boolean => Boolean(refusal || newFailures);

/** Those that break come first. */
export function MetricImpacts({ impacts, openFirst }: { impacts: MetricImpact[]; openFirst?: boolean }): ReactNode {
  return (
    <FirstFew>
      {impacts
        .toSorted((a, b) => Number(breaks(b)) - Number(breaks(a)))
        .map(({ metric, refusal, newFailures, largest, ...counts }, index) => (
          <details key={metric} open={openFirst && index === 0 && largest.length > 0}>
            <summary>
              <b>
                <MetricName name={metric} />
              </b>
              : {describeChanges(counts)} {refusal && <span className="badge failed">would break</span>}{" "}
              {newFailures > 0 && <span className="badge failed">{counted(newFailures, "new failing row")}</span>}
            </summary>
            {refusal && <p className="notice failed">{refusal}</p>}
            {largest.length > 0 && (
              <SmallTable
                label={`Largest changes to ${metric}`}
                columns={DIFFERENCE_COLUMNS}
                rows={largest.map((difference) => differenceCells(difference))}
              />
            )}
          </details>
        ))}
    </FirstFew>
  );
}

/** What a change of data would do to formulas. Those that it leaves as they are go unmentioned. */
export function EffectView({ effect: { recalculated, breaches } }: { effect: Effect }): ReactNode {
  const affected = recalculated.filter((impact) => totalChanges(impact) || impact.newFailures || impact.refusal);
  return (
    <>
      <Breaches groups={breaches} />
      {affected.length ? <h3>Formulas whose results change</h3> : <p className="muted">No formula's results change.</p>}
      <MetricImpacts impacts={affected} openFirst={affected.length === 1} />
    </>
  );
}

export function ImpactView({ impact, openFirst }: { impact: Impact; openFirst?: boolean }): ReactNode {
  const { counts, tests, warnings, failures, breaches, recalculated } = impact;
  const saved = new Set(impact.formulas);
  // What is calculated last is at the top.
  const own = recalculated.filter(({ metric }) => saved.has(metric)).toReversed();
  const downstream = recalculated.filter(({ metric }) => !saved.has(metric));
  return (
    <section className="stack impact" aria-label="Impact">
      <p className="line">
        <b>
          {saved.size > 1 && `${counted(saved.size, "formula")} with `}
          {describeCounts(counts)}
        </b>
        {tests.length > 0 && (
          <span className="badge passed">{tests.length === 1 ? "1 test passes" : `${tests.length} tests pass`}</span>
        )}
      </p>
      <FirstFew>
        {warnings.map(({ metric, line, message }) => (
          <p key={`${metric} ${line} ${message}`} className="notice warned">
            {inMetric(metric)}Line {line}: {message}
          </p>
        ))}
      </FirstFew>
      {counts.empty > 0 && (
        <p className="notice warned">
          {saved.size > 1 ? "The formulas give" : "The formula gives"} nothing in {counted(counts.empty, "row")}, so
          those get no answer.
        </p>
      )}
      {counts.failed > 0 && (
        <details className="notice failed">
          <summary>
            It fails in {counted(counts.failed, "row")}, such as {failures[0].company}, {failures[0].year}:{" "}
            {inMetric(failures[0].metric) + failures[0].message}
          </summary>
          <FailureTable failures={failures} total={counts.failed} />
        </details>
      )}
      <Breaches groups={breaches} />
      <MetricImpacts impacts={own} openFirst={openFirst} />
      {downstream.length > 0 && <small>Formulas downstream</small>}
      <MetricImpacts impacts={downstream} />
    </section>
  );
}
