import { type ComponentProps, type ReactNode, useState } from "react";
import { VALUE_TYPES } from "../../../answers/values";
import { messageOf } from "../../../answers/wording";
import type { Effect } from "../../../api/common";
import type { StoredRule } from "../../../api/data";
import { request } from "../../../api/request";
import { Check, Choice, Field, fieldBinder, TextField } from "../../ui/form";
import { ChangeForm } from "../changes/change-form";
import { BLANK_FIELDS, fieldsOf, type RuleFields, schemaOf } from "./rule-fields";

export const ruleApi = (name: string): string => `/api/rules/${encodeURIComponent(name.trim())}`;

const SEVERITIES = [
  ["warn", "Warn"],
  ["block", "Block the change"],
] as const;

function parsedSchema(json: string): object {
  try {
    return JSON.parse(json);
  } catch (thrown) {
    throw new Error(`The schema is not JSON: ${messageOf(thrown)}`);
  }
}

export function RuleForm({
  rule,
  taken,
  onDone,
}: {
  rule?: StoredRule;
  taken: StoredRule[];
  onDone: (effect: Effect) => void;
}): ReactNode {
  const [fields, setFields] = useState((rule && fieldsOf(rule.schema)) ?? BLANK_FIELDS);
  const [json, setJson] = useState(rule && !fieldsOf(rule.schema) ? JSON.stringify(rule.schema, null, 2) : undefined);
  const bind = fieldBinder(fields, setFields);
  const tick = (key: keyof RuleFields): ComponentProps<"input"> => ({
    checked: Boolean(fields[key]),
    onChange: ({ target }) => setFields({ ...fields, [key]: target.checked ? "on" : "" }),
  });
  const send = async ({ name, severity, ...targets }: Record<string, string>): Promise<Effect> => {
    const schema = json === undefined ? schemaOf(fields) : parsedSchema(json);
    if (!rule && taken.some((other) => other.name.toLowerCase() === name.trim().toLowerCase()))
      throw new Error(`A rule named "${name}" exists already.`);
    if (!Object.keys(schema ?? {}).length)
      throw new Error("The rule demands nothing yet. Give a range, options or another demand.");
    if (json === undefined && fields.minimum && fields.maximum && Number(fields.minimum) > Number(fields.maximum))
      throw new Error("The lowest value is above the highest.");
    return request("PUT", ruleApi(name), {
      severity,
      schema,
      appliesTo: Object.fromEntries(Object.entries(targets).filter(([, value]) => value.trim())),
    });
  };
  const { designer, valueType, unit, metric } = rule?.appliesTo ?? {};
  return (
    <ChangeForm
      action="Apply"
      done="The rule is stored. It checks every change from now on."
      send={send}
      onDone={onDone}
    >
      <div className="fields">
        <Field label="Name" name="name" required readOnly={Boolean(rule)} defaultValue={rule?.name} />
        <Choice label="When it is broken" name="severity" options={SEVERITIES} defaultValue={rule?.severity} />
      </div>
      <h3>
        Which metrics <span className="muted">Leave these empty for all.</span>
      </h3>
      <div className="fields">
        <Field label="Designer" name="designer" defaultValue={designer} />
        <Choice label="Value type" name="valueType" options={[["", "Any"], ...VALUE_TYPES]} defaultValue={valueType} />
        <Field label="Unit" name="unit" defaultValue={unit} />
        <Field label="One metric" name="metric" placeholder="Designer+Title" defaultValue={metric} />
      </div>
      <h3>
        What an answer must be <span className="muted">Unknown always passes.</span>
      </h3>
      {json === undefined ? (
        <>
          <div className="fields">
            <Field label="Lowest value" type="number" step="any" {...bind("minimum")} />
            <Field label="Highest value" type="number" step="any" {...bind("maximum")} />
            <Field label="First year" type="number" {...bind("firstYear")} />
            <Field label="Last year" type="number" {...bind("lastYear")} />
          </div>
          <div className="fields">
            <TextField label="Allowed options" hint="One a line." {...bind("options")} />
            <Field label="Pattern for text" hint="A regular expression." {...bind("pattern")} />
          </div>
          <Check label="A whole number" {...tick("whole")} />
          <Check label="It must have a source" {...tick("source")} />
          <button type="button" className="link" onClick={() => setJson(JSON.stringify(schemaOf(fields), null, 2))}>
            Write it as JSON Schema instead
          </button>
        </>
      ) : (
        <div className="mono">
          <TextField
            label="JSON Schema"
            rows={12}
            spellCheck={false}
            hint="It describes { value, year, company, source }."
            value={json}
            onChange={({ target }) => setJson(target.value)}
          />
        </div>
      )}
    </ChangeForm>
  );
}
