import type { ReactNode } from "react";
import type { SampleOutcome } from "../../calculate/explain/sample";
import { answerOf } from "../../calculate/run/answer-of";
import { Shown } from "./values";

export function OutcomeText({ outcome, decimals }: { outcome: SampleOutcome; decimals?: number }): ReactNode {
  if (outcome.kind !== "failed")
    return (
      <Shown value={answerOf(outcome)} decimals={decimals} absent={outcome.kind === "empty" ? "Empty" : "No result"} />
    );
  return (
    <span className="failed" title={`Line ${outcome.line}: ${outcome.message}`}>
      {outcome.message}
    </span>
  );
}
