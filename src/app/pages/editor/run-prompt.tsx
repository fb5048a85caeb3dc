import type { ReactNode } from "react";
import { titleOf } from "../../../answers/metric";
import { counted, quoted, someOf } from "../../../answers/wording";
import { run } from "../../state/workbench/members";
import { useBench, usePlan } from "../../state/workbench/workbench";

/** In the tree, "Run" is for all that lies beneath, since any of it may have to follow a change. */
export function RunPrompt({ isForTree }: { isForTree?: boolean }): ReactNode {
  const bench = useBench();
  const { own, beneath, waiting, catalog } = usePlan((plan) => plan);
  const members = isForTree
    ? [...beneath.values()].filter(({ name, mayRun }) => !mayRun && catalog.metrics.get(name)?.isFormula)
    : waiting;
  const others = someOf(
    members.map(({ name }) => quoted(titleOf(name))),
    4,
  );
  return (
    <>
      <h2>{own.mayRun ? "More must run in this browser" : "Nothing has run in this browser"}</h2>
      <p className="breaks">
        {own.mayRun
          ? `To follow your drafts, ${others} must be calculated here.`
          : `The answers below are the stored ones. Once you start the formula here, every result follows your edits as you type.${members.length ? ` That also lets ${isForTree ? `the ${counted(members.length, "formula")} beneath it` : others} run.` : ""}`}
      </p>
      <button
        type="button"
        className="primary"
        disabled={members.some(({ draft, saved }) => !draft && !saved)}
        onClick={() => run(bench, members)}
      >
        Run
      </button>
    </>
  );
}
