// One line on what a draft changes in its stored formula.
import { titleOf } from "../../../answers/metric";
import { listed, someOf } from "../../../answers/wording";
import type { FormulaContent } from "../../../api/formulas";
import { readForm } from "../../../formula/forms/form";
import { applyPatches, patch } from "../../../formula/syntax/diagnostic";
import { plainText } from "../../../formula/syntax/source";

const PROPERTIES = {
  unit: "its unit",
  question: "its question",
  applicability: "where it applies",
  tests: "its tests",
  hybrid: "whether it takes overrides",
} as const;

/** Such as "the weight of Water from 1 to 3". Undefined unless the texts differ in a rating's weights alone. */
function changedWeights(before: string, after: string): string | undefined {
  const old = readForm(before);
  const now = readForm(after);
  if (old?.kind !== "rating" || now?.kind !== "rating") return undefined;
  if (old.parts.length !== now.parts.length) return undefined;
  const weights = old.parts.map(({ input, weight }, index) => ({
    title: titleOf(input.name.text),
    place: weight,
    was: before.slice(weight.from, weight.to),
    is: after.slice(now.parts[index].weight.from, now.parts[index].weight.to),
  }));
  const patches = weights.map(({ place, is }) => patch(place, is));
  if (applyPatches(before, patches) !== after) return undefined;
  const changed = weights.filter(({ was, is }) => was !== is);
  return `the weight of ${someOf(changed.map(({ title, was, is }) => `${title} from ${was} to ${is}`))}`;
}

/** Without `before`, the formula is new. */
export function describeChange(before: FormulaContent | undefined, after: FormulaContent): string {
  if (!before) return "A new formula";
  const text = plainText(before.text);
  const changes = text === after.text ? [] : [changedWeights(text, after.text) ?? "its text"];
  for (const key of Object.keys(PROPERTIES) as (keyof typeof PROPERTIES)[]) {
    // `hybrid` may be false or absent.
    if (JSON.stringify(before[key] || "") !== JSON.stringify(after[key] || "")) changes.push(PROPERTIES[key]);
  }
  return changes.length ? `Changes ${listed(changes)}` : "Changes nothing";
}
