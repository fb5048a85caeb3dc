import { builtInCall } from "../compile/calls";
import { closedText, type Parsed, spanIn, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isBinary, type Node, stringValue } from "../compile/tree";
import { asGuess, type Diagnostic, insertAt, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";
import { isPercentUnit } from "./percentages";

/** A division may be the one by 100, or that of a weighted average. */
const scalesDown = ({ nodes }: Parsed): boolean => nodes.some((node) => isBinary(node, ["/"]) || node.value === 0.01);

function problemWith(node: Node, parsed: Parsed): Diagnostic | undefined {
  const parent = node.parent as Node;
  const name = textOf(parsed, node);
  const start = `${name} is in %, where 30 stands for 30%`;
  const fraction = `${closedText(parsed, node)} / 100`;
  const divided = { ...replaceWith(spanIn(parsed, node), fraction), label: "Divide it by 100" };
  if (
    builtInCall(parent, parsed)?.name === "TEXT" &&
    stringValue(parent.arguments[1])
      ?.replace(/"[^"]*"|\\./g, "")
      .includes("%")
  )
    return warning(spanIn(parsed, node), `${start}, and a % in the format multiplies by 100 once more.`, divided);
  if (!isBinary(parent, ["+", "-", "*"])) return undefined;
  const other = node.field === "left" ? parent.right : parent.left;
  if (parent.operator !== "*")
    return node.field === "right" && other.value === 1
      ? warning(parent, `${start}, so it is no fraction of 1.`, divided)
      : undefined;
  if (scalesDown(parsed)) return undefined;
  if (other.value === 100)
    return warning(
      parent,
      `${start}, so it needs no multiplying by 100.`,
      asGuess(replaceWith(parent, closedText(parsed, node))),
    );
  const { number, literals } = shapeOf(other, parsed);
  if (!number || literals?.length || (node.field === "right" && isPercentUnit(shapeOf(other, parsed).unit)))
    return undefined;
  const fix = { ...divided, patches: [insertAt(parent.to, " / 100")] };
  return warning(
    parent,
    `${start}, so this product is 100 times that share of ${textOf(parsed, other)}.`,
    asGuess(fix),
  );
}

/** `1 - share`, `staff * share` and `TEXT(share, "0%")` where the unit is % */
export const percentAsFraction: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const isUsed = node.field === "arguments" || node.parent?.type === "BinaryExpression";
    const { number, unit, item } = isUsed ? shapeOf(node, parsed) : {};
    // `1 - share` is reported by itself, and not again as a factor.
    const isReported = isBinary(node, ["+", "-"]) && node.left.value === 1;
    return (number && !item && isPercentUnit(unit) && !isReported && problemWith(node, parsed)) || [];
  });
