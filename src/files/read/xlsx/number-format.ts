// What a number format means: a date, a percentage, money or a padded code. How it rounds or scales is only looks.
import { type Token, tokenize } from "numfmt";
import { readAmount } from "../numbers";
import type { Cell } from "../sheet";
import type { DateKind } from "./dates";

export type NumberFormat =
  { kind: "plain" } | { kind: "date"; shows: DateKind } | { kind: "number"; cellOf: (value: number) => Cell };

export const PLAIN: NumberFormat = { kind: "plain" };

const LONGEST_CODE = 1000;
const DIGITS = new Set(["ZERO", "HASH", "QMARK", "GENERAL"]);
const LITERALS = new Set(["STRING", "ESCAPED", "CHAR", "CURRENCY", "MINUS"]);
/** After other letters, as in R$ and HK$, the sign alone would name the wrong currency. */
const CURRENCY_SIGN = /(?<![A-Z])(?:US)?(\$)|([€£¥₹])/;

/** The value times 10 ** `shift`, by moving the point in its digits, which adds no binary noise. */
function decimalText(value: number, shift: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + shift + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const decimals = point > 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  // Three decimals could be taken for a group of thousands.
  return decimals ? `${whole}.${decimals.length === 3 ? `${decimals}0` : decimals}` : whole;
}

const signOf = (value: number): string => (value < 0 ? "-" : "");

function literalOf({ type, value }: Token): string {
  if (type === "LOCALE") return String(value).split("-")[0];
  return LITERALS.has(type) ? String(value) : " ";
}

/** For a mask such as 00000 or 000-00-0000. */
function padded(mask: string): (value: number) => Cell {
  const places = mask.replaceAll("-", "").length;
  return (value) => {
    const digits = String(value);
    if (!/^\d+$/.test(digits) || digits.length > places || digits.length === mask.length) return value;
    const filled = [...digits.padStart(places, "0")];
    return mask.replace(/0/g, () => filled.shift() ?? "");
  };
}

function numberCells(section: Token[]): (value: number) => Cell {
  const literals = section.map(literalOf).join("").normalize("NFKC");
  const shift = section.some(({ type }) => type === "PERCENT") ? 2 : 0;
  if (shift || literals.includes("%")) return (value) => `${signOf(value)}${decimalText(value, shift)}%`;
  const currency = CURRENCY_SIGN.exec(literals)?.slice(1).join("");
  // A currency's code, a unit or a scale is part of the value, unless the format itself divides by that scale.
  const words = literals.match(/\p{L}[\p{L}\d]*/gu)?.join(" ") ?? "";
  const worded = (value: number): string => `${signOf(value)}${currency ?? ""}${decimalText(value, 0)} ${words}`;
  const isPlain = !words || section.some(({ type }) => type === "SCALE") || /\$/.test(literals) !== (currency === "$");
  if (!isPlain && readAmount(worded(1))) return worded;
  if (currency) return (value) => signOf(value) + currency + decimalText(value, 0);
  const mask = section
    .filter(({ type }) => !["SKIP", "COLOR", "CONDITION", "LOCALE"].includes(type))
    .map(({ value }) => value)
    .join("");
  return /^0[0-]*0$/.test(mask) ? padded(mask) : (value) => value;
}

function dateKind(section: Token[]): DateKind | undefined {
  if (section.some(({ type }) => type === "DURATION")) return "elapsed";
  const firstDigit = section.findIndex(({ type }) => DIGITS.has(type));
  // Only decimals of a second follow a date's letters. In `0 days` they are a unit that lacks its quotes.
  if (firstDigit >= 0 && !/^s/i.test(section[firstDigit - 2]?.value ?? "")) return undefined;
  // A word such as "Standard" holds the letters of a date by chance.
  if (section.filter(({ type, value }) => type === "CHAR" && /[a-z]/i.test(value)).length > 2) return undefined;
  const letters = section
    .filter(({ type }) => type === "DATETIME")
    .map(({ value }) => String(value)[0].toLowerCase())
    .join("");
  if (!letters) return undefined;
  if (/^[ybeg]+$/.test(letters)) return "year";
  if (!/[hs]/.test(letters)) return "date";
  return /[ydbe]/.test(letters) ? "dateAndTime" : "time";
}

function sectionsOf(code: string): Token[][] {
  const sections: Token[][] = [[]];
  try {
    for (const token of code.length > LONGEST_CODE ? [] : tokenize(code)) {
      if (token.type === "BREAK") sections.push([]);
      else sections[sections.length - 1].push(token);
    }
  } catch {
    return [[]];
  }
  return sections;
}

/** Whether the section's condition, such as [<1], holds or it has none. */
function applies(section: Token[], value: number): boolean {
  const condition = section.find(({ type }) => type === "CONDITION");
  const [, operator, bound] = /^([<>=]+)(.*)/.exec(condition?.value ?? "") ?? [];
  if (!operator) return true;
  return operator.includes(value < Number(bound) ? "<" : value > Number(bound) ? ">" : "=");
}

export function numberFormat(code: string): NumberFormat {
  const sections = sectionsOf(code);
  const shows = dateKind(sections[0]);
  if (shows) return { kind: "date", shows };
  // Without conditions the first section speaks for all, so that a zero shown as "-" is still money.
  const numeric = sections.filter((section) => section.some(({ type }) => DIGITS.has(type)));
  const cells = numeric.map(numberCells);
  if (!numeric.length) return PLAIN;
  if (!numeric[0].some(({ type }) => type === "CONDITION")) return { kind: "number", cellOf: cells[0] };
  return {
    kind: "number",
    cellOf: (value) => cells[numeric.findIndex((section) => applies(section, value))]?.(value) ?? value,
  };
}
