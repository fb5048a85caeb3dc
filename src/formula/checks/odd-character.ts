import { type Diagnostic, lineSpan, patch, replaceWith, warning } from "../syntax/diagnostic";
import type { TokenCheck } from "./context";

const PLAIN: [RegExp, string][] = [
  [/[“”„‟«»＂]/, '"'],
  [/[‘’‚´]/, "'"],
  [/[−–—‐‑]/, "-"],
  [/[×·∗⋅]/, "*"],
  [/[÷∕⁄]/, "/"],
  [/≥/, ">="],
  [/≤/, "<="],
  [/≠/, "!="],
  [/…/, ".."],
  [/²/, " ** 2"],
  [/³/, " ** 3"],
  [/\p{Cf}/u, ""],
];

function plainFor(character: string): string | undefined {
  const narrow = /[！-～]/.test(character) ? character.normalize("NFKC") : undefined;
  return PLAIN.find(([pattern]) => pattern.test(character))?.[1] ?? narrow;
}

/** `“Yes”`, `−`, `×`, a zero-width space: what a word processor leaves in pasted text */
export const oddCharacter: TokenCheck = ({ tokens, text }) => {
  const found: Diagnostic[] = [];
  for (const token of tokens) {
    const plain = token.kind === "odd" ? plainFor(token.text) : undefined;
    if (plain === undefined || token.from < (found.at(-1)?.to ?? 0)) continue;
    if (plain === '"' || plain === "'") {
      const rest = text.slice(token.to, lineSpan(text, token.from).to);
      const close = rest.search(plain === '"' ? /["“”„‟«»＂]/ : /['‘’‚´]/);
      const span = { from: token.from, to: token.to + close + 1 };
      const patches = [token.from, ...(close < 0 ? [] : [span.to - 1])].map((from) =>
        patch({ from, to: from + 1 }, plain),
      );
      found.push(
        warning(span, `Curly quotes don't mark text. Use plain ${plain} quotes.`, {
          label: "Use plain quotes",
          patches,
        }),
      );
    } else {
      const message = plain
        ? `${token.text} is read as part of a name. Write ${plain.trim()}.`
        : "An invisible character stands here, and is read as part of a name.";
      found.push(warning(token, message, replaceWith(token, plain)));
    }
  }
  return found;
};
