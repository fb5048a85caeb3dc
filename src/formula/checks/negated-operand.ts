import { operatorSpan } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isBinary } from "../compile/tree";
import { patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const OPPOSITES: Record<string, string> = {
  "==": "!=",
  is: "isnt",
  "!=": "==",
  isnt: "is",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  in: "not in",
};

/** `not a == b` */
export const negatedOperand: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    if (!isBinary(node, Object.keys(OPPOSITES))) return [];
    const { left, right } = node;
    const negation = /^(?:not\b|!)\s*/.exec(parsed.text.slice(node.from, node.to))?.[0];
    if (!negation || left.type !== "UnaryExpression" || shapeOf(right, parsed).boolean) return [];
    const opposite = OPPOSITES[node.operator];
    const patches = [
      patch({ from: node.from, to: node.from + negation.length }, ""),
      patch(operatorSpan(parsed, node), opposite),
    ];
    const message = `"${negation.trim()}" applies only to the value right after it, not to the comparison. Write ${opposite} instead.`;
    return [warning(node, message, { label: `Compare with ${opposite}`, patches })];
  });
