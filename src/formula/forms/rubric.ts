// A score of a category: `rubric {{Metric}},` and a line of points for each option.
import { UNKNOWN } from "../../answers/values";
import { type Patch, patch, type Span } from "../syntax/diagnostic";
import { unquoted, type WrittenReference } from "../syntax/reference-syntax";
import type { Token } from "../syntax/tokens";
import type { Cursor, Literal } from "./cursor";
import { appendItems, insertBefore, referenceText, removeItem, setNumber } from "./patches";

export interface Entry extends Span {
  option: string;
  points: Literal;
}

export interface RubricForm {
  kind: "rubric";
  input: WrittenReference;
  entries: Entry[];
}

/** The entry for every option that has none of its own. */
export const ELSE = "else";

const SIMPLE_ESCAPES = /\\(u[\da-fA-F]{4}|["'#\\nt])/g;
const ESCAPED: Record<string, string | undefined> = { n: "\n", t: "\t" };

function keyIn({ kind, text }: Token): string | undefined {
  if (kind === "name" || kind === "keyword") return text;
  if (kind === "number") return String(Number(text)) === text ? text : undefined;
  const inside = kind === "string" && !/^(?:"""|''')/.test(text) ? unquoted(text) : undefined;
  if (inside === undefined || /[\\\n]/.test(inside.replace(SIMPLE_ESCAPES, ""))) return undefined;
  return inside.replace(SIMPLE_ESCAPES, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPED[code] ?? code),
  );
}

function entryText(option: string, points: number): string {
  const asCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = option
    .replace(/["\\]|#(?=\{)/g, "\\$&")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (hidden) => hidden.split("").map(asCode).join(""));
  return `"${escaped}": ${points}`;
}

export function readRubric(cursor: Cursor): RubricForm | undefined {
  if (!cursor.take("rubric")) return undefined;
  const closers = cursor.takeIf(({ text, spaced }) => text === "(" && !spaced) ? [")"] : [];
  const input = closers.length || cursor.next?.spaced ? cursor.reference() : undefined;
  if (!input || !cursor.take(",")) return undefined;
  if (cursor.take("{")) closers.unshift("}");
  const entries = cursor.list((): Entry | undefined => {
    const key = cursor.takeIf((token) => keyIn(token) !== undefined);
    const points = key && cursor.take(":") && cursor.number();
    return points && { from: key.from, to: points.to, option: keyIn(key) as string, points };
  }, closers);
  // Which of two entries for one option counts is nothing that a form could show.
  const isDistinct = new Set(entries?.map(({ option }) => option.toLowerCase())).size === entries?.length;
  return entries && isDistinct && cursor.closes(closers) ? { kind: "rubric", input, entries } : undefined;
}

export function entryFor({ entries }: RubricForm, option: string): Entry | undefined {
  return entries.find((entry) => entry.option.toLowerCase() === option.toLowerCase());
}

export function optionsWithoutPoints(form: RubricForm, options: readonly string[] = []): string[] {
  return options.filter((option) => !entryFor(form, option));
}

export function rubricCode(metric: string, points: [option: string, points: number][]): string {
  const lines = (points.length ? points : [[ELSE, 0] as const]).map(([option, earned]) => entryText(option, earned));
  return [`rubric ${referenceText(metric, `unknown: ${UNKNOWN}`)},`, ...lines].join("\n  ");
}

/** Without `points`, the option's entry is removed. */
export function setPoints(text: string, form: RubricForm, option: string, points?: number): Patch[] {
  const { entries } = form;
  const entry = entryFor(form, option);
  if (points === undefined) {
    if (!entry) return [];
    return entries.length > 1 ? removeItem(text, entries, entries.indexOf(entry)) : [patch(entry, entryText(ELSE, 0))];
  }
  if (entry) return [setNumber(entry.points, points)];
  const last = entries[entries.length - 1];
  const added = entryText(option, points);
  return last === entryFor(form, ELSE) ? insertBefore(text, last, added) : appendItems(text, last, [added]);
}
