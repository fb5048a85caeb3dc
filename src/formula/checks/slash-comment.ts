import { BUILT_IN_NAMES } from "../syntax/built-in-names";
import { lineSpan, patch, replaceWith, warning } from "../syntax/diagnostic";
import { definedNames, isWord } from "../syntax/token-walk";
import { endsValue } from "../syntax/tokens";
import type { TokenCheck } from "./context";

/** `a // note`, and a comment between slashes and stars */
export const slashComment: TokenCheck = ({ tokens, text }) => {
  const defined = definedNames(tokens);
  return tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    const third = tokens[index + 2];
    if (isWord(token, "/") && next?.text.startsWith("*") && !next.spaced) {
      const close = text.indexOf("*/", token.from + 2);
      const patches = [token.from, close].map((from) => patch({ from, to: from + 2 }, "###"));
      return [
        warning(
          token,
          "A comment over several lines stands between ### and ###.",
          close < 0 ? undefined : { label: "Change to ###", patches },
        ),
      ];
    }
    if (!isWord(token, "//")) return [];
    const isValue = next?.kind !== "name" || defined.has(next.text) || BUILT_IN_NAMES.has(next.text);
    const isProse = next?.kind === "keyword" || (third?.kind === "name" && !BUILT_IN_NAMES.has(next.text));
    if (endsValue(tokens[index - 1]) && next && isValue && !isProse) return [];
    const span = { from: token.from, to: lineSpan(text, token.from).to };
    const explains = [{ from: token.to, to: span.to }];
    return {
      ...warning(span, "// divides and rounds down. A comment starts with #.", replaceWith(token, "#")),
      explains,
    };
  });
};
