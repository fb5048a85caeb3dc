import type { ReactNode } from "react";
import type { MetricSummary } from "../../../answers/metric";
import { isUnknownText, UNKNOWN } from "../../../answers/values";
import { counted } from "../../../answers/wording";
import { ELSE, entryFor, type RubricForm, setPoints } from "../../../formula/forms/rubric";
import { setOptions, writtenValue } from "../../../formula/syntax/written-options";
import type { Tally } from "../../../preview/assist/tally";
import { Check } from "../../ui/form";
import { type FormProps, InputName, useInputs, usePatch } from "./form-parts";
import { type PointsRow, PointsTable } from "./points-table";
import { useTally } from "./use-asked";

/** The metric's options, then others that its answers or the rubric have. */
function optionRows(form: RubricForm, metric?: MetricSummary, tally?: Tally): PointsRow[] {
  const own = [...(metric?.options ?? []), ...[...(tally?.options.values() ?? [])].map(({ option }) => option)];
  const rows = new Map<string, PointsRow>();
  for (const [index, option] of [...own, ...form.entries.map((entry) => entry.option)].entries()) {
    const key = option.toLowerCase();
    if (rows.has(key) || (key === ELSE && index >= own.length) || isUnknownText(key)) continue;
    const isCounted = tally && !tally.range;
    rows.set(key, {
      option,
      count: isCounted ? (tally.options.get(key)?.count ?? 0) : undefined,
      points: entryFor(form, option)?.points.value,
      isStray: isCounted && own.length > 0 && index >= own.length,
    });
  }
  return [...rows.values()];
}

export function RubricEditor({ draft, form }: FormProps<RubricForm>): ReactNode {
  const patchText = usePatch(draft);
  const metric = useInputs(draft)(form.input);
  const tally = useTally(metric);
  const rows = optionRows(form, metric, tally);
  const setting = writtenValue(form.input, "unknown");
  const isPlain = setting === "" || setting === UNKNOWN;
  const pointsOf = (option: string): number | undefined => entryFor(form, option)?.points.value;
  const unknown =
    setting === UNKNOWN ? { option: UNKNOWN, count: tally?.unknown, points: pointsOf(UNKNOWN) } : undefined;
  const unlisted = [...rows, ...(unknown ? [unknown] : [])].filter(({ points }) => points === undefined);
  return (
    <>
      <p>
        Points from 0 to 10 for <InputName input={form.input} metric={metric} shown={isPlain ? ["unknown"] : []} />
        {metric?.valueType === "Multi-Category" && <small>The points of an answer's options are added up.</small>}
      </p>
      <PointsTable
        counted="Answers"
        rows={rows}
        unknown={unknown}
        otherwise={{
          option: ELSE,
          count: tally && unlisted.reduce((sum, { count = 0 }) => sum + count, 0),
          points: pointsOf(ELSE),
        }}
        onPoints={(option, points) => patchText(setPoints(draft.text, form, option, points))}
      />
      {isPlain && (
        <Check
          label={`Unknown stays Unknown, and gets no points${tally ? ` (${counted(tally.unknown, "answer")})` : ""}`}
          checked={!unknown}
          onChange={({ target }) => patchText(setOptions(form.input, { unknown: target.checked ? "" : UNKNOWN }))}
        />
      )}
    </>
  );
}
