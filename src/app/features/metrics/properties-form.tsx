import { type ReactNode, useState } from "react";
import type { Metric } from "../../../answers/metric";
import { VALUE_TYPES } from "../../../answers/values";
import type { Effect } from "../../../api/common";
import { metricApi, request } from "../../../api/request";
import { useCalculation } from "../../state/queries";
import { Choice, Field, linesOf, TextField } from "../../ui/form";
import { Problem } from "../../ui/states";
import { ChangeForm } from "../changes/change-form";
import { EffectView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";

/** Without `metric`, it makes a new one. */
export function PropertiesForm({ metric, onDone }: { metric?: Metric; onDone: (name: string) => void }): ReactNode {
  const [valueType, setValueType] = useState<string>(metric?.valueType ?? "Number");
  const [name, setName] = useState(metric?.name ?? "");
  const isSameType = valueType === metric?.valueType;
  const options = isSameType ? (metric.options?.join("\n") ?? "") : "";
  const converts = metric !== undefined && !isSameType;
  const preview = useCalculation<Effect>("POST", `${metricApi(name)}/impact`, { valueType }, { enabled: converts });
  const send = ({ unit, question, inverse, ...fields }: Record<string, string>): Promise<Effect> => {
    // Options that were inferred stay open to later imports, unless the person has changed them.
    const edited = linesOf(fields.options).join("\n") === options ? undefined : linesOf(fields.options);
    return request("PUT", metricApi(name.trim()), {
      valueType,
      unit,
      question,
      options: edited,
      inverse: inverse || undefined,
      create: !metric,
    });
  };
  return (
    <ChangeForm
      action={metric ? "Apply" : "Create it"}
      done={metric ? "The properties are changed." : `Created ${name}.`}
      send={send}
      isHeld={converts && preview.isPending}
      onDone={() => onDone(name.trim())}
    >
      {!metric && (
        <Field
          label="Name"
          placeholder="Designer+Title"
          required
          autoFocus
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
      )}
      <div className="fields">
        <Choice
          label="Value type"
          options={VALUE_TYPES}
          value={valueType}
          onChange={({ target }) => setValueType(target.value)}
          hint={metric && !isSameType && "Its answers are read again as this type."}
        />
        <Field label="Unit" name="unit" defaultValue={metric?.unit} maxLength={200} />
      </div>
      <TextField label="Question" name="question" rows={2} defaultValue={metric?.question} />
      {valueType.endsWith("Category") && (
        <TextField
          key={valueType}
          label="Options"
          name="options"
          rows={6}
          defaultValue={options}
          hint="One a line. With none, they are taken from the answers."
        />
      )}
      {valueType === "Relationship" && !metric?.inverse && (
        <Field
          label="Inverse"
          name="inverse"
          placeholder="Designer+Title"
          hint="The name of the other direction, if you need it."
        />
      )}
      {preview.isFetching && <ServerProgress task="Working out the effect" />}
      <Problem error={preview.error} />
      {preview.data && (
        <section className="stack impact" aria-label="Effect">
          <EffectView effect={preview.data} />
        </section>
      )}
    </ChangeForm>
  );
}
