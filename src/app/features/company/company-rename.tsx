import { type ReactNode, useState } from "react";
import { tidyName } from "../../../answers/names";
import type { Renamed } from "../../../api/companies";
import { companyApi, request } from "../../../api/request";
import { useCalculation } from "../../state/queries";
import { Field } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { Problem } from "../../ui/states";
import { useIsSettled } from "../../ui/use-is-settled";
import { undoButtonFor } from "../activity/undo-button";
import { ChangeForm, ReasonField } from "../changes/change-form";
import { EffectView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";

export function CompanyRename({ company, onDone }: { company: string; onDone: () => void }): ReactNode {
  const [typed, setTyped] = useState(company);
  const name = tidyName(typed);
  const path = `${companyApi(company)}/rename`;
  const enabled = useIsSettled(name) && name !== "" && name !== company;
  const preview = useCalculation<Renamed>("POST", `${path}/impact`, { name }, { enabled });
  return (
    <ChangeForm
      action="Rename it"
      done={`Renamed ${company} to ${name}.`}
      send={({ reason }) => request("POST", path, { name, reason })}
      offer={undoButtonFor}
      onDone={onDone}
      isHeld={!preview.data}
    >
      <Field
        label="New name"
        required
        autoFocus
        maxLength={500}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        hint="The old name stays as an alias, so imports and formulas that use it keep working."
      />
      {preview.isFetching && <ServerProgress task="Working out the effect" />}
      <Problem error={preview.error} />
      {preview.data && (
        <section className="stack impact" aria-label="Effect">
          <Sentences items={preview.data.others} />
          <EffectView effect={preview.data} />
        </section>
      )}
      <ReasonField />
    </ChangeForm>
  );
}
