import { UNKNOWN } from "../../answers/values";
import { type BuiltInCall, builtInCalls } from "../compile/calls";
import { closedText, type Parsed, spanIn, textOf } from "../compile/parsed";
import { leafOf, type Shape } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import type { Node } from "../compile/tree";
import { type Diagnostic, type Fix, replaceWith, warning } from "../syntax/diagnostic";
import { takesNumbers, takesOneNumber } from "../syntax/parameter-kinds";
import type { TreeCheck } from "./context";
import { countOfOptions } from "./counts-nothing";

function countFix({ node }: BuiltInCall, argument: Node, shape: Shape, parsed: Parsed): Fix | undefined {
  if (node.arguments.length > 1 || leafOf(shape).standIns?.some((text) => text !== UNKNOWN)) return undefined;
  return shape.item ? countOfOptions(node, argument, parsed) : undefined;
}

function problemWith(call: BuiltInCall, argument: Node, takesList: boolean, parsed: Parsed): Diagnostic | undefined {
  const shape = shapeOf(argument, parsed);
  const { category, options, any, number, boolean, text } = leafOf(shape);
  const span = spanIn(parsed, argument);
  const name = textOf(parsed, argument);
  const converted = (): Fix =>
    replaceWith(span, `${shape.item?.item ? `FLATTEN(${name})` : closedText(parsed, argument)}.map(Number)`);
  if (any || number) return undefined;
  if (boolean && !text && shape.item && takesList && !call.signature.name.endsWith("A"))
    return warning(
      span,
      `${call.name} passes over true and false in a list, so it finds no numbers here. Turn them into 1 and 0 first.`,
      converted(),
    );
  if (!category && !options?.length) return undefined;
  const areNumerals = options?.every((option) => option.trim() && Number.isFinite(Number(option)));
  if (shape.item && areNumerals && call.signature.name !== "COUNT")
    return warning(
      span,
      `${name} holds text, which ${call.name} passes over even where it looks like a number.`,
      !leafOf(shape).standIns?.length && converted(),
    );
  if (!category || (!shape.item && (areNumerals || !options))) return undefined;
  if (call.signature.name === "COUNT") {
    const advice = shape.item ? "To count a list's items, use .length." : "To count answers of any kind, use COUNTA.";
    return warning(
      call.node,
      `COUNT counts only numbers, and ${name} holds text, so it is always 0. ${advice}`,
      countFix(call, argument, shape, parsed),
    );
  }
  const effect = takesList ? "finds no numbers in it" : "gives an error";
  return warning(
    span,
    `${name} holds text, so ${call.name} ${effect}. Give its options points first, as in rubric(${name}, { "${options?.find((option) => /^yes/i.test(option)) ?? "…"}": 1 }).`,
  );
}

/** `COUNT(topics)`, `SUM(policy)`, `ROUND(policy)`, `SUM([a > 1, b > 1])` */
export const categoryAsNumber: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) =>
    call.given.flatMap(({ argument, parameter }) => {
      if (!parameter) return [];
      const takesList =
        takesNumbers(parameter.kind) || /^(?:factors|amounts)$/.test(parameter.name) || call.signature.name === "COUNT";
      const isMeant = takesList || (takesOneNumber(parameter.kind) && !shapeOf(argument, parsed).item);
      return (isMeant && problemWith(call, argument, takesList, parsed)) || [];
    }),
  );
