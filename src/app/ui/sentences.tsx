import type { ReactNode } from "react";

export function Sentences({ items }: { items: string[] }): ReactNode {
  return items.length ? (
    <ul className="breaks sentences">
      {items.slice(0, 50).map((item) => (
        <li key={item}>{item}</li>
      ))}
      {items.length > 50 && <li>And {items.length - 50} more.</li>}
    </ul>
  ) : null;
}
