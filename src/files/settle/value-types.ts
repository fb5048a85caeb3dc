// Infers a metric's value type from its values, where nobody has declared one.
import { isUnknownText, type ValueType } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { isCode, isCurrency, isErrorText, isPlaceholder, readAmount } from "../read/numbers";
import type { StagedRows } from "../read/staged-rows";
import { multiEvidence } from "./multi-category";

export interface Inference {
  valueType: ValueType;
  /** Where the evidence is thin. The message follows the metric's name. Without a likely type, it is about stray text. */
  doubt?: { message: string; likely?: ValueType };
}

const MOST_OPTIONS = 300;

/** For each of the staged texts, how many rows hold it. */
export function textCounts({ texts, codes, length }: StagedRows): Int32Array {
  const counts = new Int32Array(texts.length);
  for (let at = 0; at < length; at++) if (codes[at] >= 0) counts[codes[at]]++;
  return counts;
}

export function knownTexts({ texts }: StagedRows): string[] {
  return texts.filter((text): text is string => typeof text === "string" && !isUnknownText(text));
}

interface Tally {
  /** How many rows hold each. */
  numeric: number;
  words: number;
  distinctWords: string[];
  isMoney: boolean;
}

function tallyOf(staged: StagedRows): Tally {
  const counts = textCounts(staged);
  const tally: Tally = {
    numeric: staged.length - counts.reduce((sum, count) => sum + count, 0),
    words: 0,
    distinctWords: [],
    isMoney: false,
  };
  const lettered: string[] = [];
  let letteredRows = 0;
  staged.texts.forEach((text, code) => {
    if (typeof text !== "string" || isUnknownText(text) || isPlaceholder(text)) return;
    const reading = readAmount(text);
    tally.isMoney ||= isCurrency(reading?.symbol);
    if (reading?.scale === "letter") {
      lettered.push(text);
      letteredRows += counts[code];
    } else if (reading) tally.numeric += counts[code];
    else {
      tally.words += counts[code];
      tally.distinctWords.push(text);
    }
  });
  // "3M" may be a company, "10K" a form and "1B" a class.
  const areAmounts = !tally.words && (tally.numeric > 0 || lettered.some((text) => !/^(?:\dB|3M|10K|8K)$/.test(text)));
  if (areAmounts) tally.numeric += letteredRows;
  else {
    tally.words += letteredRows;
    tally.distinctWords = tally.distinctWords.concat(lettered);
  }
  return tally;
}

/** Whether the few numbers are the values, and the words stand for their lack. */
function hasStrayWords({ numeric, distinctWords }: Tally, { codes, numbers, length }: StagedRows): boolean {
  if (!numeric || distinctWords.some((word) => /^(?:yes|true|false)$/i.test(word))) return false;
  if (distinctWords.length === 1) return true;
  const distinct = new Set<number>();
  for (let at = 0; at < length && distinct.size <= 20; at++) if (codes[at] < 0) distinct.add(numbers[at]);
  return distinctWords.length <= 5 && distinct.size > distinctWords.length * 2;
}

/** With `expectsStrays`, someone has said what to make of text among its numbers. */
export function inferValueType(staged: StagedRows, expectsStrays = false): Inference {
  if (staged.texts.some(Array.isArray)) return { valueType: "Multi-Category" };
  const tally = tallyOf(staged);
  const { numeric, words } = tally;
  const texts = knownTexts(staged);
  const valueType = tally.isMoney ? "Money" : "Number";
  // Mostly numbers is a number metric with faults to report, not a category.
  if (numeric ? numeric >= words : texts.every(isErrorText)) {
    const code = texts.find(isCode);
    if (!code || texts.some((text) => /\d[.,]\d/.test(text))) return { valueType };
    const message = `is read as text, since ${quoted(code)} is a code that a number would change. If it is an amount, make it a Number.`;
    return { valueType: "Free Text", doubt: { message, likely: "Number" } };
  }
  const mayBeNumber = hasStrayWords(tally, staged);
  const hasNoValue = texts.every((text) => isPlaceholder(text) && !/^(?:none|nil|x|not .*)$/i.test(text));
  if ((mayBeNumber || hasNoValue) && expectsStrays) return { valueType };
  if (hasNoValue) {
    const message = `is read as a Category, though it holds only text such as ${quoted(texts[0])}. That could mean Unknown, or not researched.`;
    return { valueType: "Category", doubt: { message } };
  }

  const { verdict, example } = multiEvidence(texts.slice(0, 20_000));
  if (verdict === "multi") return { valueType: "Multi-Category" };
  const isProse =
    texts.length > MOST_OPTIONS ||
    (texts.length > 12 && texts.length * 2 > words) ||
    texts.some((text) => text.length > 200);
  const type = isProse ? "Free Text" : "Category";
  if (mayBeNumber) {
    const message = `is read as ${isProse ? "" : "a "}${type}, since it mostly holds text such as ${quoted(tally.distinctWords[0])}. To calculate with its numbers, make it a Number.`;
    return { valueType: type, doubt: { message, likely: "Number" } };
  }
  if (isProse || verdict !== "unsure") return { valueType: type };
  const message = `is read as a Category, with ${quoted(example ?? "")} as one option. If that is several options, make it a Multi-Category.`;
  return { valueType: type, doubt: { message, likely: "Multi-Category" } };
}
