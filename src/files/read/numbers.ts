// Numbers as people write them. Which mark is the decimal one can't be told from one cell, so each cell is read
// both ways, and a metric's cells decide together.

export type DecimalMark = "point" | "comma";

export interface NumberReading {
  point?: number;
  comma?: number;
  /** A currency sign or % that stood beside it. */
  symbol?: string;
}

const grouped = (separator: string): string =>
  `(?:[1-9]\\d{0,2}(?:${separator}\\d{3})+|[1-9]\\d?(?:${separator}\\d{2})+${separator}\\d{3})`;
const form = (thousands: string, decimal: string): RegExp =>
  new RegExp(
    `^(?:(?:\\d+|${grouped(thousands)}|${grouped("[ '’_]")})(?:${decimal}\\d*)?|${decimal}\\d+)(?:e[+-]?\\d+)?$`,
    "i",
  );

const POINT_FORM = form(",", "\\.");
const COMMA_FORM = form("\\.", ",");
const SYMBOL = /^(?:([$€£¥₹]) ?)?(.*?)(?: ?([%$€£¥₹]))?$/s;

/** Undefined for text that is no number either way. */
export function readNumber(written: string): NumberReading | undefined {
  if (written.length > 60 || !/\d/.test(written)) return undefined;
  let text = written
    .replace(/\s/g, " ")
    .replace(/[−–]/g, "-")
    .replace(/^'/, "")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/^([^-]*\d)-$/, "-$1");
  text = text.replace(/^([$€£¥₹]) ?([+-])/, "$2$1");
  const sign = text.startsWith("-") ? -1 : 1;
  const [, before, digits, after] = SYMBOL.exec(text.replace(/^[+-] ?/, "")) ?? [];
  const value = (plain: string): number | undefined =>
    Number.isFinite(Number(plain)) ? sign * Number(plain) + 0 : undefined;
  if (/^0x[\da-f]+$/i.test(digits)) return { point: value(digits), comma: value(digits) };
  const point = POINT_FORM.test(digits) ? value(digits.replace(/[, '’_]/g, "")) : undefined;
  const comma = COMMA_FORM.test(digits) ? value(digits.replace(/[. '’_]/g, "").replace(",", ".")) : undefined;
  return point === undefined && comma === undefined ? undefined : { point, comma, symbol: before ?? after };
}

/** Text that stands where a number is lacking, and could mean Unknown as well as not researched. */
export function isPlaceholder(text: string): boolean {
  return /^(?:n\.?\/?[ad]\.?|k\.? ?a\.?|nan|null|none|nil|tb[acd]|missing|no data|not [a-z ]+|#[a-z/0!?]+|[-–—?.*x]+|-?inf(?:inity)?)$/i.test(
    text,
  );
}

/** `2020`, `2020.0`, `FY2020`, `FY 2020` */
export function readYear(written: string | number): number | undefined {
  const plain = typeof written === "number" || written.length === 4 ? Number(written) : Number.NaN;
  const year =
    plain ||
    Number(/^'?(?:[FC]Y[ _-]?)?(\d)[,. ]?(\d{3})(?:[.,]0+)?$/i.exec(String(written).trim())?.slice(1).join(""));
  return Number.isInteger(year) && year > 1000 && year <= 9999 ? year : undefined;
}
