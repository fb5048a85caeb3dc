import { between, patch, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `2(a + b)`, `2a`, `2 x 3` */
export const missingTimes: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    const third = tokens[index + 2];
    if (token.kind !== "number" || !next) return [];
    const isCross = isWord(next, "x", "X") && next.spaced && ["number", "name", "reference"].includes(third?.kind);
    if (!isCross && !isWord(next, "(") && next.kind !== "reference" && (next.kind !== "name" || next.spaced)) return [];
    const gap = { from: token.to, to: (isCross ? third : next).from };
    return [
      warning(between(token, next), "Multiplication is written with *.", {
        label: "Multiply with *",
        patches: [patch(gap, " * ")],
      }),
    ];
  });
