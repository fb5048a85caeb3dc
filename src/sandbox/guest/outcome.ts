// Decides what a formula's value means. Plain numbers never get here: the host checks those in bulk.
import { ERROR_VALUES, revived } from "../functions/error-values";
import { MAX_RESULT_CHARACTERS, MAX_RESULT_ITEMS } from "../limits";
import type { Outcome } from "../protocol";

const failed = (message: string): Outcome => ({ kind: "failed", message });

function problemWith(given: unknown): string | undefined {
  const value = revived(given);
  if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
  if (typeof value === "string")
    return value.length > MAX_RESULT_CHARACTERS ? "text of over 1,024 characters" : undefined;
  if (typeof value === "boolean") return undefined;
  if (value instanceof Error)
    return ERROR_VALUES.includes(value)
      ? `the spreadsheet error ${value.message}`
      : `the error "${asText(String(value.message).slice(0, 200))}"`;
  if (value === null || value === undefined) return "an empty item";
  if (value instanceof Date) return 'a date, which no metric holds. Write TEXT(date, "yyyy-mm-dd"), or take its YEAR';
  if (Array.isArray(value)) return "another list (use .flat())";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** A lone half of a character pair would not survive storage. */
function asText(value: unknown): string {
  return (String(value) as string & { toWellFormed(): string }).toWellFormed();
}

export function outcomeOf(value: unknown): Outcome {
  if (value === undefined || value === null) return { kind: "empty" };
  if (Array.isArray(value)) {
    const { length } = value;
    if (length === 0) return { kind: "empty" };
    if (length > MAX_RESULT_ITEMS) return failed("The result is a list of over 10,000 items");
    const items: (number | string)[] = [];
    for (let index = 0; index < length; index++) {
      const item = value[index];
      const problem = problemWith(item);
      if (problem) return failed(`The result is a list that holds ${problem}`);
      items.push(typeof item === "number" ? item : asText(item));
    }
    return { kind: "known", value: items };
  }
  if (typeof value === "string" && value.trim() === "") return { kind: "empty" };
  const problem = problemWith(value);
  if (problem) return failed(`The result is ${problem}`);
  const text = asText(value);
  return text.toLowerCase() === "unknown" ? { kind: "unknown" } : { kind: "known", value: text };
}

export function outcomeOfThrow(thrown: unknown): Outcome {
  try {
    if (!(thrown instanceof Error)) return failed(asText(String(thrown).slice(0, 300)));
    const message = asText(String(thrown.message).slice(0, 300));
    const place = /formula\.js:(\d+):(\d+)/.exec(String(thrown.stack));
    return {
      kind: "failed",
      message:
        message === "stack overflow"
          ? "The formula calls itself without end (stack overflow)"
          : message || "The formula threw an error",
      // The function's head is the first line of the script.
      at: place ? [Number(place[1]) - 1, Number(place[2])] : undefined,
    };
  } catch {
    return failed("The formula threw something that can't be shown");
  }
}
