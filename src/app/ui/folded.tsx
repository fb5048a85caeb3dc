import { type ReactNode, useState } from "react";

/** Its content is made only once it is opened, so that a long list of these stays light. */
export function Folded({
  summary,
  isOpen: startsOpen = false,
  children,
}: {
  summary: ReactNode;
  isOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="breaks">{summary}</summary>
      {isOpen && children}
    </details>
  );
}
