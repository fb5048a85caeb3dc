import { patch, warning } from "../syntax/diagnostic";
import type { TokenCheck } from "./context";

/** `T.DIST.2T(…)`, where `.2` is a number */
export const twoTails: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    if (token.text !== ".2" || next?.text !== "T" || token.spaced) return [];
    const span = { from: token.from, to: next.to };
    const fix = { label: 'Change to ["2T"]', patches: [patch(span, '["2T"]')] };
    return {
      ...warning(span, 'A part of a name can\'t start with a digit. Write ["2T"] for .2T.', fix),
      explains: [span],
    };
  });
