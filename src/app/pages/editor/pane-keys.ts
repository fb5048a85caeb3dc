// F6 goes to the next pane, and Shift+F6 to the one before.
import { type RefObject, useEffect } from "react";

/** Each pane, and within it what takes the focus, by preference. */
const PANES: [pane: string, ...targets: string[]][] = [
  [".form-editor", "input", "button"],
  [".code-editor:not([hidden])", ".cm-content"],
  [".problems", "button"],
  [".sample", "input", "button:enabled"],
  [".results", "[role=grid]", "[role=tab][aria-selected=true]"],
  [".help", "[role=tab][aria-selected=true]"],
];

export function usePaneKeys(container: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "F6" || document.querySelector("[role=dialog]")) return;
      event.preventDefault();
      const stops = PANES.flatMap(([selector, ...targets]) => {
        const pane = container.current?.querySelector(selector);
        const target = targets.map((inner) => pane?.querySelector<HTMLElement>(inner)).find(Boolean);
        return pane && target ? { pane, target } : [];
      });
      const at = stops.findIndex(({ pane }) => pane.contains(document.activeElement));
      stops.at(event.shiftKey ? Math.max(0, at) - 1 : (at + 1) % stops.length)?.target.focus();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [container]);
}
