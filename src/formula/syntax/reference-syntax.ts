// Cuts the inside of `{{…}}` into a name and options, with their positions. It does not look at what they mean.
import type { Span } from "./diagnostic";
import type { Token } from "./tokens";

export const OPTION_KEYS = ["year", "company", "only", "unknown", "not_researched"] as const;
export type OptionKey = (typeof OPTION_KEYS)[number];

export interface Piece extends Span {
  text: string;
}

export interface WrittenOption extends Span {
  /** Absent for a bare value, as in `{{M|-1}}`. */
  key?: Piece;
  value: Piece;
}

export interface WrittenReference extends Span {
  name: Piece;
  options: WrittenOption[];
}

const KEY_AHEAD = `(?=(?:${OPTION_KEYS.join("|")})\\s*:)`;
/** Starting again from each of a long run's spaces would find nothing new, and take seconds. */
const FIRST_SPACE = "(?<!\\s)\\s";
const NAME_END = new RegExp(`\\||(?:;|${FIRST_SPACE})\\s*${KEY_AHEAD}`, "g");
const OPTION_END = new RegExp(`&#?\\w+;|;|(?:\\||${FIRST_SPACE})\\s*${KEY_AHEAD}`, "g");
const QUOTED = /^(?:"[^"]*"|'[^']*')/;
const BRACKETED = /^(?:Related|Same)\s*\[.*?\](?=\s*(?:;|$))/is;
const CLOSING_BRACKET = /\]\s*(?:;|$)/g;

export function trimmed(text: string, from: number): Piece {
  const start = from + text.length - text.trimStart().length;
  return { text: text.trim(), from: start, to: start + text.trim().length };
}

/** `isName` lets a real name keep what looks like the start of options, as in "Base year: emissions". */
export function splitReference(token: Token, isName: (text: string) => boolean = () => false): WrittenReference {
  const inside = token.text.slice(2, token.unclosed ? undefined : -2);
  const start = token.from + 2;
  const cuts = [...inside.matchAll(NAME_END)].slice(0, 20).map((match) => match.index);
  cuts.push(inside.length);
  const cut = (cuts.length > 1 && cuts.findLast((at) => isName(inside.slice(0, at)))) || cuts[0];
  const rest = inside.slice(cut).replace(/^\s*[|;]/, (mark) => " ".repeat(mark.length));
  return {
    from: token.from,
    to: token.to,
    name: trimmed(inside.slice(0, cut), start),
    options: split(rest, start + cut),
  };
}

function split(text: string, start: number): WrittenOption[] {
  const options: WrittenOption[] = [];
  // Beyond this, each "Same[" would search the whole rest of the text in vain.
  const lastClosing = [...text.matchAll(CLOSING_BRACKET)].at(-1)?.index ?? -1;
  let at = 0;
  while (at < text.length) {
    at += /^[\s;|]*/.exec(text.slice(at))?.[0].length ?? 0;
    if (at === text.length) break;
    const head = /^([\p{L}_](?:[\p{L}_ -]*[\p{L}_-])?)\s*:\s*/u.exec(text.slice(at, at + 200));
    const valueStart = at + (head?.[0].length ?? 0);
    const end = valueStart + valueLength(text.slice(valueStart), valueStart < lastClosing);
    const value = trimmed(text.slice(valueStart, end), start + valueStart);
    options.push({ from: start + at, to: value.to, key: head ? trimmed(head[1], start + at) : undefined, value });
    at = Math.max(end, at + 1);
  }
  return options;
}

/** Of the value that `text` starts with. */
function valueLength(text: string, hasClosingBracket: boolean): number {
  const enclosed = QUOTED.exec(text) ?? (hasClosingBracket ? BRACKETED.exec(text) : null);
  OPTION_END.lastIndex = enclosed?.[0].length ?? 0;
  for (let match = OPTION_END.exec(text); match; match = OPTION_END.exec(text)) {
    if (!match[0].startsWith("&")) return match.index;
  }
  return text.length;
}

/** The text inside one pair of quotes, or undefined if there are none. */
export function unquoted(text: string): string | undefined {
  return /^(["'])(.*)\1$/s.exec(text)?.[2];
}

/** A name as it can stand in a reference. Names equal their HTML entities, so those escape what would end one. */
export function writtenName(name: string): string {
  return name.replace(/[{}]|(?<=\|)\||(?<=&)&/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The same for an option's value, where more characters would end it. */
export function writtenOptionName(name: string): string {
  const ends = new RegExp(`[{};|<>=\\]"]|&(?=&)| ${KEY_AHEAD}`, "g");
  return name.replace(ends, (character) => `&#${character.charCodeAt(0)};`);
}
