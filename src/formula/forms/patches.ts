// Changes that all forms make. They leave every comment where it is, or as near as can be.
import { insertAt, lineSpan, type Patch, patch, type Span } from "../syntax/diagnostic";
import { writtenName } from "../syntax/reference-syntax";
import { tokenize } from "../syntax/tokens";
import { codeTokens } from "./cursor";

export function setNumber(literal: Span, value: number): Patch {
  return patch(literal, String(value));
}

/** A reference to a metric by its full name. */
export function referenceText(metric: string, options = ""): string {
  return `{{${writtenName(metric)}${options && ` | ${options}`}}}`;
}

function commentsIn(text: string, span: Span): string[] {
  return tokenize(text).flatMap((token) =>
    token.kind === "comment" && token.from >= span.from && token.to <= span.to ? token.text : [],
  );
}

/** Undefined for an item that does not start its line. */
function indentOf(text: string, { from }: Span): string | undefined {
  const before = text.slice(lineSpan(text, from).from, from);
  return before.trim() ? undefined : before;
}

/** Puts other code in place of all that there is. The comments stay above it. */
export function replaceCode(text: string, code: string): Patch[] {
  const from = codeTokens(text)[0]?.from ?? text.length;
  const span = { from, to: text.length };
  const lead = from && text[from - 1] !== "\n" ? "\n" : "";
  return [patch(span, lead + [...commentsIn(text, span), ...(code ? [code] : [])].map((line) => `${line}\n`).join(""))];
}

/** Takes one of several items out of a list, with what parts it from its neighbour. */
export function removeItem(text: string, items: Span[], index: number): Patch[] {
  const item = items[index];
  const next = items[index + 1];
  if (next) {
    const span = { from: item.from, to: next.from };
    const line = lineSpan(text, item.from).from;
    const indent = /^\s*/.exec(text.slice(line))?.[0] ?? "";
    const above = commentsIn(text, span).map((comment) => `${indent}${comment}\n`);
    return [insertAt(line, above.join("")), patch(span, "")];
  }
  const gap = { from: items[index - 1].to, to: item.to };
  const comments = commentsIn(text, gap).map((comment) => ` ${comment}\n`);
  const end = lineSpan(text, item.to).to;
  // They go behind any closing bracket, and ahead of the item's own comment.
  const rest = text.slice(item.to, end);
  const code = rest.replace(/(?<!\s)\s*#.*/, "");
  return [patch({ from: gap.from, to: end }, code + (comments.join("") + rest.slice(code.length)).replace(/\n$/, ""))];
}

/** Adds text behind an item. Where that ends its line, a new line starts after the line's comment. */
export function insertAfter(text: string, item: Span, atItem: string, below: string): Patch[] {
  const end = lineSpan(text, item.to).to;
  const endsLine = /^\s*(?:,\s*)?(?:#.*)?$/.test(text.slice(item.to, end));
  return endsLine ? [insertAt(item.to, atItem), insertAt(end, below)] : [insertAt(item.to, atItem + below)];
}

/** Adds items to a list with commas or line breaks, in the way of its last one. */
export function appendItems(text: string, last: Span, added: string[]): Patch[] {
  const indent = indentOf(text, last);
  return indent === undefined
    ? [insertAt(last.to, added.map((item) => `, ${item}`).join(""))]
    : insertAfter(text, last, "", added.map((item) => `\n${indent}${item}`).join(""));
}

export function insertBefore(text: string, item: Span, added: string): Patch[] {
  const indent = indentOf(text, item);
  return [insertAt(item.from, added + (indent === undefined ? ", " : `\n${indent}`))];
}
