// The line between the formula and the results. Its place is remembered in this browser.
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";

const KEY = "formula-lab.split";
const USUAL = 50;
const LEAST = 25;
const MOST = 85;
const STEPS: Record<string, number | undefined> = { ArrowUp: -5, ArrowDown: 5, Home: -100, End: 100 };

const limited = (share: number): number => Math.round(Math.max(LEAST, Math.min(MOST, share)));

function remembered(): number {
  try {
    return limited(Number(localStorage.getItem(KEY)) || USUAL);
  } catch {
    return USUAL;
  }
}

/** The formula's part of the height, in percent. */
export function useSplit(): [number, (share: number) => void] {
  const [split, setSplit] = useState(remembered);
  const move = (share: number): void => {
    setSplit(limited(share));
    try {
      localStorage.setItem(KEY, String(limited(share)));
    } catch {
      // It then holds until the page is left.
    }
  };
  return [split, move];
}

export function Splitter({ split, onMove }: { split: number; onMove: (share: number) => void }): ReactNode {
  const drag = ({ currentTarget: line, pointerId, clientY }: PointerEvent<HTMLElement>): void => {
    const panes = line.parentElement?.getBoundingClientRect();
    if (panes && line.hasPointerCapture(pointerId)) onMove(((clientY - panes.top) / panes.height) * 100);
  };
  const step = (event: KeyboardEvent): void => {
    const by = STEPS[event.key];
    if (!by) return;
    event.preventDefault();
    onMove(split + by);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a rule can't be focused or moved
    <div
      className="splitter"
      role="separator"
      aria-label="Height of the code"
      aria-valuenow={split}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      tabIndex={0}
      title="Drag it, or use the arrow keys. A double click puts it back."
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={step}
      onDoubleClick={() => onMove(USUAL)}
    />
  );
}
