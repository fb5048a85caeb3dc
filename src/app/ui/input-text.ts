// A what-if answer as text to edit: items are separated by ";", and inner lists stand in brackets.
import { isUnknownText, UNKNOWN } from "../../answers/values";
import { formatExactly, quoted } from "../../answers/wording";
import type { Input } from "../../calculate/gather/inputs";
import { readNumber } from "../../files/read/numbers";

export interface InputShape {
  /** How many of the reference's options make a list. */
  lists: number;
  leaf: "number" | "text" | "texts" | "any";
}

const MISSING = /^(?:[-–]|not researched)?$/i;

function leafText(input: number | string, inList: boolean): string {
  if (typeof input === "string")
    return MISSING.test(input) || input !== input.trim() || (inList ? /[;[\]"\n]/ : /^"|\n/).test(input)
      ? JSON.stringify(input)
      : input;
  return formatExactly(input);
}

export function inputText(input: Input, depth = 0): string {
  if (input === null) return depth ? "–" : "";
  if (!Array.isArray(input)) return leafText(input, depth > 0);
  const items = input.map((item) => inputText(item, depth + 1)).join("; ");
  return depth ? `[${items}]` : items;
}

/** Quoted texts, runs of plain text, and single brackets and semicolons. */
function* piecesOf(text: string): Generator<string> {
  for (const [piece, opening, closing] of text.matchAll(/(")(?:[^"\\]|\\.)*(")?|[^";[\]]+|./gs)) {
    // A quote that is never closed is plain text. So are all after it, and trying each again would take long.
    if (opening && !closing) yield* piece.split(/([;[\]])/);
    else yield piece;
  }
}

function itemsOf(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const piece of piecesOf(text)) {
    depth += Number(piece === "[") - Number(piece === "]");
    if (depth < 0) break;
    if (piece === ";" && depth === 0) items.push("");
    else items[items.length - 1] += piece;
  }
  if (depth) throw new Error("The brackets don't match.");
  return items;
}

function parseLeaf(text: string, leaf: InputShape["leaf"]): Input {
  if (isUnknownText(text)) return UNKNOWN;
  const number = leaf === "number" || leaf === "any" ? readNumber(text)?.point : undefined;
  if (leaf === "number" && number === undefined)
    throw new Error(`${quoted(text)} is not a number. Write it like 1234.5.`);
  return number ?? (/^"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4})*"$/u.test(text) ? JSON.parse(text) : text);
}

/** Throws an error to show, if the text can't be such an answer. */
export function parseInput(written: string, { lists, leaf }: InputShape): Input {
  const text = written.trim();
  if (MISSING.test(text)) return null;
  if (!lists && (leaf !== "texts" || isUnknownText(text))) return parseLeaf(text, leaf);
  const inner: InputShape = lists ? { lists: lists - 1, leaf } : { lists, leaf: "text" };
  const holdsLists = inner.lists > 0 || inner.leaf === "texts";
  const items = itemsOf(text).map((item) =>
    parseInput(holdsLists ? item.replace(/^\s*\[(.*)\]\s*$/s, "$1") : item, inner),
  );
  return lists ? items : items.filter((item) => item !== null);
}
