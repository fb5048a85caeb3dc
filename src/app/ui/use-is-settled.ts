import { useEffect, useState } from "react";

/** Whether a text that is being typed has stood still for a moment. */
export function useIsSettled(text: string, milliseconds = 350): boolean {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), milliseconds);
    return () => clearTimeout(timer);
  }, [text, milliseconds]);
  return settled === text;
}
