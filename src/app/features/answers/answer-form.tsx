import { type ReactNode, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import { isNumeric, isUnknownText, UNKNOWN, type Value, valueText } from "../../../answers/values";
import type { Effect } from "../../../api/common";
import type { Answer } from "../../../api/metrics";
import { metricApi, request } from "../../../api/request";
import { readNumber } from "../../../files/read/numbers";
import { useGet } from "../../state/queries";
import { Check, Field, linesOf, TextField } from "../../ui/form";
import { ChangeForm } from "../changes/change-form";

function typed(text: string, { valueType }: MetricSummary): Value {
  if (isUnknownText(text.trim()) || valueType === "Relationship") return text;
  if (valueType === "Multi-Category") return linesOf(text);
  if (!isNumeric(valueType)) return text;
  const number = readNumber(text.trim())?.point;
  if (number === undefined) throw new Error(`"${text}" is not a number. Write it like 1234.5, or write Unknown.`);
  return number;
}

interface Props {
  metric: MetricSummary;
  /** Absent for a new answer. */
  answer?: Answer;
  /** For a relationship metric: the related company, with the relationship's value. */
  related?: Answer;
  onDone: () => void;
}

export function AnswerForm({ metric, answer, related, onDone }: Props): ReactNode {
  const [removes, setRemoves] = useState(false);
  const [company, setCompany] = useState(answer?.company ?? "");
  const companies = useGet<string[]>("/api/companies", { enabled: !answer }).data;
  const wanted = company.trim().toLowerCase();
  const matching = companies?.filter((name) => name.toLowerCase().includes(wanted));
  const isNewCompany = wanted !== "" && matching?.every((name) => name.toLowerCase() !== wanted);
  const given = related ?? answer;
  const send = async ({ year, value, source, object }: Record<string, string>): Promise<Effect> =>
    request("PUT", `${metricApi(metric.name)}/answers`, {
      company,
      year: Number(year),
      object,
      source,
      value: removes ? null : typed(value, metric),
    });
  const value = {
    label: "Value",
    name: "value",
    required: true,
    disabled: removes,
    defaultValue: given && valueText(given.value, "\n"),
  };
  return (
    <ChangeForm
      action={removes ? "Remove it" : "Apply"}
      danger={removes}
      done={removes ? "The answer is removed." : "The answer is stored."}
      send={send}
      onDone={onDone}
    >
      <div className="fields">
        <Field
          label="Company"
          required
          readOnly={Boolean(answer)}
          value={company}
          suggestions={matching?.slice(0, 20)}
          onChange={({ target }) => setCompany(target.value)}
          hint={isNewCompany && "This adds a new company."}
        />
        <Field
          label="Year"
          name="year"
          type="number"
          min={1001}
          max={9999}
          required
          readOnly={Boolean(answer)}
          defaultValue={answer?.year}
        />
      </div>
      {metric.valueType === "Relationship" && (
        <Field
          label="Related company"
          name="object"
          required
          readOnly={Boolean(related)}
          defaultValue={related?.company}
        />
      )}
      {metric.valueType === "Multi-Category" || metric.valueType === "Free Text" ? (
        <TextField
          {...value}
          hint={
            metric.options && `One option a line, or Unknown. The options: ${metric.options.slice(0, 20).join(" · ")}`
          }
        />
      ) : (
        <Field {...value} suggestions={[...(metric.options ?? []), UNKNOWN]} hint={metric.unit} />
      )}
      <Field label="Source" name="source" placeholder="https://" disabled={removes} defaultValue={given?.source} />
      {given && (
        <Check
          label="Remove it, so that it counts as not researched"
          checked={removes}
          onChange={({ target }) => setRemoves(target.checked)}
        />
      )}
    </ChangeForm>
  );
}
