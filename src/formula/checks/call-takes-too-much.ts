import { outerSpan, spanIn, textOf } from "../compile/parsed";
import { isOnlyList } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { calleeName, isCall, type Node } from "../compile/tree";
import { insertAt, patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const isOperation = ({ type }: Node): boolean => type === "BinaryExpression" || type === "LogicalExpression";

/** `SUM (a + b) / 2`, `SUM list / 2`, `isKnown a and isKnown b` */
export const callTakesTooMuch: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((call) => {
    if (!isCall(call) || !call.implicit || call.arguments.length !== 1 || !shapeOf(call.callee, parsed).any) return [];
    const [argument] = call.arguments;
    const opensWithParenthesis = parsed.text[argument.from] === "(";
    const testsKnown = /^(?:isKnown|anyKnown|numKnown)$/.test(calleeName(call) ?? "");
    let first = argument;
    while (isOperation(first) && first.from === argument.from) first = first.left;
    if (first === argument || outerSpan(parsed, argument).from < argument.from) return [];
    const searchesList = first.parent?.operator === "+" && shapeOf(first.parent.right, parsed).text;
    if (!(opensWithParenthesis || testsKnown || (isOnlyList(shapeOf(first, parsed)) && !searchesList))) return [];

    const name = textOf(parsed, call.callee);
    const gap = { from: call.callee.to, to: argument.from };
    const end = outerSpan(parsed, spanIn(parsed, first)).to;
    const patches = opensWithParenthesis ? [patch(gap, "")] : [patch(gap, "("), insertAt(end, ")")];
    const message = `With a space after ${name}, everything up to the end goes inside the call: this is ${name}(${textOf(parsed, argument)}).`;
    return [warning(call, message, { label: `Give ${name} only ${parsed.text.slice(argument.from, end)}`, patches })];
  });
