// Which of a file's names and texts can be stored. An export holds what was stored once, so it is held to less.
import { halfCharacterFault } from "../../answers/half-characters";
import { MAX_NAME_LENGTH, MAX_STORED_NAME_LENGTH, nameFault } from "../../answers/names";
import { type Value, valueText } from "../../answers/values";
import { formatNumber, quoted } from "../../answers/wording";
import { MAX_VALUE_CHARACTERS } from "../limits";
import type { Origin } from "./staged-rows";

/** `kind` is "company", say. */
export function nameProblem(kind: string, name: string, { exported }: Origin): string | undefined {
  const fault = nameFault(name, exported ? MAX_STORED_NAME_LENGTH : MAX_NAME_LENGTH);
  return fault && `The ${kind} ${quoted(name)} ${fault}.`;
}

export function textProblem(kind: string, text: string | undefined): string | undefined {
  const fault = text ? halfCharacterFault(text) : undefined;
  return fault && `The ${kind} ${fault}.`;
}

export function valueProblem(value: Value, { exported }: Origin): string | undefined {
  if (typeof value === "number") return undefined;
  if (Array.isArray(value)) return exported ? undefined : textProblem("value", valueText(value));
  if (value.length > MAX_VALUE_CHARACTERS && !exported)
    return `The value is longer than ${formatNumber(MAX_VALUE_CHARACTERS)} characters.`;
  return textProblem("value", value);
}
