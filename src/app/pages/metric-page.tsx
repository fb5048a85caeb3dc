// A metric as the server has it. Nothing on this page runs a formula.

import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { type MetricSummary, takesOverrides, yearSpan } from "../../answers/metric";
import { counted, formatNumber, listed, quoted, someOf } from "../../answers/wording";
import type { FormulaVersion } from "../../api/formulas";
import type { MetricDetail } from "../../api/metrics";
import { formulaApi, metricApi } from "../../api/request";
import { StoredAnswers } from "../features/answers/stored-answers";
import { FailureTable } from "../features/changes/impact";
import { History } from "../features/history/history";
import { DependencyGraph } from "../features/metrics/dependency-graph";
import { MetricActions } from "../features/metrics/metric-actions";
import { MetricLink } from "../features/metrics/metric-link";
import { PendingList } from "../features/review/pending-list";
import { DownloadLink } from "../state/download-link";
import { loadDraft } from "../state/drafts/draft";
import { useDraftOwner } from "../state/drafts/draft-owner";
import { askToRun } from "../state/drafts/run-request";
import { editPath, leaguePath, treePath, useNameInPath, useTitle } from "../state/paths";
import { useGet } from "../state/queries";
import { Code } from "../ui/code";
import { Loaded } from "../ui/states";
import { type TabEntry, TabSet } from "../ui/tabs";
import { useYearParameter } from "../ui/use-parameter";
import { FormulaBadge, MetricName, Time } from "../ui/values";
import { yearsText } from "../ui/year-list";
import "./metric-page.css";

function Facts({
  detail: { metric, unknown, overrides },
  formula,
}: {
  detail: MetricDetail;
  formula?: FormulaVersion;
}): ReactNode {
  const { valueType, unit, inferred, options, applicability, inverse, answers } = metric;
  const facts: Record<string, ReactNode> = {
    "Value type": valueType + (inferred ? " (inferred)" : ""),
    Unit: unit,
    "Decimals shown": metric.decimals?.toString(),
    Answers: `${formatNumber(answers)}${unknown ? `, ${formatNumber(unknown)} of them Unknown` : ""}`,
    Overrides: takesOverrides(metric) && formatNumber(overrides),
    Years: yearSpan(metric),
    "Applies to": applicability && [applicability.group, yearsText(applicability.years)].filter(Boolean).join(", "),
    Inverse: inverse && <MetricLink name={inverse} />,
    Version: formula && (
      <>
        {formula.version} by {formula.author}, <Time at={formula.at} />
      </>
    ),
    Options: options?.length
      ? options.slice(0, 20).join(" · ") + (options.length > 20 ? ` and ${options.length - 20} more` : "")
      : undefined,
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(([label, fact]) =>
        fact ? (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{fact}</dd>
          </div>
        ) : null,
      )}
    </dl>
  );
}

function FormulaButtons({ name }: MetricSummary): ReactNode {
  const [, navigate] = useLocation();
  const path = editPath(name);
  const hasDraft = loadDraft(useDraftOwner(), path) !== undefined;
  const run = (): void => {
    askToRun(path);
    navigate(path);
  };
  return (
    <>
      {hasDraft ? (
        <span className="badge warned">You have a draft</span>
      ) : (
        <button type="button" title="Open it in the editor, and calculate it in this browser" onClick={run}>
          Run
        </button>
      )}
      <Link href={treePath(name)} className="button">
        Tree
      </Link>
      <Link href={path} className="button primary">
        Edit
      </Link>
    </>
  );
}

function Metric({ detail }: { detail: MetricDetail }): ReactNode {
  const { metric, failed, failures, unscored } = detail;
  const { name, isFormula = false, refusal, question, licences } = metric;
  const formula = useGet<FormulaVersion>(formulaApi(name), { enabled: isFormula });
  const [year] = useYearParameter();
  const download = (label: string, query: string): ReactNode => (
    <DownloadLink path={`${metricApi(name)}/download?${query}`}>{label}</DownloadLink>
  );
  const tabs: TabEntry[] = [
    { id: "answers", label: isFormula ? "Results" : "Answers", content: <StoredAnswers metric={metric} /> },
    { id: "links", label: "Dependencies", content: <DependencyGraph detail={detail} /> },
  ];
  if (isFormula) tabs.push({ id: "history", label: "History", content: <History name={name} /> });
  if (failed)
    tabs.push({
      id: "failures",
      label: counted(failed, "failing row"),
      content: <FailureTable failures={failures} total={failed} />,
    });
  return (
    <div className="page">
      <div className="heading">
        <h1>
          <MetricName name={name} />
        </h1>
        <FormulaBadge metric={metric} />
        <span className="grow" />
        <MetricActions detail={detail} />
        <Link href={leaguePath(name, { year })} className="button">
          League table
        </Link>
        {isFormula && <FormulaButtons {...metric} />}
      </div>
      {question && <p className="prose">{question}</p>}
      <Facts detail={detail} formula={formula.data} />
      {refusal && <p className="notice failed">This formula is refused, so it has no answers. {refusal}</p>}
      {unscored.length > 0 && (
        <p className="notice warned">
          The rubric has no points of its own for {someOf(unscored.map(quoted))}, so{" "}
          {unscored.length === 1 ? "that scores" : "those score"} as anything else does.
        </p>
      )}
      <PendingList title="Open proposals" shows={({ names }) => names.includes(name)} />
      {isFormula && <Loaded query={formula}>{({ text }) => <Code label="Formula" text={text} />}</Loaded>}
      <div className="card flush fills">
        <TabSet
          label="Views of the metric"
          tabs={tabs}
          beside={
            <span className="line muted">
              Download {download("CSV", "format=csv")} · {download("For Excel", "format=csv&bom=true")} ·{" "}
              {download("JSON", "format=json")}
            </span>
          }
        />
      </div>
      {licences?.length ? <small className="breaks">Licence: {listed(licences)}</small> : null}
    </div>
  );
}

export default function MetricPage(): ReactNode {
  const name = useNameInPath();
  useTitle(name);
  return (
    <Loaded query={useGet<MetricDetail>(metricApi(name))}>
      {(detail) => <Metric key={detail.metric.name} detail={detail} />}
    </Loaded>
  );
}
