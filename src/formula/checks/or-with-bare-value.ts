import { builtInCall, builtInCalls } from "../compile/calls";
import { operatorSpan, type Parsed, textOf } from "../compile/parsed";
import { EQUALITY, isBinary, isNegative, type Node } from "../compile/tree";
import { insertAt, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const OR = ["or", "||"];
const AND = ["and", "&&"];

const isLiteral = ({ type }: Node): boolean => type === "StringLiteral" || type === "NumericLiteral";

/** The left side of a comparison as it is written, with its parentheses. */
const subjectOf = (parsed: Parsed, comparison: Node): string =>
  parsed.text.slice(comparison.from, operatorSpan(parsed, comparison).from).trim();

const withOperator: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((comparison) => {
    if (!isBinary(comparison, EQUALITY)) return [];
    const negative = isNegative(comparison.operator);
    const joiners = negative ? [...OR, ...AND] : OR;
    const operands = (node: Node): Node[] =>
      isBinary(node, joiners) ? [...operands(node.left), ...operands(node.right)] : [node];
    const call = builtInCall(comparison.right, parsed);
    const values = /^(?:OR|AND)$/.test(call?.name ?? "") ? [...comparison.right.arguments] : operands(comparison.right);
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
    const subject = subjectOf(parsed, comparison);
    const meant = `${subject} ${negative ? "not in" : "in"} [${values.map((value) => textOf(parsed, value)).join(", ")}]`;
    const message = `Only the first value is compared; ${textOf(parsed, values[1])} on its own is no test. Write ${meant}.`;
    return [warning(span, message, replaceWith(span, meant))];
  });

const inFunction: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap(({ node, name }) => {
    const bare =
      /^(?:OR|AND|XOR)$/.test(name) && !isBinary(node.parent as Node, EQUALITY) ? node.arguments.filter(isLiteral) : [];
    const patches = bare.flatMap((value) => {
      const comparison = node.arguments.findLast((other) => other.to <= value.from && isBinary(other, EQUALITY));
      return comparison ? insertAt(value.from, `${subjectOf(parsed, comparison)} ${comparison.operator} `) : [];
    });
    const first = bare.find((value) => patches.length || value.type === "StringLiteral");
    if (!first) return [];
    const message = `${textOf(parsed, first)} on its own is no test, so ${name} does not compare it with anything. Write each comparison in full.`;
    return warning(first, message, patches.length === bare.length && { label: "Compare each value", patches });
  });

/** `a == "A" or "B"`, `a isnt "A" and "B"`, `a == ("A" or "B")`, `OR(a == "A", "B")` */
export const orWithBareValue: TreeCheck = (parsed) => [...withOperator(parsed), ...inFunction(parsed)];
