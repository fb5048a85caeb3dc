import { replaceWith, warning } from "../syntax/diagnostic";
import { definedNames, isWord, seek, startsLine } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

const WORDS = new Map(
  Object.entries({
    else: "else",
    elseif: "else if",
    elsif: "else if",
    elif: "else if",
    unless: "unless",
    return: "return",
  }),
);

/** `IF a THEN b ELSE c`, `elif`, and `TRUE` without parentheses */
export const foreignKeyword: TokenCheck = ({ tokens }) => {
  const defined = definedNames(tokens);
  return tokens.flatMap((token, index) => {
    if (token.kind !== "name" || defined.has(token.text)) return [];
    const word = token.text.toLowerCase();
    const next = tokens[index + 1];
    let meant = WORDS.get(word);
    if (word === "if" && next?.spaced) {
      const end = seek(tokens, index + 1, 1, ({ text }) => /^then$|^,$/i.test(text));
      const opensBlock = startsLine(tokens, index) && tokens[end]?.kind === "newline" && tokens[end + 1]?.spaced;
      if (opensBlock || /^then$/i.test(tokens[end]?.text ?? "")) meant = "if";
    }
    if ((token.text === "TRUE" || token.text === "FALSE") && !isWord(next, "(")) meant = word;
    return meant
      ? [warning(token, `CoffeeScript writes ${meant} where you have ${token.text}.`, replaceWith(token, meant))]
      : [];
  });
};
