// A formula's values as a spreadsheet's cells: what each is as a number, a text, a condition or a date.
import { parseDate, parseNumber, parseTime } from "numfmt";
import { toFifteenDigits } from "./decimal";
import { NUM, revived, VALUE } from "./error-values";

export type Callable = (...values: never[]) => unknown;

const DAY_MILLISECONDS = 86_400_000;
const LAST_SERIAL = 2_958_465;
/** The serial number of 1970-01-01. */
const EPOCH = 25_569;

/** Days since the start of 1900, which spreadsheets take for a leap year. */
export function serialOf(date: Date): number {
  const serial = date.getTime() / DAY_MILLISECONDS + EPOCH;
  return serial < 61 ? serial - 1 : serial;
}

function dateOf(serial: number): Date | Error {
  if (serial < 0 || serial >= LAST_SERIAL + 1) return NUM;
  return new Date(Math.round((serial + Number(serial < 61) - EPOCH) * 86_400) * 1000);
}

/** What typing it into a cell would give, if that is a number: "1,500", "40%", "$5". */
export function numberInText(text: string): number | undefined {
  if (!/\d/.test(text)) return undefined;
  return /^-?(?:\d*\.)?\d+(?:e[+-]?\d+)?$/.test(text) ? Number(text) : parseNumber(text)?.value;
}

export function serialInText(text: string): number | undefined {
  if (/^\d{4}-\d\d-\d\dT/.test(text) && Date.parse(text)) return serialOf(new Date(text));
  const serial = /\d/.test(text) ? (parseDate(text) ?? parseTime(text))?.value : undefined;
  return Number.isNaN(serial) ? undefined : serial;
}

/** A list of one item stands for it, as a range of one cell does. */
export function asSingle(given: unknown): unknown {
  if (Array.isArray(given)) return given.length === 1 ? asSingle(given[0]) : VALUE;
  if (given instanceof Date) return serialOf(given);
  return Number.isNaN(given) ? VALUE : revived(given);
}

export function asNumber(given: unknown): number | Error {
  const value = asSingle(given) ?? 0;
  if (typeof value === "number" || value instanceof Error) return value;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "string" ? (numberInText(value) ?? serialInText(value) ?? VALUE) : VALUE;
}

export function asText(given: unknown): string | Error {
  const value = asSingle(given) ?? "";
  if (typeof value === "string" || value instanceof Error) return value;
  if (typeof value === "number") return Number.isFinite(value) ? String(toFifteenDigits(value)) : NUM;
  return typeof value === "boolean" ? String(value).toUpperCase() : VALUE;
}

export const TRUE = (): boolean => true;
export const FALSE = (): boolean => false;

/** A formula metric's true and false are stored as text, and people write FALSE without its parentheses. */
export function asFlag(given: unknown): boolean | Error {
  const value = asSingle(given);
  if (value instanceof Error) return value;
  if (typeof value !== "string") return Boolean(value) && value !== FALSE;
  const word = value.toLowerCase();
  return word === "true" || (word === "false" ? false : VALUE);
}

export function asDate(given: unknown): Date | Error {
  const serial = asNumber(given);
  return serial instanceof Error ? serial : dateOf(serial);
}

/** Always a new list, and never by spreading: QuickJS takes at most 65,534 arguments. */
export function asCells(given: unknown): unknown[] {
  return Array.isArray(given) ? given.flat(Number.POSITIVE_INFINITY) : [given];
}

/** Some Formula.js functions sort their lists or add to them, which the formula would then read. */
export function copied(given: unknown): unknown {
  return Array.isArray(given) ? given.map(copied) : given instanceof Date ? new Date(given) : given;
}

/** Text and gaps in a list are passed over, and so are true and false. `other` may count them instead. */
export function numbersIn(cells: unknown[], other?: (cell: unknown) => number | undefined): number[] | Error {
  const numbers: number[] = [];
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const value = typeof cell === "number" && !Number.isNaN(cell) ? cell : asSingle(cell);
    if (value instanceof Error) return value;
    const number = typeof value === "number" ? value : other?.(value);
    if (number !== undefined) numbers.push(number);
  }
  return numbers;
}

/** Given by itself, true counts as 1 and "3" as 3. Other text is passed over, as in a cell. */
export function countedAlone(given: unknown): unknown {
  if (typeof given === "string") return numberInText(given) ?? given;
  return typeof given === "boolean" ? Number(given) : given;
}
