// Answers and relationships as JSON objects, in a data set file or a reply of Wikirate's API.
import type { Value } from "../../answers/values";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value.trim() : typeof value === "number" ? String(value) : "";
}

function asValue(value: unknown): Value | undefined {
  if (value === null || value === undefined) return "";
  if (typeof value === "string") return value.trim() ? value : "";
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : undefined;
  if (typeof value === "boolean") return String(value);
  if (!Array.isArray(value) || !value.every((item) => typeof item === "string" || typeof item === "number"))
    return undefined;
  return value.length ? value : "";
}

export function stageJsonRow(
  staging: Staging,
  origin: Origin,
  row: number,
  fields: JsonObject,
  isRelationship: boolean,
): void {
  const value = asValue(fields.value);
  if (value === undefined) {
    staging.problems.error(origin.name, row, "A value is a finite number, a text, or a list of those.");
    return;
  }
  const fault = staging.add(origin, row, {
    metric: textOf(fields.metric),
    company: textOf(isRelationship ? fields.subject : fields.company),
    object: isRelationship ? textOf(fields.object) : undefined,
    year: textOf(fields.year),
    // A relationship exists without a value; an answer does not.
    value: isRelationship && value === "" ? "Yes" : value,
    source: textOf(fields.source),
    reason: textOf(fields.reason),
    comment: textOf(fields.comments),
  });
  if (fault) staging.problems.error(origin.name, row, fault);
}
