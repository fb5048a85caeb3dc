// A line that says what an action did. It outlives the view that the action was in.
import type { ReactNode } from "react";
import { create } from "zustand";
import { counted } from "../../answers/wording";
import type { Effect } from "../../api/common";

const useNotice = create<{ text?: string; isWarning?: boolean }>(() => ({}));
const SHOWN_MILLISECONDS = 6000;
let timer: ReturnType<typeof setTimeout> | undefined;

/** A warning stays until it is dismissed. */
export function notify(text: string | undefined, isWarning = false): void {
  clearTimeout(timer);
  useNotice.setState({ text, isWarning });
  if (text && !isWarning) timer = setTimeout(() => notify(undefined), SHOWN_MILLISECONDS);
}

export function notifyOfEffect(done: string, { recalculated, breaches }: Effect): void {
  const warnings = [
    ...breaches.map(({ metric, summary, rule }) => `${metric}: ${summary} (rule "${rule}").`),
    ...recalculated.flatMap(({ metric, refusal }) => (refusal ? `${metric} is now refused. ${refusal}` : [])),
    ...recalculated.flatMap(({ metric, newFailures }) =>
      newFailures ? `${metric} now fails in ${counted(newFailures, "more row")}.` : [],
    ),
  ];
  const also = recalculated.length ? [`Recalculated ${counted(recalculated.length, "formula")}.`] : [];
  notify([done, ...also, ...warnings.slice(0, 5)].join(" "), warnings.length > 0);
}

export function Notices(): ReactNode {
  const { text, isWarning } = useNotice();
  return (
    <div role="status" className="notices">
      {text && (
        <p className={isWarning ? "toast warned" : "toast"}>
          {text}
          <button type="button" className="quiet" aria-label="Dismiss" onClick={() => notify(undefined)}>
            ×
          </button>
        </p>
      )}
    </div>
  );
}
