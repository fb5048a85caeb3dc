// Keeps the plan, and the preview's worker, in step with the drafts.
import { createStore, type StoreApi } from "zustand";
import { shallow } from "zustand/shallow";
import type { Edit } from "../../../preview/messages";
import type { Draft } from "../drafts/draft";
import type { DraftStore } from "../drafts/draft-store";
import type { OtherDraftsStore } from "../drafts/other-drafts";
import { allowedTexts } from "../drafts/run-request";
import type { Engine } from "./engine";
import { otherFormulas, type Plan, Planner, type Sources } from "./plan";

/** A slider sends a change with every frame. Each gets this long to be shown before the next one ends it. */
const PATIENCE_MILLISECONDS = 250;

export interface Setting extends Sources {
  showsTree: boolean;
}

function editOf({ name, text, shortNames, unit, applicability, tests }: Draft, plan: Plan, hidesRows: boolean): Edit {
  return { name: name.trim(), text, shortNames, unit, applicability, tests, live: plan.isLive, hidesRows };
}

/** Gives the plan's store, and the function that ends the feeding. */
export function feed(
  { draft, others, engine }: { draft: DraftStore; others: OtherDraftsStore; engine: Engine },
  setting: StoreApi<Setting>,
): [plan: StoreApi<Plan>, stop: () => void] {
  const planner = new Planner();
  const planned = (): Plan => planner.plan(draft.getState(), others.getState().drafts, setting.getState());
  const plan = createStore(planned);
  let sent: { edit: Edit; rest: string } | undefined;
  let isHeld = false;
  let release: (() => void) | undefined;

  const send = async (): Promise<void> => {
    const now = plan.getState();
    const { showsTree } = setting.getState();
    const edit = editOf(draft.getState(), now, showsTree);
    const more = {
      others: otherFormulas(now),
      ahead:
        showsTree && now.isLive
          ? [...now.beneath.values()].map(({ name, saved }) => ({ name, text: saved?.text }))
          : [],
    };
    const rest = JSON.stringify(more);
    if (isHeld || (shallow(edit, sent?.edit) && rest === sent?.rest)) return;
    sent = { edit, rest };
    const done = engine.preview.edit({ ...edit, ...more });
    if (!showsTree) return;
    isHeld = true;
    await new Promise<void>((resolve) => {
      release = resolve;
      setTimeout(resolve, PATIENCE_MILLISECONDS);
      void done.then(resolve);
    });
    isHeld = false;
    return send();
  };
  const update = (): void => {
    plan.setState(planned(), true);
    void send();
  };
  void send();
  const subscriptions = [draft, others, setting, allowedTexts].map((store) => store.subscribe(update));
  subscriptions.push(engine.state.subscribe((now, before) => now.summary !== before.summary && release?.()));
  return [
    plan,
    () => {
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  ];
}
