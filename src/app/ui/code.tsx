import type { ReactNode } from "react";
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

/** A formula to read. It loads no editor and no compiler. */
export function Code({ text, label }: { text: string; label: string }): ReactNode {
  const shown = text.trimEnd();
  const pieces: ReactNode[] = [];
  let position = 0;
  for (const token of tokenize(shown)) {
    const name = classOf(token);
    if (!name) continue;
    pieces.push(
      shown.slice(position, token.from),
      <span key={token.from} className={name}>
        {token.text}
      </span>,
    );
    position = token.to;
  }
  return (
    <TextBox label={label}>
      {pieces}
      {shown.slice(position)}
    </TextBox>
  );
}
