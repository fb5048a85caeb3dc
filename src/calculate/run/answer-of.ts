// Apart from the rest of the calculation, so that the page can use these without loading the compiler.
import { UNKNOWN, type Value } from "../../answers/values";
import { formatValue } from "../../answers/wording";
import type { Outcome } from "../../sandbox/protocol";

/** The answer that an outcome makes, if it makes one. */
export function answerOf(outcome: Outcome | { kind: "none" }): Value | undefined {
  return outcome.kind === "known" ? outcome.value : outcome.kind === "unknown" ? UNKNOWN : undefined;
}

export function describeOutcome(outcome: Outcome | { kind: "none" }): string {
  if (outcome.kind === "failed") return `an error (${outcome.message})`;
  const answer = answerOf(outcome);
  return answer === undefined ? "no answer" : formatValue(answer);
}
