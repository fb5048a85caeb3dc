// Years as headers and cells have them: "2020*", "FY22", "2019/20", "scope1_2020", "2020-12-31".
import { MAX_NAME_LENGTH } from "../../../answers/names";
import { narrowed, readYear } from "../numbers";

export interface WrittenYear {
  /** Of a split year, the first. */
  year: number;
  form: "plain" | "split" | "date";
  /** What else the text says, apart from marks such as "(restated)". */
  rest: string;
}

const YEAR = "(?:19|20)\\d\\d";
const PREFIX = "(?<![a-z])(?:[FC]Y|YR)[ '’_-]?";
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = new RegExp(
  `^(?:(${YEAR})[-/.]\\d\\d?[-/.]\\d\\d?|(?:\\d\\d?[-/.]\\d\\d?[-/.]|\\d\\d?[ -]${MONTH}[ -]|${MONTH} \\d\\d?,? )(${YEAR}))(?:[ T]\\d\\d?:[\\d:.]+Z?)?$`,
  "i",
);
const FOUND = new RegExp(
  `(?:${PREFIX}(${YEAR}|\\d\\d)|(?<!\\d[.,]?)(${YEAR}))(?: ?[/–-] ?(${YEAR}|\\d\\d))?(?!\\d)`,
  "i",
);
const FOOTNOTES = /\[YR\d{4}\]|[*†‡]+|(?<=\d)[¹²³⁰⁴-⁹]+|(?<=^\d{4})[a-dprAPR]$|^[XY](?=\d{4}$)/g;
// What is left over once the year is cut out. The look-behinds try a run from its start only, and not from each character.
const INSIDE_BRACKETS = /(?<=[([])[ ,]+|(?<![ ,])[ ,]+(?=[)\]])/g;
const AT_THE_ENDS = /^[ ,.:;|/–-]+|(?<![ ,.:;|/–-])[ ,.:;|/–-]+$/g;
const MARK =
  /^(?:[([]?(?:restated|revised|recalculated|(?:un)?audited|actuals?|provisional|preliminary|final|year|value)[)\]]?|[([][a-dpr\d][)\]])$/i;

function fullYear(digits: string): number {
  const number = Number(digits);
  return digits.length > 2 ? number : number + (number < 70 ? 2000 : 1900);
}

/** Undefined for text without a year, or with two. */
export function yearIn(typed: string): WrittenYear | undefined {
  if (typed.length > MAX_NAME_LENGTH) return undefined;
  const written = narrowed(typed);
  const plain = readYear(/^\d\.\d{1,3}E\+?0?3$/i.test(written) ? Number(written) : written);
  if (plain) return { year: plain, form: "plain", rest: "" };
  const date = DATE.exec(written);
  if (date) return { year: Number(date[1] ?? date[2]), form: "date", rest: "" };
  const text = written.replace(FOOTNOTES, " ");
  const found = FOUND.exec(text);
  if (!found) return undefined;
  const year = fullYear(found[1] ?? found[2]);
  if (found[3] && fullYear(found[3]) !== year + 1) return undefined;
  const before = text.slice(0, found.index).replace(/ (?:in|for) $/, "");
  const rest = `${before} ${text.slice(found.index + found[0].length)}`
    .replace(/\(\s*\)|\[\s*\]/g, "")
    .replace(/[\s_]+/g, " ")
    .replace(INSIDE_BRACKETS, "")
    .replace(AT_THE_ENDS, "");
  if (FOUND.test(rest)) return undefined;
  return { year, form: found[3] ? "split" : "plain", rest: MARK.test(rest) ? "" : rest };
}

/** The year of a text that says nothing else. */
export function onlyYear(written: string): WrittenYear | undefined {
  const found = written.length <= 40 ? yearIn(written) : undefined;
  return found?.rest ? undefined : found;
}
