// The lower half of the editor.
import type { ReactNode } from "react";
import { formatNumber } from "../../../answers/wording";
import { totalChanges } from "../../../calculate/compare/differences";
import { StoredAnswers } from "../../features/answers/stored-answers";
import { History } from "../../features/history/history";
import { Changes } from "../../features/results/changes";
import { Coverage } from "../../features/results/coverage";
import { Overview } from "../../features/results/overview";
import { ResultTable, TableFilters } from "../../features/results/result-table";
import { Tests, TestTally } from "../../features/tests/tests";
import {
  useCatalog,
  useDraft,
  useIsLive,
  useIsOutdated,
  useIsStale,
  usePreview,
} from "../../state/workbench/workbench";
import { TextBox } from "../../ui/code";
import { type TabEntry, TabSet } from "../../ui/tabs";
import "../../features/results/results.css";

function ChangeCount(): ReactNode {
  const count = usePreview(({ changes }) => (changes ? totalChanges(changes) : 0));
  return count > 0 && <span className="badge">{formatNumber(count)}</span>;
}

function JavaScript(): ReactNode {
  const javascript = usePreview(({ reading }) => reading?.javascript);
  return (
    <div className="padded">
      {javascript ? (
        <TextBox label="Compiled JavaScript">{javascript}</TextBox>
      ) : (
        <p className="empty">The JavaScript appears once the formula has no errors.</p>
      )}
    </div>
  );
}

export function Results(): ReactNode {
  const live = useIsLive();
  const name = useDraft((draft) => (draft.baseVersion ? draft.name : undefined));
  const saved = useCatalog().metrics.find((metric) => metric.name === name && metric.isFormula);
  const isStale = useIsStale() && live;
  const isOutdated = useIsOutdated();
  const waiting = <p className="empty">This needs the formula to be calculated here. Press "Run".</p>;
  const tabs: TabEntry[] = [
    {
      id: "results",
      label: "Results",
      content: live ? <ResultTable /> : saved ? <StoredAnswers metric={saved} /> : waiting,
    },
    { id: "changes", label: "Changes", badge: live && saved && <ChangeCount />, content: live ? <Changes /> : waiting },
    { id: "coverage", label: "Coverage", content: live ? <Coverage /> : waiting },
    { id: "tests", label: "Tests", badge: <TestTally brief />, content: <Tests /> },
    { id: "javascript", label: "JavaScript", content: <JavaScript /> },
    {
      id: "history",
      label: "History",
      content: saved ? (
        <History name={saved.name} />
      ) : (
        <p className="empty">Each version is kept here, once the formula is saved.</p>
      ),
    },
  ];
  return (
    <section
      className={isStale ? "results stale" : isOutdated ? "results calculating" : "results"}
      aria-label="All rows"
    >
      {live && <Overview />}
      <TabSet label="Views of the formula" tabs={tabs} beside={live && <TableFilters />} />
    </section>
  );
}
