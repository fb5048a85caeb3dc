import type { ReactNode } from "react";
import { codePointName, INVISIBLE } from "../../formula/syntax/invisible";
import { plainText } from "../../formula/syntax/source";
import { tokenize } from "../../formula/syntax/tokens";
import { classOf } from "./highlight";

/** Text that can be long, in a box that the keyboard can scroll. */
export function TextBox({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="code" aria-label={label} tabIndex={0}>
      <pre>{children}</pre>
    </section>
  );
}

/** Shows each invisible character by its number, in its place. */
function marked(text: string, start: number): ReactNode[] {
  const pieces: ReactNode[] = [];
  let position = 0;
  for (const { 0: character, index } of text.matchAll(INVISIBLE)) {
    pieces.push(
      text.slice(position, index),
      <span key={start + index} className="invisible-mark" title="An invisible character">
        {codePointName(character)}
      </span>,
    );
    position = index + character.length;
  }
  return [...pieces, text.slice(position)];
}

/** A formula to read. It loads no editor and no compiler. */
export function Code({ text, label }: { text: string; label: string }): ReactNode {
  const shown = plainText(text).trimEnd();
  const pieces: ReactNode[] = [];
  let position = 0;
  for (const token of tokenize(shown)) {
    const name = classOf(token);
    if (!name) continue;
    pieces.push(
      marked(shown.slice(position, token.from), position),
      <span key={token.from} className={name}>
        {marked(token.text, token.from)}
      </span>,
    );
    position = token.to;
  }
  return (
    <TextBox label={label}>
      {pieces}
      {marked(shown.slice(position), position)}
    </TextBox>
  );
}
