// A rating: `weighted [`, and a line with an input and its weight for each part.
import type { Patch, Span } from "../syntax/diagnostic";
import type { OptionKey, WrittenReference } from "../syntax/reference-syntax";
import { setOptions, writtenValue } from "../syntax/written-options";
import type { Cursor, Literal } from "./cursor";
import { appendItems, referenceText, removeItem, replaceCode } from "./patches";

export interface Part extends Span {
  input: WrittenReference;
  weight: Literal;
}

export interface RatingForm {
  kind: "rating";
  parts: Part[];
}

export type GapOption = Extract<OptionKey, "unknown" | "not_researched">;

export function readRating(cursor: Cursor): RatingForm | undefined {
  if (!cursor.take("weighted")) return undefined;
  const closers = cursor.takeIf(({ text, spaced }) => text === "(" && !spaced) ? ["]", ")"] : ["]"];
  if (!cursor.takeIf(({ text, spaced }) => text === "[" && (spaced || closers.length > 1))) return undefined;
  const parts = cursor.list((): Part | undefined => {
    const opener = cursor.take("[");
    const input = opener && cursor.reference();
    const weight = input && cursor.take(",") && cursor.number();
    return weight && cursor.take("]") && { from: opener.from, to: cursor.end, input, weight };
  }, closers);
  return parts && cursor.closes(closers) ? { kind: "rating", parts } : undefined;
}

const partText = (metric: string, weight: number, options?: string): string =>
  `[${referenceText(metric, options)}, ${weight}]`;

export function ratingCode(parts: [metric: string, weight: number][], options?: string): string {
  return `weighted [\n${parts.map(([metric, weight]) => `  ${partText(metric, weight, options)}\n`).join("")}]`;
}

/** Each part's share of the total weight, from 0 to 1. */
export function sharesOf({ parts }: RatingForm): number[] {
  const total = parts.reduce((sum, { weight }) => sum + weight.value, 0);
  return parts.map(({ weight }) => (total > 0 ? weight.value / total : 0));
}

/** The setting that all parts have: empty for the usual one, and undefined where they differ. */
export function commonSetting({ parts }: RatingForm, option: GapOption): string | undefined {
  const usual = option === "unknown" ? "result_unknown" : "no_result";
  const settings = new Set(parts.map(({ input }) => writtenValue(input, option).replace(usual, "")));
  return settings.size === 1 ? [...settings][0] : undefined;
}

export function setForAllParts({ parts }: RatingForm, option: GapOption, setting: string): Patch[] {
  return parts.flatMap(({ input }) => setOptions(input, { [option]: setting }));
}

/** New parts get the mean weight, and the others' way with gaps and Unknown. */
export function addParts(text: string, form: RatingForm | undefined, metrics: string[]): Patch[] {
  if (!form) return replaceCode(text, ratingCode(metrics.map((metric) => [metric, 10])));
  const { parts } = form;
  const mean = parts.reduce((sum, { weight }) => sum + weight.value, 0) / parts.length;
  const options = (["unknown", "not_researched"] as const).flatMap((option) => {
    const setting = commonSetting(form, option);
    return setting ? `${option}: ${setting}` : [];
  });
  const added = metrics.map((metric) => partText(metric, Number(mean.toPrecision(4)) || 10, options.join("; ")));
  return appendItems(text, parts[parts.length - 1], added);
}

export function removePart(text: string, { parts }: RatingForm, index: number): Patch[] {
  return parts.length > 1 ? removeItem(text, parts, index) : replaceCode(text, "");
}
