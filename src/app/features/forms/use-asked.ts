// Figures that a form asks the preview's worker for.
import { useEffect, useEffectEvent, useState } from "react";
import { useStore } from "zustand";
import type { MetricSummary } from "../../../answers/metric";
import type { Tally } from "../../../preview/assist/tally";
import type { Engine } from "../../state/workbench/engine";
import { useBench, usePreview } from "../../state/workbench/workbench";

/** `question` tells one asking from another. It is asked again when the data or another draft changes. */
export function useAsked<Reply>(
  question: unknown,
  ask: (assistant: Engine["assistant"]) => Promise<Reply>,
): Reply | undefined {
  const { engine, others } = useBench();
  const drafts = useStore(others, (state) => state.drafts);
  const reading = usePreview((state) => state.reading);
  const key = JSON.stringify(question);
  const [reply, setReply] = useState<Reply>();
  const askNow = useEffectEvent(() => ask(engine.assistant));
  useEffect(() => {
    let isCurrent = true;
    // A fault shows among the formula's problems, so here the figures are just absent.
    if (reading && drafts && key)
      askNow().then(
        (given) => isCurrent && setReply(given),
        () => isCurrent && setReply(undefined),
      );
    return () => {
      isCurrent = false;
    };
  }, [key, reading, drafts]);
  return reply;
}

export function useTally(metric?: MetricSummary): Tally | undefined {
  return useAsked(metric?.name ?? "", (assistant) => assistant.tally(metric?.name ?? ""));
}
