import { between, insertAt, patch, warning } from "../syntax/diagnostic";
import { isWord, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const BEFORE_CONDITION = ["=", "+=", "-=", "return", ",", ":", "?", "->", "then", "else", ";"];

function spacedWord(tokens: Token[], index: number, word: string): string {
  return `${tokens[index].spaced ? "" : " "}${word}${tokens[index + 1]?.spaced ? "" : " "}`;
}

/** `a > 1 ? 2 : 3` */
export const questionMarkConditional: TokenCheck = ({ tokens }) => {
  const colonOf = (index: number): number => {
    let open = 0;
    const at = seek(tokens, index + 1, 1, (token) => {
      if (isWord(token, "?")) open++;
      return (isWord(token, ":") && open-- === 0) || isWord(token, ",", "then", "else", "and", "or");
    });
    return isWord(tokens[at], ":") && at > index + 1 ? at : -1;
  };
  const patchesFor = (index: number): ReturnType<typeof patch>[] => {
    const colon = colonOf(index);
    if (colon < 0) return [];
    const start = seek(tokens, index - 1, -1, (token) => isWord(token, ...BEFORE_CONDITION)) + 1;
    return [
      insertAt(tokens[start].from, "if "),
      patch(tokens[index], spacedWord(tokens, index, "then")),
      patch(tokens[colon], spacedWord(tokens, colon, "else")),
    ];
  };
  const nextMark = (index: number): number => seek(tokens, index + 1, 1, (token) => isWord(token, "?", ","));

  const handled = new Set<number>();
  return tokens.flatMap((token, index) => {
    if (!isWord(token, "?") || handled.has(index) || colonOf(index) < 0) return [];
    const chain: number[] = [];
    for (let at = index; isWord(tokens[at], "?"); at = nextMark(at)) chain.push(at);
    for (const at of chain) handled.add(at);
    const message =
      "CoffeeScript has no ? : choice, so this never gives the values that you list. Write if … then … else ….";
    const fix = { label: "Change to if … then … else", patches: chain.flatMap(patchesFor) };
    return [warning(between(token, tokens[colonOf(index)]), message, fix)];
  });
};
