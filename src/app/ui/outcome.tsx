import type { ReactNode } from "react";
import { UNKNOWN, type Value } from "../../answers/values";
import type { SampleOutcome } from "../../calculate/sample";
import { Shown } from "./values";

/** `null` for no answer. */
export function answerIn(outcome: SampleOutcome): Value | null {
  return outcome.kind === "known" ? outcome.value : outcome.kind === "unknown" ? UNKNOWN : null;
}

export function OutcomeText({ outcome }: { outcome: SampleOutcome }): ReactNode {
  if (outcome.kind !== "failed")
    return <Shown value={answerIn(outcome)} absent={outcome.kind === "empty" ? "Empty" : "No result"} />;
  return (
    <span className="failed" title={`Line ${outcome.line}: ${outcome.message}`}>
      {outcome.message}
    </span>
  );
}
