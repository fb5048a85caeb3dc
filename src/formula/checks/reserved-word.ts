import { patch, warning } from "../syntax/diagnostic";
import { isWord, startsLine } from "../syntax/token-walk";
import { KEYWORDS, VALUE_KEYWORDS } from "../syntax/tokens";
import type { TokenCheck } from "./context";

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...KEYWORDS,
  ...`case default function var void with const let enum native implements interface package private protected public
  static arguments eval`.split(/\s+/),
]);

/** `public = …`, and `var x = …` */
export const reservedWord: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    if (!RESERVED_WORDS.has(token.text) || !(startsLine(tokens, index) || isWord(tokens[index - 1], ";", "then")))
      return [];
    const next = tokens[index + 1];
    if (isWord(token, "var", "let", "const") && next?.kind === "name") {
      const fix = { label: `Remove ${token.text}`, patches: [patch({ from: token.from, to: next.from }, "")] };
      return [warning(token, `CoffeeScript makes a variable without ${token.text}.`, fix)];
    }
    if (!isWord(next, "=")) return [];
    let name = `${token.text}Value`;
    while (tokens.some(({ text }) => text === name)) name += "2";
    // Where the word also builds statements, only the author knows which uses mean the variable.
    const renamesUses =
      token.kind === "name" ||
      VALUE_KEYWORDS.has(token.text) ||
      isWord(token, "new", "class", "import", "export", "yield");
    const uses = renamesUses ? tokens.slice(index).filter((use) => isWord(use, token.text)) : [token];
    const fix = { label: `Rename it to ${name}`, patches: uses.map((use) => patch(use, name)) };
    return [warning(token, `${token.text} is a reserved word, so it can't name a variable. Choose another name.`, fix)];
  });
