import { type ReactNode, useState } from "react";

export function CopyButton({ text, label, className }: { text: string; label: string; className?: string }): ReactNode {
  const [said, setSaid] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setSaid("Copied");
    } catch {
      setSaid("Select the text to copy it");
    }
  };
  return (
    <button type="button" className={className} onClick={copy} onBlur={() => setSaid(undefined)} aria-live="polite">
      {said ?? label}
    </button>
  );
}
