// Reads a formula's tokens against the few shapes that have a form. It needs no compiler, so the page can use it.
import type { Span } from "../syntax/diagnostic";
import { splitReference, type WrittenReference } from "../syntax/reference-syntax";
import { type Token, tokenize } from "../syntax/tokens";

/** A number as it stands in the text, with its sign. */
export interface Literal extends Span {
  value: number;
}

export interface Placed extends Token {
  /** For the first token of a line: the white space before it. */
  indent?: string;
}

export type IsName = (text: string) => boolean;

const PLAIN_NUMBER = /^(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/;

export function codeTokens(text: string): Placed[] {
  let lineStart: number | undefined = 0;
  return tokenize(text).flatMap((token): Placed[] => {
    if (token.kind === "newline") lineStart = token.to;
    // Code can go on after a block comment, so one of those among the code leaves the text without a form.
    if (token.kind === "newline" || (token.kind === "comment" && !/^###(?!#)/.test(token.text))) return [];
    const indent = lineStart === undefined ? undefined : text.slice(lineStart, token.from);
    lineStart = undefined;
    return token.kind === "comment" && /^(?:\n|$)/.test(text.slice(token.to, token.to + 1)) && indent === ""
      ? []
      : [{ ...token, indent }];
  });
}

/** Each method takes what it names if that comes next on the same line, and otherwise nothing. */
export class Cursor {
  private at = 0;
  private mayBreak = false;

  constructor(
    private readonly tokens: Placed[],
    private readonly isName?: IsName,
  ) {}

  get next(): Placed | undefined {
    return this.tokens[this.at];
  }

  /** Where the last token that was taken ends. */
  get end(): number {
    return this.tokens[this.at - 1].to;
  }

  /** Lets the next token start a line. */
  orBelow(): this {
    this.mayBreak = true;
    return this;
  }

  /** Whether a statement of its own starts here. */
  atMargin(): boolean {
    return this.orBelow().next?.indent === "";
  }

  take(...texts: string[]): Placed | undefined {
    return this.takeIf(({ text }) => texts.includes(text));
  }

  takeIf(test: (token: Placed) => boolean): Placed | undefined {
    const { next, mayBreak } = this;
    if (!next || next.unclosed || (next.indent !== undefined && !mayBreak) || !test(next)) return undefined;
    this.mayBreak = false;
    this.at++;
    return next;
  }

  reference(): WrittenReference | undefined {
    const token = this.takeIf(({ kind }) => kind === "reference");
    return token && splitReference(token, this.isName);
  }

  number(): Literal | undefined {
    const minus = this.take("-");
    const digits = this.takeIf(({ text, spaced }) => PLAIN_NUMBER.test(text) && !(minus && spaced));
    const value = digits && Number(digits.text);
    if (!digits || !Number.isFinite(value)) return undefined;
    return { from: (minus ?? digits).from, to: digits.to, value: Number(value) * (minus ? -1 : 1) + 0 };
  }

  /** Takes a pattern in which N is any number, and gives those. Spaces can change a meaning, so they must agree. */
  match(pattern: string): Literal[] | undefined {
    const { at, mayBreak } = this;
    const numbers: Literal[] = [];
    const fits = tokenize(pattern).every(({ text, spaced }, index) => {
      if ((index || spaced) && this.next?.spaced !== spaced) return false;
      const number = text === "N" && this.number();
      return text === "N" ? number && numbers.push(number) : this.take(text);
    });
    if (!fits) Object.assign(this, { at, mayBreak });
    return fits ? numbers : undefined;
  }

  /** Items with commas or line breaks between them, as long as those that start a line are indented alike. */
  list<Item>(item: () => Item | undefined, closers: string[]): Item[] | undefined {
    const items: Item[] = [];
    const indent = this.next?.indent;
    if (indent === "") return undefined;
    for (;;) {
      const own = this.orBelow().next?.indent;
      const read = own === undefined || own === indent ? item() : undefined;
      if (!read) return undefined;
      items.push(read);
      const comma = this.take(",");
      const { next } = this;
      if (!next || closers.includes(next.text)) return comma && !next ? undefined : items;
      if (!comma && next.indent === undefined) return undefined;
    }
  }

  /** These brackets, and then the end of the text. */
  closes(closers: string[]): boolean {
    return closers.every((closer) => !this.next?.indent && this.orBelow().take(closer)) && !this.next;
  }
}
