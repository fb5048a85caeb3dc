import { replaceWith, warning } from "../syntax/diagnostic";
import { isWord, startsLine } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `=a + b` */
export const leadingEquals: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    if (!isWord(token, "=") || !startsLine(tokens, index)) return [];
    const span = { from: token.from, to: tokens[index + 1]?.from ?? token.to };
    return [warning(token, "Unlike in a spreadsheet, a formula does not start with =.", replaceWith(span, ""))];
  });
