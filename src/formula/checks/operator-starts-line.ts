import { insertAt, patch, warning } from "../syntax/diagnostic";
import { isWord, seek, startsLine } from "../syntax/token-walk";
import { endsValue } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const BLOCK_WORDS = ["if", "unless", "when", "for", "while", "until", "switch", "return", "else", "catch"];

/** `a`, then `+ b` on the next line */
export const operatorStartsLine: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    if (!isWord(token, "+", "-", "*", "/", "and", "or", "&&", "||") || !startsLine(tokens, index)) return [];
    let last = index - 1;
    while (tokens[last]?.kind === "newline") last--;
    const next = tokens[index + 1];
    if (!endsValue(tokens[last]) || !next) return [];
    if (token.text === "-" || token.text === "+") {
      // A sign can rightly start a branch, an item of a list, or the result after an assignment.
      const stop = seek(tokens, last, -1, (word) => isWord(word, ...BLOCK_WORDS));
      const tight = token.text === "-" && !next.spaced;
      if (isWord(tokens[stop], ...BLOCK_WORDS) || (tight && hasEffect(last))) return [];
    }
    const message = `A line that starts with ${token.text} does not continue the line above, whose value is lost. End that line with ${token.text} instead.`;
    const patches = [insertAt(tokens[last].to, ` ${token.text}`), patch({ from: token.from, to: next.from }, "")];
    return [warning(token, message, { label: `Move ${token.text} to the line above`, patches })];

    function hasEffect(end: number): boolean {
      let at = seek(tokens, end, -1, (word) => /^[-+*/?]?=$/.test(word.text) || word.kind === "property");
      if (tokens[at] && tokens[at].kind !== "newline") return true;
      const column = (first: number): number => tokens[first].from - (tokens[first - 1]?.to ?? 0);
      if (column(at + 1) !== column(index)) return column(at + 1) > column(index);
      while (tokens[at]?.kind === "newline") at = seek(tokens, at - 1, -1);
      return isWord(tokens[at], "[", "(");
    }
  });
