// The two waits that only the browser's store has.
import { useIsFetching } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { useTab } from "../../state/tab";
import { Loading } from "../../ui/states";
import { ServerProgress } from "../changes/server-progress";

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

/** A view can't load while a change is being worked out, perhaps one from another tab. This says which, with Stop. */
export function WaitingForWork(): ReactNode {
  const isLoading =
    useIsFetching({ predicate: ({ state, meta }) => state.data === undefined && !meta?.isCalculation }) > 0;
  const [isHeldUp, setHeldUp] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setHeldUp(isLoading), isLoading ? PATIENCE_MILLISECONDS : 0);
    return () => clearTimeout(timer);
  }, [isLoading]);
  if (!isHeldUp) return null;
  return (
    <div className="notice line">
      This view waits for other work.
      <ServerProgress task="Reading" />
    </div>
  );
}
