// Turns a text metric's staged cells into codes of its final values, in place.
import { Dictionary } from "../../answers/growing";
import { nameKey } from "../../answers/names";
import { isUnknownText, UNKNOWN, type Value, type ValueType, valueText } from "../../answers/values";
import type { StagedRows } from "../read/staged-rows";
import { multiEvidence, optionSplitter } from "./multi-category";
import { SKIPPED } from "./stray-text";
import { knownTexts, textCounts } from "./value-types";

export interface TextCells {
  dictionary: Value[];
  /** Each option that is used but was not given, with the first cell that uses it. */
  newOptions: Map<string, number>;
}

/** With no options given, "yes" and "Yes" in a table are one option, in its commonest spelling. */
function commonestSpellings(staged: StagedRows): Map<string, string> {
  const counts = textCounts(staged);
  const order = [...staged.texts.keys()].sort(
    (a, b) => counts[a] - counts[b] || (staged.texts[a] < staged.texts[b] ? 1 : -1),
  );
  return new Map(order.map((code) => String(staged.texts[code])).map((text) => [nameKey(text), text]));
}

export function convertTexts(
  staged: StagedRows,
  valueType: ValueType,
  given: readonly string[],
  optionsAreComplete: boolean,
): TextCells {
  const exact = staged.parts.every(({ origin }) => origin.exact);
  const spellings = valueType === "Free Text" || exact ? new Map<string, string>() : commonestSpellings(staged);
  const known = new Set(given);
  for (const option of given) spellings.set(nameKey(option), option);
  const spelt = (text: string): string => (known.has(text) ? text : (spellings.get(nameKey(text)) ?? text));
  const guessed =
    valueType === "Multi-Category" && !optionsAreComplete
      ? multiEvidence(knownTexts(staged).slice(0, 20_000)).options
      : [];
  const split = optionSplitter([...guessed, ...given]);

  const convert = (raw: Value): Value => {
    if (typeof raw === "string" && isUnknownText(raw)) return UNKNOWN;
    if (valueType !== "Multi-Category") return valueType === "Free Text" ? valueText(raw) : spelt(valueText(raw));
    const items = Array.isArray(raw) ? raw.map((item) => spelt(String(item))) : split(String(raw));
    return items.length === 1 && isUnknownText(items[0])
      ? UNKNOWN
      : items.map((item) => (isUnknownText(item) ? UNKNOWN : item));
  };

  const { codes, numbers, texts, length } = staged;
  const dictionary = new Dictionary<Value>();
  const newOptions = new Map<string, number>();
  const codeOf = (raw: Value, at: number): number => {
    const value = convert(raw);
    // A list of blanks, joined into one text, is as blank as an empty cell.
    const isBlank = Array.isArray(value) ? !value.length : !String(value).trim();
    if (isBlank) return SKIPPED;
    for (const item of valueType === "Free Text" ? [] : [value].flat().map(String)) {
      if (item !== UNKNOWN && !known.has(item) && !newOptions.has(item)) newOptions.set(item, at);
    }
    return dictionary.code(value);
  };
  const recoded: number[] = [];
  for (let at = 0; at < length; at++) {
    const code = codes[at];
    if (code === SKIPPED) continue;
    if (code >= 0) recoded[code] ??= codeOf(texts[code], at);
    codes[at] = code < 0 ? codeOf(String(numbers[at]), at) : recoded[code];
  }
  return { dictionary: dictionary.items, newOptions };
}
