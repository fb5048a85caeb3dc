import { type ReactNode, useEffect, useState } from "react";
import { useTab } from "../../state/tab";
import { Loading } from "../../ui/states";

const PATIENCE_MILLISECONDS = 3000;

/** The first wait of a tab. The tab that holds the data may be busy, or a phone may have put it to sleep. */
export function WaitingForStore(): ReactNode {
  const [isHeldUp, setHeldUp] = useState(false);
  useEffect(() => {
    const timer = setInterval(() => setHeldUp(!useTab.getState().tab?.isLeading), PATIENCE_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  return (
    <Loading>
      {isHeldUp
        ? "Waiting for another tab of Formula Lab, which holds the data. If this stays, work in that tab, or close it."
        : "Loading…"}
    </Loading>
  );
}
