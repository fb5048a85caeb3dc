import { type ReactNode, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import {
  FIRST_YEAR,
  isNumeric,
  isUnknownText,
  LAST_YEAR,
  UNKNOWN,
  type Value,
  valueText,
} from "../../../answers/values";
import type { Answer, AnswerEdit, Correction } from "../../../api/metrics";
import { ApiError, metricApi, request } from "../../../api/request";
import { readNumber } from "../../../files/read/numbers";
import { useCalculation, useGet } from "../../state/queries";
import { Check, Field, fieldBinder, linesOf, TextField } from "../../ui/form";
import { Failed, Problem } from "../../ui/states";
import { useIsSettled } from "../../ui/use-is-settled";
import { ChangeForm, ReasonField } from "../changes/change-form";
import { ServerProgress } from "../changes/server-progress";
import { CorrectionEffect } from "./correction-effect";
import { NewOptions } from "./new-options";

type Fields = Record<"company" | "year" | "object" | "value" | "source", string>;

/** Undefined for a text that should be a number and is none. */
function typed(text: string, { valueType }: MetricSummary): Value | undefined {
  if (isUnknownText(text.trim()) || valueType === "Relationship") return text;
  if (valueType === "Multi-Category") return linesOf(text);
  return isNumeric(valueType) ? readNumber(text.trim())?.point : text;
}

/** Neither an edit nor a problem while a field is still empty. */
function editOf(fields: Fields, removes: boolean, metric: MetricSummary): { edit?: AnswerEdit; problem?: string } {
  const { company, source } = fields;
  const year = Number(fields.year);
  const object = metric.valueType === "Relationship" ? fields.object : undefined;
  const value = removes ? null : typed(fields.value, metric);
  if (!removes && fields.value && value === undefined)
    return { problem: `"${fields.value}" is not a number. Write it like 1234.5, or write Unknown.` };
  const isYear = Number.isInteger(year) && year >= FIRST_YEAR && year <= LAST_YEAR;
  const isWhole = company && isYear && object !== "" && (removes || fields.value);
  return isWhole && value !== undefined ? { edit: { company, year, object, source, value } } : {};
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
  const given = related ?? answer;
  const isOverride = metric.isFormula ?? false;
  const [removes, setRemoves] = useState(false);
  const [fields, setFields] = useState({
    company: answer?.company ?? "",
    year: String(answer?.year ?? ""),
    object: related?.company ?? "",
    value: given ? valueText(given.value, "\n") : "",
    source: given?.source ?? "",
  });
  const bind = fieldBinder(fields, setFields);
  const companies = useGet<string[]>("/api/companies", { enabled: !answer }).data;
  const wanted = fields.company.trim().toLowerCase();
  const matching = companies?.filter((name) => name !== "" && name.toLowerCase().includes(wanted));
  const isNewCompany = wanted !== "" && matching?.every((name) => name.toLowerCase() !== wanted);

  const path = `${metricApi(metric.name)}/answers`;
  const { edit, problem } = editOf(fields, removes, metric);
  const isUntouched =
    given !== undefined &&
    !isOverride &&
    !removes &&
    fields.value === valueText(given.value, "\n") &&
    fields.source === (given.source ?? "");
  const isSettled = useIsSettled(JSON.stringify([fields, removes]));
  const preview = useCalculation<Correction>("POST", `${path}/impact`, edit, {
    enabled: isSettled && edit !== undefined && !isUntouched,
  });
  const strangers = metric.options?.length ? (preview.data?.newOptions ?? []) : [];
  const [accepted, setAccepted] = useState("");
  const isAccepted = accepted === strangers.join("\n");
  const isRefused = preview.error instanceof ApiError && preview.error.status === 422;
  const value = { label: "Value", required: true, disabled: removes, ...bind("value") };
  return (
    <ChangeForm
      action={removes ? "Remove it" : "Apply"}
      danger={removes}
      done={`The ${isOverride ? "override" : "answer"} is ${removes ? "removed" : "stored"}.`}
      isHeld={
        isUntouched ||
        problem !== undefined ||
        (edit !== undefined && (!preview.data || (strangers.length > 0 && !isAccepted)))
      }
      send={({ reason }) => request("PUT", path, { ...edit, reason })}
      onDone={onDone}
    >
      <div className="fields">
        <Field
          label="Company"
          required
          readOnly={Boolean(answer)}
          {...bind("company")}
          suggestions={matching?.slice(0, 20)}
          hint={isNewCompany && "This adds a new company."}
        />
        <Field
          label="Year"
          type="number"
          min={FIRST_YEAR}
          max={LAST_YEAR}
          required
          readOnly={Boolean(answer)}
          {...bind("year")}
        />
      </div>
      {metric.valueType === "Relationship" && (
        <Field label="Related company" required readOnly={Boolean(related)} {...bind("object")} />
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
      <Field
        label="Source"
        placeholder="https://"
        maxLength={2000}
        required={isOverride}
        disabled={removes}
        {...bind("source")}
      />
      {(isOverride ? given?.override : given) && (
        <Check
          label={
            isOverride
              ? "Remove the override, so that the formula's result counts"
              : "Remove it, so that it counts as not researched"
          }
          checked={removes}
          onChange={({ target }) => setRemoves(target.checked)}
        />
      )}
      {isOverride && !removes ? (
        <Field
          label="Reason"
          name="reason"
          required
          maxLength={2000}
          defaultValue={given?.override?.reason}
          hint="Why the formula's result won't do. It is shown with the override."
        />
      ) : (
        <ReasonField />
      )}
      <Problem error={isRefused ? preview.error : isSettled ? problem : undefined} />
      {preview.error && !isRefused && <Failed error={preview.error} retry={preview.refetch} />}
      {preview.isFetching && <ServerProgress task="Working out the effect" />}
      {strangers.length > 0 && (
        <NewOptions
          metric={metric}
          strangers={strangers}
          isAccepted={isAccepted}
          onAccept={(accepts) => setAccepted(accepts ? strangers.join("\n") : "")}
          onReplace={(stranger, option) =>
            setFields({
              ...fields,
              value: linesOf(fields.value)
                .map((line) => (line === stranger ? option : line))
                .join("\n"),
            })
          }
        />
      )}
      {preview.data && <CorrectionEffect correction={preview.data} />}
    </ChangeForm>
  );
}
