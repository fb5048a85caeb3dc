// Clearing the demo, with what goes and what stays first.
import { type ReactNode, useState } from "react";
import { counted } from "../../../answers/wording";
import type { DemoCleared } from "../../../api/demo";
import { ApiError, request } from "../../../api/request";
import { useCalculation } from "../../state/queries";
import { Sheet } from "../../ui/dialog";
import { Check } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { Failed } from "../../ui/states";
import { undoButtonFor } from "../activity/undo-button";
import { ChangeForm } from "../changes/change-form";
import { EffectView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";

const CLEAR_PATH = "/api/demo/clear";
const EDITED_SINCE = "The demo has been edited since you opened this. Look again before you clear it.";

function Outcome({ plan }: { plan: DemoCleared }): ReactNode {
  const going = [...(plan.removed ? [`Removes ${counted(plan.removed, "answer")}`] : []), ...plan.others];
  return (
    <>
      <section className="stack" aria-label="What goes">
        <h3>What goes</h3>
        {going.length ? <Sentences items={going} /> : <p className="muted">Nothing more can go.</p>}
      </section>
      {plan.kept.length > 0 && (
        <section className="stack" aria-label="What stays">
          <h3>What stays</h3>
          <Sentences items={plan.kept} />
        </section>
      )}
      {plan.recalculated.length > 0 && (
        <section className="stack impact" aria-label="Effect">
          <EffectView effect={plan} />
        </section>
      )}
    </>
  );
}

function ClearDemoForm({ onDone }: { onDone: () => void }): ReactNode {
  const preview = useCalculation<DemoCleared>("POST", `${CLEAR_PATH}/impact`);
  const [agreedTo, setAgreedTo] = useState<DemoCleared>();
  const { data: plan } = preview;
  if (preview.error) return <Failed error={preview.error} retry={preview.refetch} />;
  if (!plan) return <ServerProgress task="Working out what goes" />;

  const hasEdits = plan.edits.length > 0;
  const discardEdits = agreedTo === plan;
  const send = async (): Promise<DemoCleared> => {
    // The tick agrees to the listed edits, and not to any that another tab or person has made since.
    const latest = discardEdits ? (await preview.refetch({ throwOnError: true })).data : plan;
    if (String(latest?.edits) !== String(plan.edits)) throw new Error(EDITED_SINCE);
    return request<DemoCleared>("POST", CLEAR_PATH, { discardEdits }).catch(async (error: unknown) => {
      const isEditedSince = error instanceof ApiError && error.status === 409;
      if (!isEditedSince) throw error;
      await preview.refetch();
      throw new Error(EDITED_SINCE);
    });
  };
  return (
    <ChangeForm
      danger
      action="Clear it"
      done={plan.kept.length ? "Cleared the demo, apart from what your own work needs." : "Cleared the demo."}
      send={send}
      offer={undoButtonFor}
      onDone={onDone}
      isHeld={hasEdits && !discardEdits}
    >
      {hasEdits && (
        <section className="stack notice warned" aria-label="Edits that go too">
          <h3>Edits that go too</h3>
          <Sentences items={plan.edits} />
          <Check
            label="Clear the demo with these edits"
            checked={discardEdits}
            onChange={({ target }) => setAgreedTo(target.checked ? plan : undefined)}
          />
        </section>
      )}
      <Outcome plan={plan} />
      <small>Your own metrics, formulas and drafts stay. You can undo this under Data → Activity.</small>
    </ChangeForm>
  );
}

export default function ClearDemoSheet({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Sheet title="Clear the demo" onClose={onClose}>
      <ClearDemoForm onDone={onClose} />
    </Sheet>
  );
}
