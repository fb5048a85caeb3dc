import { lineSpan, patch, replaceWith, warning } from "../syntax/diagnostic";
import { codePointName, DIRECTION_MARKS, SEPARATORS } from "../syntax/invisible";
import type { TokenCheck } from "./context";

const MOST_REPORTED = 20;
// slow-pattern: one class of characters, with no repeat
const HIDING = new RegExp(`[${SEPARATORS}${DIRECTION_MARKS}]`, "g");

/** Characters that make the text look other than it runs, also to a reviewer. */
export const hiddenCharacter: TokenCheck = ({ text, tokens }) =>
  [...text.matchAll(HIDING)].slice(0, MOST_REPORTED).flatMap(({ 0: character, index: from }) => {
    const span = { from, to: from + 1 };
    const name = `An invisible character (${codePointName(character)})`;
    if (!SEPARATORS.includes(character))
      return warning(
        span,
        `${name} changes the direction of the text here, so it can look other than it runs.`,
        replaceWith(span, ""),
      );
    const before = tokens.findLast((token) => token.from < from);
    if (before && before.to > from && before.kind !== "javascript") return [];
    const line = lineSpan(text, from);
    const start = Math.max(line.from, before?.to ?? 0);
    const comment = text.slice(start, from);
    if (!comment.includes("#") || !text.slice(span.to, line.to).trim())
      return warning(span, `${name} stands here, which some programs show as a line break.`, replaceWith(span, " "));
    const moved = [
      patch({ from: start, to: span.to }, " "),
      patch({ from: line.to, to: line.to }, ` ${comment.trim()}`),
    ];
    return warning(
      { from, to: line.to },
      `${name} ends the comment here, so what follows looks like a comment, but runs.`,
      { label: "Make it part of the comment", patches: [patch(span, " ")] },
      start > line.from && { label: "Keep it running, before the comment", patches: moved },
    );
  });
