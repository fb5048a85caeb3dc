import { leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { calleeName, EQUALITY, isBinary, isCall, type Node, ORDERING } from "../compile/tree";
import { warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

function operandsOf(node: Node): Node[] {
  if (isBinary(node, ["+", "-", ...EQUALITY, ...ORDERING])) return [node.left, node.right];
  if (!isCall(node) || !/^(?:SUM|AVERAGE|MEDIAN|MIN|MAX)$/.test(calleeName(node) ?? "")) return [];
  return node.arguments
    .flatMap((argument) => (argument.type === "ArrayExpression" ? argument.elements : [argument]))
    .filter((item) => item !== null);
}

/** Adding or comparing metrics in different units */
export const mixedUnits: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const units = operandsOf(node).flatMap((operand) => leafOf(shapeOf(operand, parsed)).unit ?? []);
    const other = units.find((unit) => unit.toLowerCase() !== units[0].toLowerCase());
    if (!other) return [];
    const verb = isBinary(node, [...EQUALITY, ...ORDERING]) ? "compares" : "combines";
    return [warning(node, `This ${verb} different units, ${units[0]} and ${other}. Convert one of them first.`)];
  });
