import { counted } from "../../answers/wording";
import { type BuiltInCall, builtInCall, builtInCalls } from "../compile/calls";
import { outerSpan, type Parsed, spanIn } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { type Node, stringValue } from "../compile/tree";
import { type Fix, insertAt, patch, warning } from "../syntax/diagnostic";
import { fitsCount, type Signature, shownParameters } from "../syntax/signatures";
import type { TreeCheck } from "./context";

function wanted({ parameters, least, most }: Signature): string {
  if (most === 0) return "no arguments";
  if (least === most) return counted(most, "argument");
  if (most < Number.POSITIVE_INFINITY) return `${least} ${most === least + 1 ? "or" : "to"} ${most} arguments`;
  return parameters.filter(({ repeats }) => repeats).length > 1
    ? "its arguments in pairs"
    : `at least ${counted(least, "argument")}`;
}

/** `COUNTIF(a, b, "Yes")` means a list of all but the last. */
function asOneList({ node, signature: { parameters, least } }: BuiltInCall, parsed: Parsed): Fix | undefined {
  const items = node.arguments.slice(0, node.arguments.length - least + 1);
  const takesList =
    /^(?:cells|list)$/.test(parameters[0]?.kind) && !parameters.slice(1, least).some(({ kind }) => kind === "cells");
  const isValue = (item: (typeof items)[number]): boolean =>
    stringValue(item) === undefined && !shapeOf(item, parsed).any;
  if (!takesList || items.length < 2 || !items.every(isValue)) return undefined;
  const [first, last] = [items[0], items[items.length - 1]].map((item) => outerSpan(parsed, spanIn(parsed, item)));
  return {
    label: `Make the first ${items.length} one list`,
    patches: [insertAt(first.from, "["), insertAt(last.to, "]")],
  };
}

/** In `IF(NOT a, 1, 0)`, NOT takes the arguments that are meant for IF. */
function takesOthersArguments(node: Node | undefined, parsed: Parsed): boolean {
  const call = builtInCall(node, parsed);
  return Boolean(call && node?.implicit && node.field === "arguments" && node.arguments.length > call.signature.most);
}

function withParentheses({ node, signature }: BuiltInCall, parsed: Parsed): Fix {
  const [first, last] = [0, signature.most - 1].map((at) => outerSpan(parsed, spanIn(parsed, node.arguments[at])));
  const opening = { from: node.callee.to, to: first.from };
  return { label: "Add its parentheses", patches: [patch(opening, "("), insertAt(last.to, ")")] };
}

/** `COUNTIF(a, b, "Yes")`, `IF(a, 1, 2, 3)`, `MID(text, 2)`, and `SUMIF(a, b, ">0")` whose count happens to fit */
export const argumentCount: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) => {
    const { node, name, signature, given } = call;
    const { length } = node.arguments;
    const form = `${name}(${shownParameters(signature).join(", ")})`;
    if ((length && !given.length) || takesOthersArguments(node.arguments.at(-1), parsed)) return [];
    if (signature.most && takesOthersArguments(node, parsed))
      return warning(
        node,
        `Without parentheses, ${name} takes all the arguments that follow it.`,
        withParentheses(call, parsed),
      );
    if (fitsCount(signature, length)) {
      const misplaced = given.find(
        ({ argument, parameter }) => parameter?.name === "amounts" && stringValue(argument) !== undefined,
      );
      const message = `${name} takes its arguments in the order ${form}. Several values go in one list, in [ ].`;
      return misplaced ? warning(node, message, asOneList(call, parsed)) : [];
    }
    const effect = length > signature.most ? "so the rest is ignored" : "so it gives an error or a wrong value";
    return warning(
      node,
      `${form} takes ${wanted(signature)}. Here it has ${length}, ${effect}.`,
      asOneList(call, parsed),
    );
  });
