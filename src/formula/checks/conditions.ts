// The places where a value is taken as true or false, by a keyword or by a function.
import { parameterOf } from "../compile/calls";
import type { Parsed } from "../compile/parsed";
import { isBinary, isConditional, type Node } from "../compile/tree";

export function isCondition(node: Node, parsed: Parsed): boolean {
  const { parent, field } = node;
  if (!parent) return false;
  if (field === "arguments") {
    const name = parameterOf(node, parsed)?.name;
    return (
      name === "condition" ||
      name === "conditions" ||
      (name === "case" && parent.arguments[0].type === "BooleanLiteral")
    );
  }
  if (field === "test") return isConditional(parent) || (parent.type === "SwitchCase" && !parent.parent?.discriminant);
  return (
    field === "guard" ||
    /^(?:not|!)$/.test(parent.operator) ||
    (isBinary(parent, ["and", "or", "&&", "||"]) && isCondition(parent, parsed))
  );
}
