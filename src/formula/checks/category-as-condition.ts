import { spanIn, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isBinary, isConditional, type Node } from "../compile/tree";
import { insertAt, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

function isCondition({ parent, field }: Node): boolean {
  if (!parent) return false;
  return (
    (isConditional(parent) && field === "test") ||
    ((isBinary(parent, ["and", "or", "&&", "||"]) || parent.operator === "not") && isCondition(parent))
  );
}

/** `if policy then …`, which holds for "No" too */
export const categoryAsCondition: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const { category, reference } = node.type === "Identifier" && isCondition(node) ? shapeOf(node, parsed) : {};
    if (category?.valueType !== "Category" || !reference) return [];
    // With a setting such as `false`, the condition tells answers from gaps.
    if ([reference.unknown, reference.notResearched].some((policy) => policy.kind === "value" && !policy.value))
      return [];
    const span = spanIn(parsed, node);
    const name = textOf(parsed, node);
    const meant = category.options?.find((option) => /^(?:yes|true)$/i.test(option));
    const fix =
      meant && node.parent?.operator !== "not"
        ? { label: `Compare with "${meant}"`, patches: [insertAt(span.to, ` == "${meant}"`)] }
        : undefined;
    return warning(span, `${name} is text, and any text counts as true, even "No". Compare it with an option.`, fix);
  });
