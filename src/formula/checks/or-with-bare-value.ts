import { textOf } from "../compile/parsed";
import { EQUALITY, isBinary, isNegative, type Node } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const OR = ["or", "||"];
const AND = ["and", "&&"];

const isLiteral = ({ type }: Node): boolean => type === "StringLiteral" || type === "NumericLiteral";

/** `a == "A" or "B"`, `a isnt "A" and "B"`, `a == ("A" or "B")` */
export const orWithBareValue: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((comparison) => {
    if (!isBinary(comparison, EQUALITY)) return [];
    const negative = isNegative(comparison.operator);
    const joiners = negative ? [...OR, ...AND] : OR;
    const operands = (node: Node): Node[] =>
      isBinary(node, joiners) ? [...operands(node.left), ...operands(node.right)] : [node];
    const values = operands(comparison.right);
    let end = comparison;
    // In `b and a == "A" or "B"` the comparison ends a tighter chain.
    let chain =
      comparison.field === "right" && comparison.parent?.type === "LogicalExpression" ? comparison.parent : comparison;
    while (chain.field === "left" && chain.parent && isBinary(chain.parent, joiners) && isLiteral(chain.parent.right)) {
      if (/[()]/.test(parsed.text.slice(end.to, chain.parent.right.from))) break;
      chain = chain.parent;
      end = chain.right;
      values.push(end);
    }
    if (values.length < 2 || !values.every(isLiteral)) return [];
    const span = { from: comparison.from, to: end.to };
    const subject = parsed.text.slice(comparison.from, comparison.to).split(/\s*(?:[=!]=|\bis(?:nt)?\b)(?![^{]*}})/)[0];
    const meant = `${subject} ${negative ? "not in" : "in"} [${values.map((value) => textOf(parsed, value)).join(", ")}]`;
    const message = `Only the first value is compared; ${textOf(parsed, values[1])} on its own is no test. Write ${meant}.`;
    return [warning(span, message, replaceWith(span, meant))];
  });
