// What a rating's inputs give away.
import { type Column, NUMBER } from "../answers/column";
import { titleOf } from "../answers/metric";
import { quoted } from "../answers/wording";
import type { Program } from "../formula/compile/program";
import { readForm } from "../formula/forms/form";
import { type Range, scaleWarnings } from "../formula/forms/scale";
import { lineAt } from "../formula/syntax/diagnostic";
import type { Gathered } from "./gather";
import type { Notice } from "./peer-notices";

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
