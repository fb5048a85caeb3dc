// What `only` does to answers that come from no column: a what-if, or a test.
import { UNKNOWN } from "../../answers/values";
import { listDepthOf, type Reference } from "../../formula/syntax/references";
import type { Input } from "./inputs";

/** Inputs that stand side by side, `depth` lists deep, without the places where any lacks a known answer. */
function keptTogether(inputs: Input[], depth: number): Input[] {
  const nothing = inputs.map(() => null);
  if (inputs.some((input) => input === null || input === UNKNOWN)) return nothing;
  if (!depth || !inputs.every((input) => Array.isArray(input))) return inputs;
  const places = inputs[0]
    .map((_, place) =>
      keptTogether(
        inputs.map((list) => list[place] ?? null),
        depth - 1,
      ),
    )
    .filter(([first]) => first !== null);
  return places.length ? inputs.map((_, index) => places.map((items) => items[index])) : nothing;
}

/** There is one input for each reference. */
export function withOnlyApplied(references: Reference[], inputs: Input[]): Input[] {
  const paired = [...references.keys()].filter((index) => references[index].only === "paired");
  const pairs = paired.length
    ? keptTogether(
        paired.map((index) => inputs[index]),
        listDepthOf(references[paired[0]]),
      )
    : [];
  return references.map((reference, index) => {
    if (reference.only === "paired") return pairs[paired.indexOf(index)];
    return reference.only ? keptTogether([inputs[index]], listDepthOf(reference))[0] : inputs[index];
  });
}
