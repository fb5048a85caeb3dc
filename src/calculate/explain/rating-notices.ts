// What is doubtful about a rating or a score, given its inputs.
import { type Column, NUMBER } from "../../answers/column";
import { titleOf } from "../../answers/metric";
import { quoted, someOf } from "../../answers/wording";
import type { Program } from "../../formula/compile/program";
import { readForm } from "../../formula/forms/form";
import { ELSE, entryFor, optionsWithoutPoints } from "../../formula/forms/rubric";
import { type Range, scaleWarnings } from "../../formula/forms/scale";
import { lineAt } from "../../formula/syntax/diagnostic";
import type { Gathered } from "../gather/gather";
import type { Notice } from "../run/peer-notices";

export function rangeOf({ codes, numbers }: Pick<Column, "codes" | "numbers">): Range | undefined {
  let lowest = Number.POSITIVE_INFINITY;
  let highest = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NUMBER) continue;
    if (numbers[row] < lowest) lowest = numbers[row];
    if (numbers[row] > highest) highest = numbers[row];
  }
  return lowest <= highest ? { lowest, highest } : undefined;
}

export function scaleNotices({ text, references }: Program, { selections }: Gathered): Notice[] {
  const form = readForm(text);
  if (form?.kind !== "rating") return [];
  const ranges = selections.map(({ column }, index) => (form.parts[index].weight.value ? rangeOf(column) : undefined));
  return scaleWarnings(ranges).flatMap((warning, index) => {
    const { metric, from } = references[index];
    return warning ? { line: lineAt(text, from), message: `${quoted(titleOf(metric.name))} ${warning}` } : [];
  });
}

/** For a rubric that is about to be saved. An "else" beside other entries shows that the rest were thought of. */
export function pointsNotices({ text, references: [reference] }: Program): Notice[] {
  const form = readForm(text);
  if (form?.kind !== "rubric" || (entryFor(form, ELSE) && form.entries.length > 1)) return [];
  const lacking = optionsWithoutPoints(form, reference.metric.options);
  const message = `The rubric gives no points of its own to ${someOf(lacking.map(quoted))}.`;
  return lacking.length ? [{ line: lineAt(text, reference.from), message }] : [];
}
