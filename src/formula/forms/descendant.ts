// A descendant: references joined by `?`, so that the first with an answer gives it. Unknown is an answer too.
import { UNKNOWN } from "../../answers/values";
import { type Patch, patch } from "../syntax/diagnostic";
import type { WrittenReference } from "../syntax/reference-syntax";
import { writtenValue } from "../syntax/written-options";
import type { Cursor } from "./cursor";
import { insertAfter, referenceText, removeItem, replaceCode } from "./patches";

export interface DescendantForm {
  kind: "descendant";
  inputs: WrittenReference[];
}

const ancestorText = (metric: string): string => referenceText(metric, `unknown: ${UNKNOWN}; not_researched: false`);

export function readDescendant(cursor: Cursor): DescendantForm | undefined {
  const inputs: WrittenReference[] = [];
  for (;;) {
    const input = cursor.orBelow().reference();
    if (!input || writtenValue(input, "unknown") !== UNKNOWN || writtenValue(input, "not_researched") !== "false")
      return undefined;
    inputs.push(input);
    if (!cursor.next) return { kind: "descendant", inputs };
    // Without the space before it, the sign asks whether there is a value.
    if (!cursor.takeIf(({ text, spaced }) => text === "?" && spaced)) return undefined;
  }
}

export function descendantCode(metrics: string[]): string {
  return metrics.map(ancestorText).join(" ?\n  ");
}

export function addAncestors(text: string, form: DescendantForm | undefined, metrics: string[]): Patch[] {
  const last = form?.inputs.at(-1);
  return last
    ? insertAfter(text, last, " ?", `\n  ${descendantCode(metrics)}`)
    : replaceCode(text, descendantCode(metrics));
}

export function removeAncestor(text: string, { inputs }: DescendantForm, index: number): Patch[] {
  return inputs.length > 1 ? removeItem(text, inputs, index) : replaceCode(text, "");
}

/** Moves one ahead of the one before it. */
export function raiseAncestor(text: string, { inputs }: DescendantForm, index: number): Patch[] {
  const [above, own] = inputs.slice(index - 1, index + 1);
  return [patch(above, text.slice(own.from, own.to)), patch(own, text.slice(above.from, above.to))];
}
