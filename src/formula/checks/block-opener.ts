import { patch, warning } from "../syntax/diagnostic";
import { isWord, seek } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `if a then` or `if a:` at the end of a line */
export const blockOpener: TokenCheck = ({ tokens }) =>
  tokens.flatMap((token, index) => {
    if (!isWord(token, "then", ":") || tokens[index + 1]?.kind !== "newline") return [];
    if (!isWord(tokens[seek(tokens, index, -1) + 1], "if", "unless", "else", "when")) return [];
    if (token.text === ":" && tokens[index - 1].text === "else" && !tokens.some((other) => isWord(other, "if", "when")))
      return [];
    const fix = { label: "Remove it", patches: [patch({ from: tokens[index - 1].to, to: token.to }, "")] };
    return warning(token, `An indented block needs no ${token.text === ":" ? "colon" : "then"} before it.`, fix);
  });
