/** The answer "someone looked and found nothing". Not researched is the absence of an answer. */
export const UNKNOWN = "Unknown";

export const VALUE_TYPES = ["Number", "Money", "Category", "Multi-Category", "Free Text", "Relationship"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export type Scalar = number | string;
export type Value = Scalar | Scalar[];

export const FIRST_YEAR = 1001;
export const LAST_YEAR = 9999;

export function isUnknownText(text: string): boolean {
  return text.length === UNKNOWN.length && text.toLowerCase() === "unknown";
}

export function isNumeric(type: ValueType): boolean {
  return type === "Number" || type === "Money" || type === "Relationship";
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** A value as plain text, at full precision. */
export function valueText(value: Value, separator = ", "): string {
  return Array.isArray(value) ? value.join(separator) : String(value);
}

export function yearsBetween(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

/** The same but for the last digits, which reordering arithmetic moves. */
export function agrees(actual: Value | null | undefined, expected: Value | null | undefined): boolean {
  if (Array.isArray(actual) && Array.isArray(expected)) {
    return actual.length === expected.length && actual.every((item, index) => agrees(item, expected[index]));
  }
  if (typeof actual !== "number" || typeof expected !== "number") return actual === expected;
  return Math.abs(actual - expected) <= 1e-9 * Math.max(Math.abs(actual), Math.abs(expected), 1e-3);
}
