import { between, type Patch, patch, warning } from "../syntax/diagnostic";
import { directlyInside, isImplicitCall, isWord, partner } from "../syntax/token-walk";
import { endsValue, type Token } from "../syntax/tokens";
import { comparesWithEquals } from "./assignment-in-condition";
import type { TokenCheck } from "./context";

function isCalled(tokens: Token[], index: number): boolean {
  const token = tokens[index];
  if (!/^(?:if|and|or|switch)$/i.test(token.text) || token.kind === "property" || !isWord(tokens[index + 1], "("))
    return false;
  if (token.text === token.text.toUpperCase() || endsValue(tokens[index - 1])) return false;
  const [first] = directlyInside(
    tokens,
    index + 1,
    (inner, at) => isWord(inner, ",", ";") || isImplicitCall(tokens, at),
  );
  return isWord(tokens[first], ",", ";");
}

/** `if(policy = "Yes", 1, 0)`, where `if` is CoffeeScript's keyword. The fix takes in all that the call holds. */
export const lowerCaseFunction: TokenCheck = ({ tokens }) => {
  let end = -1;
  return tokens.flatMap((token, index) => {
    if (index < end || !isCalled(tokens, index)) return [];
    end = Math.min(tokens.length - 1, partner(tokens, index + 1));
    const patches = tokens.slice(index, end).flatMap((inner, step): Patch[] => {
      const at = index + step;
      if (isCalled(tokens, at)) return [patch({ from: inner.from, to: tokens[at + 1].from }, inner.text.toUpperCase())];
      return comparesWithEquals(tokens, at) ? [patch(inner, "==")] : [];
    });
    const name = token.text.toUpperCase();
    const compares = patches.some(({ insert }) => insert === "==");
    const message = `Spreadsheet functions are written in capitals: ${name}(…).${compares ? " To compare, write ==." : ""}`;
    const fix = { label: `Change to ${name}${compares ? " and ==" : ""}`, patches };
    return { ...warning(between(token, tokens[index + 1]), message, fix), explains: [...patches, tokens[index + 1]] };
  });
};
