import { between, insertAt, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `{Designer+Title}`, `{M0}` */
export const singleBraces: TokenCheck = ({ tokens, text }) =>
  tokens.flatMap((token) => {
    const written =
      isWord(token, "{") &&
      /^\{(?:M\d+|\p{L}[^{}:+\n]*\+[^{}\n]+)\}(?!\})/u.exec(text.slice(token.from, token.from + 600))?.[0];
    if (!written || (/^\{M\d+\}$/.test(written) && text.includes(`${written.slice(1, -1)} =`))) return [];
    const to = token.from + written.length;
    const fix = { label: "Double the braces", patches: [insertAt(token.from, "{"), insertAt(to, "}")] };
    return warning(
      between(token, { from: to, to }),
      "A metric stands in double braces, as in {{Designer+Title}}.",
      fix,
    );
  });
