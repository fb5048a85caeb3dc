// Numbers as text and back, in the English formats. The sandbox has no Intl.
import { format, isValidFormat } from "numfmt";
import { asNumber, asSingle, numberInText, serialInText } from "../cells";
import { roundedBy } from "../decimal";
import { VALUE } from "../error-values";

const MOST_DIGITS = 127;

function formatted(pattern: string, value: unknown): string | Error {
  return isValidFormat(pattern) ? format(pattern, value, { nbsp: false }) : VALUE;
}

function withDigits(number: number, digits: number, pattern: (decimals: string) => string): string | Error {
  if (digits > MOST_DIGITS || !Number.isFinite(number)) return VALUE;
  return formatted(pattern(digits > 0 ? `.${"0".repeat(digits)}` : ""), roundedBy(Math.round, number, digits));
}

export const FORMATS = {
  TEXT(given: unknown, pattern: string): string | Error {
    const value = asSingle(given) ?? 0;
    if (value instanceof Error) return value;
    if (typeof value === "number" ? !Number.isFinite(value) : Object(value) === value) return VALUE;
    return (
      pattern &&
      formatted(pattern, typeof value === "string" ? (numberInText(value) ?? serialInText(value) ?? value) : value)
    );
  },
  FIXED: (number: number, digits = 2, noCommas = false): string | Error =>
    withDigits(number, digits, (decimals) => (noCommas ? "0" : "#,##0") + decimals),
  DOLLAR: (number: number, digits = 2): string | Error =>
    withDigits(number, digits, (decimals) => `$#,##0${decimals};($#,##0${decimals})`),
  VALUE: (written: unknown): number | Error => (typeof written === "boolean" ? VALUE : asNumber(written)),
  NUMBERVALUE(text: string, decimalMark = ".", groupMark = decimalMark === "," ? "." : ","): number | Error {
    const [whole, fraction, ...more] = text.replace(/\s/g, "").split(decimalMark[0] ?? "");
    if (!decimalMark || decimalMark[0] === groupMark[0] || more.length) return VALUE;
    const plain = whole.replaceAll(groupMark[0] ?? "", "") + (fraction === undefined ? "" : `.${fraction}`);
    const [, digits, percents] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(%*)$/i.exec(plain || "0") ?? [];
    return digits ? Number(digits) / 100 ** percents.length : VALUE;
  },
};
