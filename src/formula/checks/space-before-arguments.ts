import { between, patch, warning } from "../syntax/diagnostic";
import { isImplicitCall, isWord, partner, seek } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `ROUND (a, 2)` */
export const spaceBeforeArguments: TokenCheck = ({ tokens }) =>
  tokens.flatMap((name, index) => {
    const open = tokens[index + 1];
    if (!isWord(open, "(") || !isImplicitCall(tokens, index)) return [];
    const stop = seek(tokens, index + 2, 1, (token, at) => isWord(token, ",", "for") || isImplicitCall(tokens, at));
    if (!isWord(tokens[stop], ",") || isWord(tokens[partner(tokens, index + 1) + 1], "->", "=>")) return [];
    const fix = { label: "Remove the space", patches: [patch({ from: name.to, to: open.from }, "")] };
    return [warning(between(name, open), `Write ${name.text}( without a space before the parenthesis.`, fix)];
  });
