import { BUILT_IN_NAMES } from "../syntax/built-in-names";
import { between, type Patch, patch, warning } from "../syntax/diagnostic";
import { isWord, startsLine } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const isPart = (token: Token | undefined): boolean =>
  /^(?:name|number|keyword)$/.test(token?.kind ?? "") || (isWord(token, "-") && !token?.spaced);

function joined(words: string[]): string {
  const [first, ...rest] = words.filter((word) => word !== "-").map((word) => word.replaceAll(".", "_"));
  const start = /^.\p{Ll}*$/u.test(first) ? first.toLowerCase() : first;
  return start + rest.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

/** `Women share = a / b`, which calls `Women`. The fix renames every use. */
export const nameWithSpace: TokenCheck = ({ tokens, text }) => {
  const isSet = (name: string): boolean =>
    tokens.some((token, at) => isWord(token, name) && isWord(tokens[at + 1], "=") && !isPart(tokens[at - 1]));
  const names = tokens.flatMap((token, first) => {
    if (token.kind !== "name" || !startsLine(tokens, first) || BUILT_IN_NAMES.has(token.text)) return [];
    let end = first + 1;
    while (isPart(tokens[end])) end++;
    const words = tokens.slice(first, end).map((word) => word.text);
    const isStatement =
      /^(?:var|let|const|else|elif|elseif|elsif|if|return)$/i.test(words[0]) ||
      words.some((word) => /^(?:if|unless|while|when|then)$/i.test(word));
    const isUpdate = isWord(tokens[end - 1], "or", "and");
    const isCall = isSet(words[0]) && tokens.some((word) => isWord(word, "->", "=>"));
    return words.length > 1 && isWord(tokens[end], "=") && !isStatement && !isUpdate && !isCall
      ? [{ first, words }]
      : [];
  });
  const standsAt = (words: string[], at: number): boolean =>
    words.every((word, step) => isWord(tokens[at + step], word));
  return names.map(({ first, words }) => {
    let meant = joined(words);
    while (tokens.some((token) => token.text === meant)) meant += "2";
    const patches: Patch[] = [];
    for (let at = 0; at < tokens.length; at++) {
      if (!standsAt(words, at) || names.some((other) => other.words.length > words.length && standsAt(other.words, at)))
        continue;
      patches.push(patch(between(tokens[at], tokens[at + words.length - 1]), meant));
      at += words.length - 1;
    }
    const span = between(tokens[first], tokens[first + words.length - 1]);
    const message = `A name is one word, without a space or a hyphen, so "${text.slice(span.from, span.to)}" names nothing. Write ${meant}.`;
    return { ...warning(span, message, { label: `Rename it to ${meant}`, patches }), explains: patches };
  });
};
