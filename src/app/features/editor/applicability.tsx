import { type ReactNode, useState } from "react";
import { messageOf, shortened } from "../../../answers/wording";
import { useBench, useCatalog, useDraft } from "../../state/workbench/workbench";
import { SheetButton } from "../../ui/dialog";
import { Choice, Field, Form } from "../../ui/form";
import { parseYears, yearsText } from "../../ui/year-list";

function ApplicabilityForm({ onDone }: { onDone: () => void }): ReactNode {
  const { draft } = useBench();
  const catalog = useCatalog();
  const [error, setError] = useState<string>();
  const { group, years } = draft.getState().applicability;
  const apply = (fields: Record<string, string>): void => {
    try {
      const chosen = parseYears(fields.years);
      draft.setState({
        applicability: { ...(fields.group && { group: fields.group }), ...(chosen.length && { years: chosen }) },
      });
      onDone();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  };
  return (
    <Form action="Apply" onSubmit={apply} change={{ error }}>
      <Choice
        label="Companies"
        name="group"
        defaultValue={group}
        options={[["", "All companies"], ...catalog.groups.map(({ name }) => name)]}
        hint="Groups are made on the Data page."
      />
      <Field
        label="Years"
        name="years"
        placeholder="All known years"
        defaultValue={yearsText(years)}
        hint={`Such as 2018-2020, 2023. The known years are ${yearsText(catalog.years) || "none yet"}.`}
      />
      <p className="muted">
        With both a group and years, each of those companies and years can get a result even where nothing is
        researched.
      </p>
    </Form>
  );
}

export function ApplicabilityButton(): ReactNode {
  const { group, years } = useDraft((draft) => draft.applicability);
  return (
    <SheetButton
      label={`Applies to ${shortened([group, yearsText(years)].filter(Boolean).join(", "), 24) || "all"}`}
      title="Applicability"
    >
      {(close) => <ApplicabilityForm onDone={close} />}
    </SheetButton>
  );
}
