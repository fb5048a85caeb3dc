// Apart from the rest of the calculation, so that the page can use it without loading the compiler.
import { UNKNOWN, type Value } from "../answers/values";
import type { Outcome } from "../sandbox/protocol";

/** The answer that an outcome makes, if it makes one. */
export function answerOf(outcome: Outcome | { kind: "none" }): Value | undefined {
  return outcome.kind === "known" ? outcome.value : outcome.kind === "unknown" ? UNKNOWN : undefined;
}
