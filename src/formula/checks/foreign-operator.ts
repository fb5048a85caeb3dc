import { between, replaceWith, warning } from "../syntax/diagnostic";
import { definedNames, isWord, partner, standsBetweenValues } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const SIGNS: Record<string, string> = { "=>": ">=", "=<": "<=", "<>": "!=", "=!": "!=", "===": "==", "!==": "!=" };
// biome-ignore lint/suspicious/noThenProperty: a word of the language
const WORDS: Record<string, string> = { and: "and", or: "or", in: "in", is: "is", mod: "%%", then: "then" };

/** `(a, b) => a + b` is a function; `(a + b) => 5` and `a => 5` are not meant as one. */
function isArrow(tokens: Token[], index: number): boolean {
  if (!isWord(tokens[index - 1], ")")) return false;
  const open = partner(tokens, index - 1);
  const isCall = !tokens[open]?.spaced && ["name", "property"].includes(tokens[open - 1]?.kind);
  return (
    !isCall &&
    tokens
      .slice(open + 1, index - 1)
      .every((token) => token.kind === "name" || isWord(token, ",", "[", "]", "{", "}", "..."))
  );
}

/** `a => 5`, `a =< 5`, `a <> b`, `a AND b`, `a > = 5` */
export const foreignOperator: TokenCheck = ({ tokens }) => {
  const defined = definedNames(tokens);
  return tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    if (isWord(token, "<", ">", "!", "=") && isWord(next, "=") && index > 0) {
      const span = between(token, next);
      return [warning(span, `Write ${token.text}= without a space.`, replaceWith(span, `${token.text}=`))];
    }
    if (!standsBetweenValues(tokens, index)) return [];
    const previous = tokens[index - 1];
    let meant: string | undefined;
    if (token.kind === "operator") {
      const isFunction =
        token.text === "=>" && (isArrow(tokens, index) || (previous.kind === "name" && !defined.has(previous.text)));
      meant = isFunction ? undefined : SIGNS[token.text];
    } else if (token.kind === "name" && !defined.has(token.text) && Object.hasOwn(WORDS, token.text.toLowerCase())) {
      // `NOT AND(a, b)` and `IF OR a, b` call the spreadsheet functions.
      const followsFunction = previous.kind === "name" && !defined.has(previous.text);
      meant = followsFunction ? undefined : WORDS[token.text.toLowerCase()];
    }
    if (!meant) return [];
    const insert = token.kind === "name" && !next.spaced ? `${meant} ` : meant;
    return [warning(token, `CoffeeScript writes ${meant} where you have ${token.text}.`, replaceWith(token, insert))];
  });
};
