// A line that says what an action did. It outlives the view that the action was in.
import type { ReactNode } from "react";
import { create } from "zustand";
import { counted } from "../../answers/wording";
import type { Effect } from "../../api/common";

const useNotice = create<{ text?: string; isWarning?: boolean; offer?: ReactNode }>(() => ({}));
const SHOWN_MILLISECONDS = 6000;
let timer: ReturnType<typeof setTimeout> | undefined;

/** A warning stays until it is dismissed, and so does a notice that offers a button. */
export function notify(text: string | undefined, isWarning = false, offer?: ReactNode): void {
  clearTimeout(timer);
  useNotice.setState({ text, isWarning, offer });
  if (text && !isWarning && !offer) timer = setTimeout(() => notify(undefined), SHOWN_MILLISECONDS);
}

export function notifyOfEffect(done: string, { recalculated, breaches }: Effect, offer?: ReactNode): void {
  const warnings = [
    ...breaches.map(({ metric, summary, rule }) => `${metric}: ${summary} (rule "${rule}").`),
    ...recalculated.flatMap(({ metric, refusal }) => (refusal ? `${metric} is now refused. ${refusal}` : [])),
    ...recalculated.flatMap(({ metric, newFailures }) =>
      newFailures ? `${metric} now fails in ${counted(newFailures, "more row")}.` : [],
    ),
  ];
  const also = recalculated.length ? [`Recalculated ${counted(recalculated.length, "formula")}.`] : [];
  notify([done, ...also, ...warnings.slice(0, 5)].join(" "), warnings.length > 0, offer);
}

export function Notices(): ReactNode {
  const { text, isWarning, offer } = useNotice();
  return (
    <div role="status" className={offer ? "notices lasting" : "notices"}>
      {text && (
        <p className={isWarning ? "toast warned" : "toast"}>
          {text}
          {offer}
          <button type="button" className="quiet" aria-label="Dismiss" onClick={() => notify(undefined)}>
            ×
          </button>
        </p>
      )}
    </div>
  );
}
