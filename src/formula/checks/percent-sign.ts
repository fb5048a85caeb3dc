import { between, replaceWith, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import { startsValue } from "../syntax/tokens";
import type { TokenCheck } from "./context";

/** `10%` */
export const percentSign: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    const sign = tokens[index + 1];
    const next = tokens[index + 2];
    if (token.kind !== "number" || !isWord(sign, "%") || startsValue(next)) return [];
    if (sign.spaced && isWord(next, "-", "+") && !tokens[index + 3]?.spaced) return [];
    const span = between(token, sign);
    const meant = String(Number((Number(token.text) / 100).toPrecision(15)));
    const message = `% gives the remainder of a division, not a percentage. Write ${meant}, or just ${token.text} to compare with a metric in %.`;
    return [warning(span, message, replaceWith(span, meant))];
  });
