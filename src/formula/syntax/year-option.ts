import { FIRST_YEAR, LAST_YEAR } from "../../answers/values";
import { FormulaError, replaceWith } from "./diagnostic";
import type { Piece } from "./reference-syntax";

/** Each number is a year if it is over 1000, and otherwise an offset from the result's year. */
export type YearOption =
  | { kind: "one"; year: number }
  | { kind: "range"; first: number; last: number }
  | { kind: "list"; years: number[] }
  | { kind: "latest" | "previous" | "all" };

export const SAME_YEAR: YearOption = { kind: "one", year: 0 };

export function isFixedYear(year: number): boolean {
  return year >= FIRST_YEAR;
}

export function yearFor(written: number, resultYear: number): number {
  return isFixedYear(written) ? written : resultYear + written;
}

export function isYearList({ kind }: YearOption): boolean {
  return kind === "range" || kind === "list" || kind === "all";
}

export function parseYearOption(piece: Piece): YearOption {
  const text = piece.text.toLowerCase();
  if (text === "latest" || text === "all") return { kind: text };
  if (text === "previous" || text === "prev") return { kind: "previous" };
  const number = (part: string): number => {
    if (part.trim() === "?") return 0;
    if (!/^[+-]?\s*\d+$/.test(part.trim())) throw notAYear(piece);
    const year = Number(part.replace(/\s/g, "")) + 0;
    if (Math.abs(year) > LAST_YEAR) throw new FormulaError(piece, `The year ${part.trim()} has more than four digits.`);
    return year || 0;
  };
  if (text.includes(",")) return { kind: "list", years: text.split(",").map(number) };
  const ends = text.split("..").map(number);
  if (ends.length > 2) throw notAYear(piece);
  const [first, last] = ends;
  if (last === undefined) return { kind: "one", year: first };
  if (first > last && isFixedYear(first) === isFixedYear(last)) {
    const meant = last === 0 ? `-${first}..0` : `${last}..${first}`;
    const message = `The year range ${piece.text} runs backward, so it holds no years. Did you mean ${meant}?`;
    throw new FormulaError(piece, message, replaceWith(piece, meant));
  }
  return { kind: "range", first, last };
}

function notAYear(piece: Piece): FormulaError {
  const meant = piece.text
    .replace(/[−–—]/g, "-")
    .replace(/^(\d{4})\s*-\s*(\d{4})$/, "$1..$2")
    .replace(/(?<!\s)\s*(?:\.{3}|…| to )\s*/, "..")
    .replace(/,$/, "");
  const fix = meant !== piece.text && /^[\d\s.,+-]+$/.test(meant) ? replaceWith(piece, meant) : undefined;
  const forms = "a year (2020), an offset (-1), a range (-2..0), a list (2018, 2020), latest, previous or all";
  return new FormulaError(piece, `"${piece.text}" is no year option. Write ${forms}.`, fix);
}

/** The one spelling of an option; empty for the result's own year. */
export function yearOptionText(option: YearOption): string {
  if (option.kind === "one") return option.year === 0 ? "" : String(option.year);
  if (option.kind === "range") return `${option.first}..${option.last}`;
  return option.kind === "list" ? option.years.join(", ") : option.kind;
}

export function describeYears(option: YearOption): string {
  const one = (year: number): string => {
    if (isFixedYear(year)) return String(year);
    if (Math.abs(year) <= 1) return ["previous year", "same year", "next year"][year + 1];
    return `${Math.abs(year)} years ${year < 0 ? "before" : "after"}`;
  };
  if (option.kind === "one") return option.year === 0 ? "" : one(option.year);
  if (option.kind === "range") return `${one(option.first)} to ${one(option.last)}`;
  if (option.kind === "list") return option.years.map(one).join(", ");
  return { latest: "latest answer", previous: "last answer before", all: "all years" }[option.kind];
}
