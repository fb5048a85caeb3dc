// The text that a new score starts from.
import type { MetricSummary } from "../../../answers/metric";
import { tidyMetricName } from "../../../answers/names";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { lineCode, numberScoreCode } from "../../../formula/forms/number-score";
import { referenceText } from "../../../formula/forms/patches";
import { ELSE, rubricCode } from "../../../formula/forms/rubric";
import type { Range } from "../../../formula/forms/scale";
import { BLANK_FORMULA } from "../../../formula/syntax/source";
import type { Draft } from "../../state/drafts/draft";
import type { Bench } from "../../state/workbench/workbench";

/** Round numbers around a metric's answers. */
export function roundRange({ lowest, highest }: Range = { lowest: 0, highest: 100 }): [from: number, to: number] {
  const step = 10 ** Math.floor(Math.log10(highest - lowest || 1));
  const [from, to] = [Math.floor(lowest / step), Math.ceil(highest / step)].map(
    (steps) => Number((steps * step).toPrecision(12)) + 0,
  );
  return [from, to > from ? to : from + 1];
}

export function takesRubric({ valueType, isFormula }: MetricSummary): boolean {
  // A draft's type is not known yet.
  return !isNumeric(valueType) && !(isFormula && valueType === "Free Text");
}

export function scoreName(metric: string, scorer: string): string {
  return tidyMetricName(`${metric}+${scorer}`);
}

/** Of `points`, a rubric takes those for its own options. A number starts with a line across its answers. */
export async function startingScore(
  { engine }: Bench,
  metric: MetricSummary,
  points: ReadonlyMap<string, number> = new Map(),
): Promise<string> {
  const tally = metric.options?.length ? undefined : await engine.assistant.tally(metric.name).catch(() => undefined);
  if (isNumeric(metric.valueType) || tally?.range)
    return numberScoreCode(referenceText(metric.name), lineCode(...roundRange(tally?.range)));
  const options = [
    ...(metric.options ?? []),
    ...[...(tally?.options.values() ?? [])].map(({ option }) => option),
    UNKNOWN,
    ELSE,
  ];
  const entries = new Map<string, [string, number]>();
  for (const option of options) {
    const earned = points.get(option.toLowerCase());
    if (earned !== undefined && !entries.has(option.toLowerCase())) entries.set(option.toLowerCase(), [option, earned]);
  }
  return rubricCode(metric.name, [...entries.values()]);
}

/** Who gives the points: the designer of the formula that is open, or the last part of a score's name. */
export function usualScorer({ name }: Draft, account: string): string {
  const parts = name.split("+").map((part) => part.trim());
  return (parts.length > 2 ? parts.at(-1) : parts.length > 1 && parts[0]) || account || "My team";
}

export const asFormula = (code: string): string => `${BLANK_FORMULA}${code}\n`;
