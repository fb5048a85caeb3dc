// Formula.js returns shared Error objects as values. Under `+` one would turn into text and pass for an answer, and
// throwing instead would break IFERROR. So its text carries a mark, by which a result is later known as an error.
import { utils } from "@formulajs/formulajs";

const MARK = "\uFFFF";
export const ERROR_VALUES: Error[] = Object.values(utils.errors);
export const { div0: DIV0, na: NOT_AVAILABLE, num: NUM, ref: REF, value: VALUE } = utils.errors;

for (const error of ERROR_VALUES) {
  const marked = (): string => `${MARK}${error.message}${MARK}`;
  Object.defineProperties(error, { toString: { value: marked }, toJSON: { value: marked } });
}

/** The error value that a text was made from; any other value as it is. */
export function revived(value: unknown): unknown {
  if (typeof value !== "string" || !value.includes(MARK)) return value;
  return ERROR_VALUES.find((error) => value.includes(MARK + error.message + MARK)) ?? value;
}

/** A spreadsheet has no infinite numbers, so those count too. */
export function isErrorValue(value: unknown): boolean {
  return typeof value === "number" ? !Number.isFinite(value) : revived(value) instanceof Error;
}
