// The editor shows one formula with its rows, or the tree beneath it with its ranking.
import type { ReactNode } from "react";
import { Problems } from "../../features/editor/problems";
import { Changes } from "../../features/results/changes";
import { Ranking } from "../../features/results/ranking";
import { TreeTable } from "../../features/tree/tree-table";
import { useIsLive, useIsOutdated, useIsStale, useShowsTree } from "../../state/workbench/workbench";
import { TabSet } from "../../ui/tabs";
import { Panes } from "./panes";
import { RunPrompt } from "./run-prompt";

function TreePanes(): ReactNode {
  const isLive = useIsLive();
  const isStale = useIsStale() && isLive;
  const isOutdated = useIsOutdated();
  const tabs = [
    { id: "ranking", label: "Ranking", content: <Ranking /> },
    { id: "changes", label: "Changes", content: <Changes /> },
  ];
  return (
    <div className="tree-panes">
      <div className="writing">
        <TreeTable />
        <Problems />
      </div>
      <section
        className={isStale ? "tree-results stale" : isOutdated ? "tree-results outdated" : "tree-results"}
        aria-label="Outcome"
      >
        {!isLive && (
          <div className="empty">
            <RunPrompt isForTree />
          </div>
        )}
        <TabSet label="Views of the outcome" tabs={tabs} />
      </section>
    </div>
  );
}

export function Views(): ReactNode {
  const [showsTree] = useShowsTree();
  return showsTree ? <TreePanes /> : <Panes />;
}
