import { between, replaceWith, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `a is not b`, and `a is not in b` */
export const isNot: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    if (!isWord(token, "is", "==")) return [];
    const next = tokens[index + 1];
    const third = tokens[index + 2];
    if (isWord(next, "in") || (isWord(next, "not") && isWord(third, "in"))) {
      const span = between(token, next);
      return [warning(span, `To look in a list, leave out "${token.text}".`, replaceWith(span, next.text))];
    }
    if (!isWord(next, "not")) return [];
    const span = between(token, next);
    const message = `"${token.text} not" compares with the opposite of what follows, so it is almost never true. Write isnt.`;
    return [warning(span, message, replaceWith(span, "isnt"))];
  });
