// Says that the demo is there, and offers to clear it.
import { lazy, type ReactNode, Suspense, useState } from "react";
import { useSession } from "../../state/queries";
import { useDemoState } from "./use-demo-state";

// Dialogs need a library that the first download does without.
const ClearDemoSheet = lazy(() => import("./clear-demo-sheet"));

export function DemoLine(): ReactNode {
  const state = useDemoState();
  const { may } = useSession();
  const [isAsking, setAsking] = useState(false);
  if (state !== "loaded" && state !== "partly cleared") return null;
  return (
    <div className="notice line">
      <p className="grow">
        {state === "loaded"
          ? "The demo is loaded. Its companies and answers are invented."
          : "Part of the demo was kept, since your own work used it."}
        {!may("admin") && " An admin can clear it."}
      </p>
      {may("admin") && (
        <button type="button" className="small" onClick={() => setAsking(true)}>
          Clear the demo
        </button>
      )}
      <Suspense>{isAsking && <ClearDemoSheet onClose={() => setAsking(false)} />}</Suspense>
    </div>
  );
}
