import { parameterOf } from "../compile/calls";
import { fitted, spanIn, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { replaceWith, warning } from "../syntax/diagnostic";
import { isCondition } from "./conditions";
import type { TreeCheck } from "./context";

/** `if policy then …`, which holds for "No" too, and `IF(policy, …)` */
export const categoryAsCondition: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const shape = node.type === "Identifier" && isCondition(node, parsed) ? shapeOf(node, parsed) : {};
    const metric = shape.category ?? shape.item?.category;
    if (!metric || !/Category$/.test(metric.valueType) || shape.any || shape.mixed || shape.boolean) return [];
    const inFunction = parameterOf(node, parsed) !== undefined;
    const span = spanIn(parsed, node);
    const name = textOf(parsed, node);
    // With a setting such as `false`, the keyword tells answers from gaps. A function reads a formula's "true" rightly.
    if (inFunction ? metric.isFormula : shape.empty || shape.number || shape.standIns?.includes("")) return [];
    if (shape.item)
      return warning(span, `${name} is a list, which is no condition. Look for an option with "…" in ${name}.`);
    const meant = metric.options?.find((option) => /^(?:yes|true)$/i.test(option));
    const fix = meant !== undefined && {
      ...replaceWith(span, fitted(parsed, node, `${name} == "${meant}"`)),
      label: `Compare with "${meant}"`,
    };
    const effect = inFunction ? "which is neither true nor false" : 'and any text counts as true, even "No"';
    return warning(span, `${name} is text, ${effect}. Compare it with an option.`, fix);
  });
