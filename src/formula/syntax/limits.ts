import { type Diagnostic, error } from "./diagnostic";
import type { Token } from "./tokens";

export const MAX_TEXT_BYTES = 100 * 1024;
export const MAX_REFERENCES = 200;
export const MAX_COMPILE_MILLISECONDS = 10_000;
const MAX_BRACKET_DEPTH = 200;
const MAX_TOKENS_IN_A_ROW = 2000;
const MAX_CHAIN_LINKS = 1000;
const MAX_PATTERN_COMMENTS = 200;

export const TOO_DEEP = "The formula is nested too deeply to compile.";

export function isTooLong(text: string): boolean {
  return text.length > MAX_TEXT_BYTES || new TextEncoder().encode(text).length > MAX_TEXT_BYTES;
}

export const TOO_LONG = error(
  { from: 0, to: 1 },
  `The formula is too long: the limit is ${MAX_TEXT_BYTES / 1024} KB of text.`,
);

/** Nesting beyond these bounds would overflow the compiler's stack anyway, but only after minutes. */
export function limitProblem(tokens: readonly Token[]): Diagnostic | undefined {
  const references = tokens.filter(({ kind }) => kind === "reference");
  if (references.length > MAX_REFERENCES)
    return error(
      references[MAX_REFERENCES],
      `The formula has ${references.length} references; the limit is ${MAX_REFERENCES}.`,
    );
  let depth = 0;
  let inARow = 0;
  for (const token of tokens) {
    const sign = token.kind === "operator" ? token.text : " ";
    depth = Math.max(0, depth + Number("([{".includes(sign)) - Number(")]}".includes(sign)));
    inARow = token.kind === "newline" || ",;".includes(sign) ? 0 : inARow + 1;
    if (depth > MAX_BRACKET_DEPTH) return error(token, TOO_DEEP);
    if (inARow > MAX_TOKENS_IN_A_ROW)
      return error(
        token,
        `${TOO_DEEP} Each sign nests the rest, and a line has at most 2,000 words and signs without a comma.`,
      );
  }
  return longChain(tokens) ?? manyPatternComments(tokens);
}

/** The compiler takes the square of their number, in a step that its time limit can't interrupt. */
function manyPatternComments(tokens: readonly Token[]): Diagnostic | undefined {
  let comments = 0;
  for (const token of tokens) {
    if (token.kind === "regex") comments += token.text.match(/\s#/g)?.length ?? 0;
    if (comments > MAX_PATTERN_COMMENTS)
      return error(token, `A formula's /// patterns can hold at most ${MAX_PATTERN_COMMENTS} comments in all.`);
  }
  return undefined;
}

const LINKS: ReadonlySet<string> = new Set(["else", "?", ".", "?."]);

/** Each link of a chain nests the rest, although the lines stand below each other. */
function longChain(tokens: readonly Token[]): Diagnostic | undefined {
  const linksByIndent: number[] = [];
  let indent = 0;
  let lineStart: number | undefined = 0;
  let previous = "";
  for (const token of tokens) {
    const { kind, text, from, to } = token;
    if (kind === "newline") lineStart = to;
    if (kind === "newline" || kind === "comment") continue;
    let isLink = text === "else";
    if (lineStart !== undefined) {
      indent = from - lineStart;
      const goesOn = LINKS.has(text) || LINKS.has(previous) || ")]}".includes(text);
      linksByIndent.length = indent + Number(goesOn);
      isLink = LINKS.has(text) || (LINKS.has(previous) && previous !== "else");
    }
    linksByIndent[indent] = (linksByIndent[indent] ?? 0) + Number(isLink);
    if (linksByIndent[indent] > MAX_CHAIN_LINKS)
      return error(token, `${TOO_DEEP} A chain has at most 1,000 links. For many cases, use switch and when.`);
    lineStart = undefined;
    previous = text;
  }
  return undefined;
}
