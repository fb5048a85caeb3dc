// Where the panes stand below each other, this strip keeps the problems and the results in sight.
import { type ReactNode, type RefObject, useSyncExternalStore } from "react";
import { counted } from "../../../answers/wording";
import { describeCounts } from "../../features/changes/impact";
import { useProblems } from "../../state/workbench/problems";
import { useIsOutdated, useIsStale, usePreview } from "../../state/workbench/workbench";
import { OutcomeText } from "../../ui/outcome";

const stacked = matchMedia("(max-width: 1000px)");

function onResize(changed: () => void): () => void {
  stacked.addEventListener("change", changed);
  return () => stacked.removeEventListener("change", changed);
}

function Strip({ panes }: { panes: RefObject<HTMLElement | null> }): ReactNode {
  const problems = useProblems();
  const sample = usePreview((state) => state.sample);
  const counts = usePreview((state) => state.summary?.counts);
  const isStale = useIsStale();
  const isOutdated = useIsOutdated();
  const [first] = problems;
  const show = (pane: string): void => panes.current?.querySelector(pane)?.scrollIntoView();
  return (
    <section className="glance" aria-label="At a glance">
      {first && (
        <button
          type="button"
          className={first.severity === "error" ? "failed" : "warned"}
          onClick={() => show(".problems")}
        >
          {problems.length > 1 && `${counted(problems.length, "problem")}. `}Line {first.line}: {first.message}
        </button>
      )}
      {counts && (
        <button
          type="button"
          className={isStale ? "stale" : isOutdated ? "outdated" : undefined}
          onClick={() => show(".results")}
        >
          {sample && (
            <>
              <b>
                <OutcomeText outcome={sample.outcome} />
              </b>{" "}
              for {sample.company}, {sample.year} ·{" "}
            </>
          )}
          {describeCounts(counts)}
        </button>
      )}
    </section>
  );
}

export function Glance({ panes }: { panes: RefObject<HTMLElement | null> }): ReactNode {
  return useSyncExternalStore(onResize, () => stacked.matches) && <Strip panes={panes} />;
}
