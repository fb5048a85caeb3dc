// Finding one's way among tokens, for checks that must work without a tree.
import { endsValue, startsValue, type Token } from "./tokens";

function depthChange({ kind, text }: Token): number {
  if (kind === "string") return Number(text.endsWith("#{")) - Number(text.startsWith("}"));
  if (kind !== "operator") return 0;
  return Number("([{".includes(text)) - Number(")]}".includes(text));
}

/**
 * From `start`, one way, the first token outside nested brackets that passes `stop`; or else the bracket or the
 * line break that ends the search, or the position just beyond the tokens.
 */
export function seek(
  tokens: Token[],
  start: number,
  step: 1 | -1,
  stop: (token: Token, index: number) => boolean = () => false,
): number {
  let depth = 0;
  let index = start;
  for (; tokens[index]; index += step) {
    const token = tokens[index];
    if (depth === 0 && (token.kind === "newline" || stop(token, index))) break;
    depth += depthChange(token) * step;
    if (depth < 0) break;
  }
  return index;
}

/** The bracket that matches the one at `index`, across lines. */
export function partner(tokens: Token[], index: number): number {
  const step = depthChange(tokens[index]) > 0 ? 1 : -1;
  let at = seek(tokens, index + step, step);
  while (tokens[at]?.kind === "newline") at = seek(tokens, at + step, step);
  return at;
}

export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token !== undefined && token.kind !== "string" && token.kind !== "property" && words.includes(token.text);
}

export function startsLine(tokens: Token[], index: number): boolean {
  return index === 0 || tokens[index - 1].kind === "newline";
}

/** True where a name is followed by its arguments without parentheses, as in `MAX 1, 2`. */
export function isImplicitCall(tokens: Token[], index: number): boolean {
  const token = tokens[index];
  const next = tokens[index + 1];
  return (token.kind === "name" || token.kind === "property") && startsValue(next) && next.spaced;
}

export function standsBetweenValues(tokens: Token[], index: number): boolean {
  const next = tokens[index + 1];
  return endsValue(tokens[index - 1]) && (startsValue(next) || isWord(next, "-", "+", "not", "!"));
}

/** The names that the text assigns or takes as parameters, judged without a tree. */
export function definedNames(tokens: Token[]): Set<string> {
  const names = new Set<string>();
  tokens.forEach((token, index) => {
    if (token.kind === "name" && (isWord(tokens[index + 1], "=", "in", "of") || isWord(tokens[index - 1], "for")))
      names.add(token.text);
    if (!isWord(token, ")") || !isWord(tokens[index + 1], "->", "=>")) return;
    for (const { kind, text } of tokens.slice(partner(tokens, index) + 1, index)) if (kind === "name") names.add(text);
  });
  return names;
}
