// Splits a formula into tokens. CoffeeScript's own lexer can't serve: it knows no references, and it stops at the
// first fault, while highlighting, completion and most checks are needed most when the text is broken.
import type { Span } from "./diagnostic";
import { regexEnds } from "./regex-ends";

export type TokenKind =
  | "reference"
  | "name"
  | "keyword"
  | "property"
  | "number"
  | "string"
  | "regex"
  | "comment"
  | "javascript"
  | "operator"
  | "newline"
  | "odd";

export interface Token extends Span {
  kind: TokenKind;
  text: string;
  /** White space stands before it. */
  spaced: boolean;
  /** A reference, string or comment that never ends. */
  unclosed?: boolean;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `and break by catch class continue debugger delete do else export extends finally for if import in instanceof is
  isnt loop new not of or return switch then throw try typeof unless until when while yield await
  true false yes no on off null undefined this super Infinity NaN`.split(/\s+/),
);
export const VALUE_KEYWORDS: ReadonlySet<string> = new Set(
  "true false yes no on off null undefined this super Infinity NaN".split(" "),
);

const NAME = /(?:[$_\p{L}])[$_\p{L}\p{M}\p{Nd}]*/uy;
const NUMBER = /0[box][\da-f_]+n?|\d[\d_]*n|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const OPERATOR =
  /[=!]==|=[<>!](?!=)|<>|->|>>>=?|(?:<<|>>|\*\*|\/\/|%%|&&|\|\|)=?|[-+*/%<>&|^!?=]=|\+\+|--|\.\.\.?|\??::|\?\.|[ -~]/y;
const REGEX_FLAGS = /\w*/y;
const SPACE = /(?:[^\S\n]|\\[^\S\n]*\n)+/y;
/** As in CoffeeScript, it also ends at the line and paragraph separators, U+2028 and U+2029. */
const LINE_COMMENT = /#.*/y;
const BLOCK_REGEX_COMMENT = /\s+#(?!\{).*|\s+/y;
const DOTS: ReadonlySet<string> = new Set([".", "?.", "?::"]);
const QUOTES = ['"""', "'''", '"', "'", "///", "```", "`"];
/** Deeper interpolations are read as plain text, which bounds the recursion. */
const MAX_NESTING = 50;

/** True for a token that can end a value, so that an operator after it is a binary one. */
export function endsValue(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === "keyword") return VALUE_KEYWORDS.has(token.text);
  if (token.kind === "operator") return [")", "]", "}"].includes(token.text);
  if (token.kind === "string") return !token.text.endsWith("#{");
  return token.kind !== "newline" && token.kind !== "comment" && token.kind !== "odd";
}

export function startsValue(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === "operator") return ["(", "[", "{"].includes(token.text);
  if (token.kind === "string") return !token.text.startsWith("}");
  return endsValue(token);
}

export function tokenize(text: string): Token[] {
  return new Scanner(text).scan();
}

class Scanner {
  private readonly tokens: Token[] = [];
  private position = 0;
  private spaced = false;
  /** The last token that is no comment. */
  private previous?: Token;
  /** The last token that is neither a comment nor a line break. */
  private lastCode?: Token;
  /** A space follows the previous token. A backslash that continues a line is none, and a comment takes its spaces along. */
  private isApart = false;
  /** A dot's property may stand on the next line. */
  private expectsProperty = false;
  private regexEnds?: Int32Array;
  /** By the end of what may be a regex: where the reference starts that is still open there, or -1. */
  private readonly openReferences = new Map<number, number>();

  constructor(private readonly text: string) {}

  scan(): Token[] {
    this.code(0);
    return this.tokens;
  }

  /** Reads to the end, or in an interpolation up to its closing brace. */
  private code(nesting: number): void {
    const { text } = this;
    let braces = 0;
    while (this.position < text.length) {
      const space = this.endOf(SPACE);
      if (space) {
        this.isApart ||= text[this.position] !== "\\" && !this.tokens.at(-1)?.text.startsWith("###");
        this.position = space;
        this.spaced = true;
        continue;
      }
      const character = text[this.position];
      const quote = QUOTES.find((mark) => text.startsWith(mark, this.position));
      if (character === "\n") this.push("newline", this.position + 1);
      else if (character === "#") this.comment();
      else if (text.startsWith("{{", this.position)) this.reference();
      else if (quote) this.quoted(quote, nesting);
      else if (character === "}" && nesting > 0 && braces === 0) return;
      else {
        if (character === "{") braces++;
        if (character === "}") braces--;
        this.plain();
      }
    }
  }

  private plain(): void {
    const { previous } = this;
    const name = this.endOf(NAME);
    if (name) {
      const isProperty = this.expectsProperty || previous?.text === "::" || (previous?.text === "@" && !this.isApart);
      this.push(
        isProperty ? "property" : KEYWORDS.has(this.text.slice(this.position, name)) ? "keyword" : "name",
        name,
      );
      return;
    }
    const number = this.endOf(NUMBER);
    const regex = this.regexEnd(previous);
    const operator = this.endOf(OPERATOR);
    if (number) this.push("number", number);
    else if (regex) this.push("regex", regex);
    else if (operator) this.push("operator", operator);
    else this.push("odd", this.position + String.fromCodePoint(this.text.codePointAt(this.position) ?? 0).length);
  }

  private regexEnd(previous: Token | undefined): number {
    const { text, position } = this;
    if (text[position] !== "/" || ["*", "/"].includes(text[position + 1])) return 0;
    this.regexEnds ??= regexEnds(text);
    const end = this.regexEnds[position + 1];
    return end && this.isRegex(previous, end) ? this.endOf(REGEX_FLAGS, end) : 0;
  }

  /** CoffeeScript's rule: after a value, a slash divides unless it is spaced like an argument, as in `f /a/`. */
  private isRegex(previous: Token | undefined, end: number): boolean {
    if (!previous || previous.kind === "javascript") return true;
    const isSign = (...signs: string[]): boolean => previous.kind !== "string" && signs.includes(previous.text);
    const callable =
      ["name", "property", "reference"].includes(previous.kind) ||
      isSign(")", "]", "@", "this", "super") ||
      (isSign("?") && (!previous.spaced || this.tokens.at(-2)?.kind === "newline"));
    if (!callable && !endsValue(previous) && !isSign("++", "--", "::")) return true;
    const isSpacedLikeArgument = this.isApart && !/^\/=?\s/.test(this.text.slice(this.position, end));
    return callable && isSpacedLikeArgument && !this.endsInsideReference(end);
  }

  private endsInsideReference(end: number): boolean {
    let open = this.openReferences.get(end);
    if (open === undefined) {
      const body = this.text.slice(this.position, end);
      const last = body.lastIndexOf("{{");
      open = last > body.lastIndexOf("}}") ? this.position + last : -1;
      this.openReferences.set(end, open);
    }
    return open > this.position;
  }

  private comment(): void {
    const { text, position } = this;
    if (text.startsWith("###", position) && text[position + 3] !== "#") {
      const close = text.indexOf("###", position + 4);
      this.push("comment", close < 0 ? text.length : close + 3, close < 0);
    } else this.push("comment", this.endOf(LINE_COMMENT));
    // A comment takes the line breaks before it along, so what follows it on its line goes on with the code above.
    this.previous = this.lastCode;
  }

  private reference(): void {
    const { text, position } = this;
    if (text[position + 2] === "{") {
      this.push("operator", position + 1);
      return;
    }
    let depth = 0;
    let firstClose = 0;
    for (let at = position + 2; at < text.length && !text.startsWith("{{", at); at++) {
      if (text.startsWith("}}", at)) {
        firstClose ||= at + 2;
        if (depth === 0) {
          this.push("reference", at + 2);
          return;
        }
      }
      if (text[at] === "{") depth++;
      else if (text[at] === "}") depth = Math.max(0, depth - 1);
    }
    if (firstClose) this.push("reference", firstClose);
    else this.push("reference", position + 2 + text.slice(position + 2).search(/\n|\{\{|$/), true);
  }

  /** A string, block regex or piece of JavaScript. The text around each `#{…}` is a token of its own. */
  private quoted(quote: string, nesting: number): void {
    const { text } = this;
    const kind = quote === "///" ? "regex" : quote[0] === "`" ? "javascript" : "string";
    const interpolates = (quote[0] === '"' || kind === "regex") && nesting < MAX_NESTING;
    let at = this.position + quote.length;
    while (at < text.length) {
      if (text.startsWith(quote, at)) {
        at += quote.length;
        while (kind === "regex" && /\w/.test(text[at] ?? "")) at++;
        this.push(kind, at);
        return;
      }
      if (interpolates && text.startsWith("#{", at)) {
        this.push("string", at + 2);
        this.code(nesting + 1);
        at = this.position + 1;
      } else at = (kind === "regex" && this.endOf(BLOCK_REGEX_COMMENT, at)) || at + (text[at] === "\\" ? 2 : 1);
    }
    if (this.position < text.length) this.push(kind, text.length, true);
  }

  private endOf(pattern: RegExp, from = this.position): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private push(kind: TokenKind, to: number, unclosed = false): void {
    const { position: from, spaced } = this;
    const token = { kind, from, to, text: this.text.slice(from, to), spaced, ...(unclosed && { unclosed }) };
    this.tokens.push(token);
    if (kind !== "comment") this.previous = token;
    this.isApart = false;
    if (kind !== "comment" && kind !== "newline") {
      this.lastCode = token;
      this.expectsProperty = kind === "operator" && DOTS.has(token.text);
    }
    this.position = to;
    this.spaced = false;
  }
}
