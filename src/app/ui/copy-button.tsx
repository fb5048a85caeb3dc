import { type ReactNode, useState } from "react";
import { copyText } from "./clipboard";

export function CopyButton({ text, label, className }: { text: string; label: string; className?: string }): ReactNode {
  const [said, setSaid] = useState<string>();
  const copy = async (): Promise<void> => {
    setSaid((await copyText(text)) ? "Copied" : "Select the text to copy it");
  };
  return (
    <button type="button" className={className} onClick={copy} onBlur={() => setSaid(undefined)} aria-live="polite">
      {said ?? label}
    </button>
  );
}
