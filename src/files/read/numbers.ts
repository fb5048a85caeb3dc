// Numbers as people write them. Which mark is the decimal one can't be told from one cell, so each cell is read
// both ways, and a metric's cells decide together.

export type DecimalMark = "point" | "comma";

export interface NumberReading {
  point?: number;
  comma?: number;
  /** A currency, a % or a unit that stood beside it. */
  symbol?: string;
  /** What it was multiplied by: a word such as "bn", or a letter such as the M of "1.2M". */
  scale?: "word" | "letter";
}

const grouped = (separator: string): string =>
  `(?:[1-9]\\d{0,2}(?:${separator}\\d{3})+|[1-9]\\d?(?:${separator}\\d{2})+${separator}\\d{3})`;
const form = (thousands: string, decimal: string): RegExp =>
  // slow-pattern: it starts only at the beginning, and a mark stands between any two of its repeats
  new RegExp(
    `^(?:(?:\\d+|${grouped(thousands)}|${grouped("[ '’_]")})(?:${decimal}\\d*)?|${decimal}\\d+)(?:e[+-]?\\d+)?$`,
    "i",
  );

const POINT_FORM = form(",", "\\.");
const COMMA_FORM = form("\\.", ",");
const SYMBOL = /^(?:([$€£¥₹]) ?)?(.*?)(?: ?([%$€£¥₹]))?$/s;

/** East Asian keyboards type digits and signs at full width. */
export function narrowed(text: string): string {
  return text.replace(/[！-～]/g, (character) => character.normalize("NFKC"));
}

/** Undefined for text that is no number either way. */
export function readNumber(written: string): NumberReading | undefined {
  if (written.length > 60 || !/[\d０-９]/.test(written)) return undefined;
  let text = narrowed(written)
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

const SCALES: [word: RegExp, letter: RegExp, factor: number][] = [
  [/^(?:thousands?|tsd)$/i, /^k$/i, 1e3],
  [/^(?:millions?|mio|mln|mn)$/i, /^(?:M|MM)$/, 1e6],
  [/^(?:billions?|bln|bn|mrd)$/i, /^B$/, 1e9],
  [/^(?:trillions?|trn)$/i, /^$/, 1e12],
];
/** Only beside a currency, since "5m" and "5t" are a length and a weight. */
const MONEY_SCALES: Record<string, number | undefined> = { m: 1e6, mm: 1e6, b: 1e9, t: 1e12, tn: 1e12 };
const CURRENCY =
  "[$€£¥₹]|(?:US|A|C|HK|R)\\$|USD|EUR|GBP|JPY|CHF|CNY|INR|AUD|CAD|SEK|NOK|DKK|BRL|ZAR|KRW|HKD|SGD|MXN|PLN";
const AMOUNT = new RegExp(
  `^([-−+]?)(?:(${CURRENCY})\\s?)?([-−+]?[\\d.,'’\\s]*\\d)\\s?([A-Za-z]*?)\\.?\\s?(${CURRENCY})?$`,
);

const UNIT = "(?:k|M)?t ?CO[2₂] ?-?e?|kg|[kM]?t|tonnes|tons|[kMGT]Wh|[MGTP]J|[kMG]W|m[23²³]|km[2²]?|ha|FTEs?";
/** With a footnote's mark, or a unit that can be nothing else. */
const MEASURE = new RegExp(`^([-−+]?[\\d.,'’\\s]*[\\d%])(?:\\s?[*†‡]+|\\s?(${UNIT}))$`);

const ONLY_CURRENCY = new RegExp(`^(?:${CURRENCY})$`);

export function isCurrency(symbol = ""): boolean {
  return ONLY_CURRENCY.test(symbol);
}

/** A number, or one with a scale, a currency's code or a unit: "$1.2M", "3,4 Mio. EUR", "120 m3". */
export function readAmount(written: string): NumberReading | undefined {
  const measure = written.length > 60 ? undefined : MEASURE.exec(written);
  const plain = readNumber(measure?.[1] ?? written);
  if (plain && measure?.[2]) return { ...plain, symbol: measure[2] };
  const parts = plain || written.length > 60 ? undefined : AMOUNT.exec(written.replace(/^\((.*)\)$/, "-$1"));
  if (!parts) return plain;
  const [, sign, before, digits, suffix, after] = parts;
  const symbol = before ?? after;
  const reading = readNumber(sign + digits);
  if (!reading || !suffix) return reading && symbol ? { ...reading, symbol } : undefined;
  const known = SCALES.find(([word, letter]) => word.test(suffix) || letter.test(suffix));
  const factor = known?.[2] ?? (symbol && suffix.length < 3 ? MONEY_SCALES[suffix.toLowerCase()] : undefined);
  if (!factor) return undefined;
  const scaled = (number?: number): number | undefined => number && Number((number * factor).toPrecision(15));
  return {
    point: scaled(reading.point),
    comma: scaled(reading.comma),
    symbol,
    scale: symbol || known?.[0].test(suffix) ? "word" : "letter",
  };
}

/** Reads as a number, but would not be the same as one: "012345678", "12345E105". */
export function isCode(text: string): boolean {
  return /^(?:0\d{3,}|\d{3,}E\d{2,}|\d{5,}E\d|\d{15,}[1-9]\d\d)$/i.test(text);
}

/** What a spreadsheet shows for a formula that failed. */
export function isErrorText(text: string): boolean {
  return /^(?:#(?:N\/[AVB]|NV|DIV\/0!|NAME\?|(?:VALUE|REF|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|ZAHL)!|UNCALCULATED)|Err:5\d\d)$/.test(
    text,
  );
}

/** Text that stands where a number is lacking, and could mean Unknown as well as not researched. */
export function isPlaceholder(text: string): boolean {
  return /^(?:n\.?\/?[adr]\.?|k\.? ?a\.?|nan|null|none|nil|tb[acd]|missing|no data|confidential|undisclosed|withheld|err:5\d\d|not [a-z ]+|#[a-z/0!?]+|[-–—?.*x]+|-?inf(?:inity)?)$/i.test(
    text,
  );
}

/** `2020`, `2020.0`, `FY2020`, `FY 2020` */
export function readYear(written: string | number): number | undefined {
  const plain = typeof written === "number" || written.length === 4 ? Number(written) : Number.NaN;
  const year =
    plain ||
    Number(/^'?(?:[FC]Y[ _-]?)?(\d)[,.\s]?(\d{3})(?:[.,]0+)?$/i.exec(String(written).trim())?.slice(1).join(""));
  return Number.isInteger(year) && year > 1000 && year <= 9999 ? year : undefined;
}
