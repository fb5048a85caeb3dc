import { useEffect, useState } from "react";

/** A text that is being typed, once it has stood still for a moment. */
export function useSettled(text: string | undefined, milliseconds = 350): string | undefined {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), milliseconds);
    return () => clearTimeout(timer);
  }, [text, milliseconds]);
  return settled === text ? settled : undefined;
}
