import { between, patch, warning } from "../syntax/diagnostic";
import { OPTION_KEYS } from "../syntax/reference-syntax";
import { isWord } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** `{{M0}} | year: -1` */
export const optionsOutside: TokenCheck = ({ tokens, text }) =>
  tokens.flatMap((token, index) => {
    const bar = tokens[index + 1];
    if (token.kind !== "reference" || !isWord(bar, "|") || !isWord(tokens[index + 2], ...OPTION_KEYS)) return [];
    const ahead = text.slice(bar.from, bar.from + 200);
    // slow-pattern: it reads only 200 characters, and once one option has matched, nothing makes it try again
    const [written, options] = /^\|((?:[ ;]*\w+ *: *[\w.+-]+)+)(?: *\}\})?/.exec(ahead) ?? [];
    const span = written ? { from: token.to - 2, to: bar.from + written.length } : between(bar, tokens[index + 2]);
    const fix = options !== undefined && {
      label: "Move them inside",
      patches: [patch(span, `${token.text.includes("|") ? ";" : " |"} ${options.trim()}}}`)],
    };
    return { ...warning(bar, "Options stand inside the braces, as in {{M0 | year: -1}}.", fix), explains: [span] };
  });
