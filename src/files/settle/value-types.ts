// Infers a metric's value type from its values, where nobody has declared one.
import { isUnknownText, type ValueType } from "../../answers/values";
import { isPlaceholder, readNumber } from "../read/numbers";
import type { StagedRows } from "../read/staged-rows";
import { multiEvidence } from "./multi-category";

export interface Inference {
  valueType: ValueType;
  /** An answer that might be several options, though the evidence is too thin. */
  doubt?: string;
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

export function inferValueType(staged: StagedRows): Inference {
  if (staged.texts.some(Array.isArray)) return { valueType: "Multi-Category" };
  const counts = textCounts(staged);
  let numeric = staged.length - counts.reduce((sum, count) => sum + count, 0);
  let words = 0;
  let currencies = false;
  staged.texts.forEach((text, code) => {
    if (typeof text !== "string" || isUnknownText(text) || isPlaceholder(text)) return;
    const reading = readNumber(text);
    currencies ||= Boolean(reading?.symbol && reading.symbol !== "%");
    if (reading) numeric += counts[code];
    else words += counts[code];
  });
  const texts = knownTexts(staged);
  // Mostly numbers is a number metric with faults to report, not a category.
  if (numeric ? numeric >= words : !texts.length) return { valueType: currencies ? "Money" : "Number" };

  const { verdict, example } = multiEvidence(texts.slice(0, 20_000));
  if (verdict === "multi") return { valueType: "Multi-Category" };
  const isProse =
    texts.length > MOST_OPTIONS ||
    (texts.length > 12 && texts.length * 2 > words) ||
    texts.some((text) => text.length > 200);
  return isProse
    ? { valueType: "Free Text" }
    : { valueType: "Category", doubt: verdict === "unsure" ? example : undefined };
}
