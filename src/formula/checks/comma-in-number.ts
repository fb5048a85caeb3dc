import { between, replaceWith, warning } from "../syntax/diagnostic";
import { isImplicitCall, isWord, seek } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `1,000` and `0,5`. Among arguments or items, `1,500` may well be two numbers. */
export const commaInNumber: TokenCheck = ({ tokens }) => {
  const continues = (index: number): boolean =>
    /^\d+$/.test(tokens[index]?.text ?? "") &&
    isWord(tokens[index + 1], ",") &&
    !tokens[index + 1].spaced &&
    tokens[index + 2]?.kind === "number" &&
    !tokens[index + 2].spaced;
  return tokens.flatMap((token, index) => {
    if (!continues(index) || continues(index - 2)) return [];
    const groups: string[] = [];
    let last = index;
    for (; continues(last); last += 2) groups.push(tokens[last + 2].text);
    const opener = seek(
      tokens,
      index - 1,
      -1,
      (word, at) => isWord(word, "when", "then", "else") || isImplicitCall(tokens, at),
    );
    const isCall =
      isWord(tokens[opener], "(") && ["name", "property"].includes(tokens[opener - 1]?.kind) && !tokens[opener].spaced;
    const inList =
      isCall || isWord(tokens[opener], "[", "{", "when") || ["name", "property"].includes(tokens[opener]?.kind);
    if (inList && !groups.some((group) => /^0\d/.test(group))) return [];
    const thousands = token.text !== "0" && groups.every((group) => /^\d{3}(?:\.\d+)?$/.test(group));
    const span = between(token, tokens[last]);
    const meant = [token.text, ...groups].join(thousands ? "" : ".");
    const message =
      "A comma separates two values. Write numbers without thousands separators, and with a point for decimals.";
    return [warning(span, message, thousands || groups.length === 1 ? replaceWith(span, meant) : undefined)];
  });
};
