// An undo, with its effect first.
import { type ReactNode, useState } from "react";
import { counted } from "../../../answers/wording";
import type { Activity, Undone } from "../../../api/activity";
import { ApiError, request } from "../../../api/request";
import { useCalculation } from "../../state/queries";
import { Check } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { Failed } from "../../ui/states";
import { ChangeForm, ReasonField } from "../changes/change-form";
import { EffectView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";
import { ChangedTable } from "./changed-table";
import { describeAnswers } from "./counts";

export function UndoForm({ entry, onDone }: { entry: Pick<Activity, "id">; onDone: () => void }): ReactNode {
  const path = `/api/activity/${entry.id}/undo`;
  const preview = useCalculation<Undone>("POST", `${path}/impact`);
  const [accepted, accept] = useState<Undone>();
  const { data: undone } = preview;
  if (preview.error) return <Failed error={preview.error} retry={preview.refetch} />;
  if (!undone) return <ServerProgress task="Working out the effect" />;

  const { changedSince, answers, conflicts, others, kept } = undone;
  const leavesSome = changedSince > 0 || conflicts.length > 0;
  const skipChanged = leavesSome && accepted === undone;
  const send = ({ reason }: Record<string, string>): Promise<Undone> =>
    request<Undone>("POST", path, { skipChanged, reason }).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 409)) throw error;
      void preview.refetch();
      throw new Error("The data has changed since you opened this. Look again before you undo.");
    });
  return (
    <ChangeForm action="Undo it" done="Undone." send={send} onDone={onDone} isHeld={leavesSome && !skipChanged}>
      {leavesSome && (
        <div className="stack notice warned">
          {changedSince > 0 && (
            <>
              <b>{counted(changedSince, "answer has", "answers have")} changed again since.</b>
              <ChangedTable label="Answers changed again" answers={answers} values={["Before", "After", "Now"]} />
            </>
          )}
          <Sentences items={conflicts} />
          <Check
            label="Leave these as they are now, and undo the rest"
            checked={skipChanged}
            onChange={({ target }) => accept(target.checked ? undone : undefined)}
          />
        </div>
      )}
      <section className="stack impact" aria-label="Effect">
        <h3>What undoing does</h3>
        <Sentences items={[describeAnswers(undone), ...others, ...kept]} />
        <EffectView effect={undone} />
      </section>
      <ReasonField />
      <small>The undo gets its own entry here, and can be undone too.</small>
    </ChangeForm>
  );
}
