import { UNKNOWN } from "../../answers/values";
import { formatNumber } from "../../answers/wording";
import type { Policy, Reference } from "../../formula/syntax/references";
import type { Argument } from "../../sandbox/protocol";

/** What a reference found, before its options apply. `null` is not researched. */
export type Input = number | string | null | Input[];

/** What applying the options met, as bits. */
export const FOUND = 1;
export const GIVES_UNKNOWN = 2;
export const DROPS_UNKNOWN = 4;
export const DROPS_MISSING = 8;
export const MISSING_GIVES_UNKNOWN = 16;
export const NO_RESULT = DROPS_UNKNOWN | DROPS_MISSING;
export const RESULT_UNKNOWN = GIVES_UNKNOWN | MISSING_GIVES_UNKNOWN;

export interface Applied {
  argument: Argument;
  met: number;
}

function byPolicy(policy: Policy, dropped: number, unknown: number): Applied {
  if (policy.kind === "value") return { argument: policy.value, met: 0 };
  // The row does not run, so any number will do, and a column of numbers stays one.
  return { argument: 0, met: policy.kind === "no_result" ? dropped : unknown };
}

export function applyOptions(input: Input, reference: Reference): Applied {
  if (input === null) return byPolicy(reference.notResearched, DROPS_MISSING, MISSING_GIVES_UNKNOWN);
  if (Array.isArray(input)) {
    const items = input.map((item) => applyOptions(item, reference));
    return { argument: items.map(({ argument }) => argument), met: items.reduce((met, item) => met | item.met, 0) };
  }
  if (input !== UNKNOWN) return { argument: input, met: FOUND };
  const { argument, met } = byPolicy(reference.unknown, DROPS_UNKNOWN, GIVES_UNKNOWN);
  return { argument, met: met | FOUND };
}

export function formatInput(input: Input, nested = false): string {
  if (input === null) return nested ? "–" : "Not researched";
  if (!Array.isArray(input)) return typeof input === "number" ? formatNumber(input) : input;
  const items = input.slice(0, 50).map((item) => formatInput(item, true));
  const text = [...items, ...(input.length > 50 ? ["…"] : [])].join("; ");
  return nested ? `[${text}]` : text;
}
