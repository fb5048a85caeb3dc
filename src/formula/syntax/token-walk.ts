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

/** Follows `name = …` and `for name in …` back to the token that the value starts with; -1 for an undefined name. */
export function originOf(tokens: Token[], start: number): number {
  let index = start;
  while (tokens[index]?.kind === "name") {
    const use = index;
    const { text } = tokens[index];
    const defines = (token: Token, at: number): boolean =>
      isWord(token, text) && (isWord(tokens[at + 1], "=") || isWord(tokens[at - 1], "for"));
    const definition = tokens.findLastIndex((token, at) => at + 2 < use && defines(token, at));
    if (definition < 0) return -1;
    index = definition + 2;
  }
  return index;
}

/** The tokens between a bracket and its partner that pass `test` and stand in no inner bracket. */
export function directlyInside(
  tokens: Token[],
  open: number,
  test: (token: Token, index: number) => boolean,
): number[] {
  const found: number[] = [];
  for (let at = seek(tokens, open + 1, 1, test); tokens[at]; at = seek(tokens, at + 1, 1, test)) {
    if (test(tokens[at], at)) found.push(at);
    else if (tokens[at].kind !== "newline") break;
  }
  return found;
}

/** True for the parenthesis of `name(`. */
export function opensCall(tokens: Token[], index: number): boolean {
  const name = tokens[index - 1];
  const isCallable = name?.kind === "name" || name?.kind === "property" || isWord(name, "if", "and", "or", "switch");
  return isWord(tokens[index], "(") && !tokens[index].spaced && isCallable;
}

/** One more than in the longest function's name, `BINOM.DIST.RANGE`, so that a name that is cut off is no function's. */
const MOST_NAME_PARTS = 4;

/** `STDEV.S` for the token `S`. Of a long chain of properties, only the last few. */
export function dottedName(tokens: Token[], index: number, parts = MOST_NAME_PARTS): string {
  const { kind, text } = tokens[index];
  const goesOn = kind === "property" && index > 1;
  return goesOn && parts > 1 ? `${dottedName(tokens, index - 2, parts - 1)}.${text}` : text;
}

/** The positions of the tokens on the same line. */
export function lineOf(tokens: Token[], index: number): number[] {
  const isInLine = (at: number): boolean => tokens[at] !== undefined && tokens[at].kind !== "newline";
  const line: number[] = [];
  let at = index;
  while (isInLine(at - 1)) at--;
  while (isInLine(at)) line.push(at++);
  return line;
}

/** `wanted`, or that with the first number that makes it new to the text. */
export function unusedName(tokens: readonly Token[], wanted: string): string {
  const used = new Set(tokens.flatMap(({ kind, text }) => (kind === "name" ? text : [])));
  let name = wanted;
  for (let count = 2; used.has(name); count++) name = wanted + count;
  return name;
}
