import { type BuiltInCall, builtInCall, builtInCalls } from "../compile/calls";
import { closedText, fitted, type Parsed, spanIn, textOf } from "../compile/parsed";
import { isOnlyList, leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isBinary, type Node, stringValue } from "../compile/tree";
import { type Fix, replaceWith, warning } from "../syntax/diagnostic";
import { takesOneNumber } from "../syntax/parameter-kinds";
import { isCondition } from "./conditions";
import type { TreeCheck } from "./context";
import { countOfOptions } from "./counts-nothing";
import { hasSwappedArguments } from "./swapped-arguments";

/** The whole test around a SEARCH, and whether it asks for the text to be absent. */
function testAround(search: Node, parsed: Parsed): { test: Node; isAbsent: boolean } | undefined {
  const inner = builtInCall(search.parent, parsed);
  const isCaught =
    inner?.name === "IFERROR" && /^(?:0|false)$/i.test(textOf(parsed, inner.node.arguments[1] ?? search));
  const found = isCaught ? inner.node : search;
  const outer = found.parent as Node;
  if (inner && /^IS(?:NUMBER|ERROR|ERR)$/.test(inner.name))
    return { test: inner.node, isAbsent: inner.name !== "ISNUMBER" };
  if (isBinary(outer, [">", ">="]) && outer.right.value === Number(outer.operator === ">="))
    return { test: outer, isAbsent: false };
  return isCondition(found, parsed) || outer.parent?.type === "Program" ? { test: found, isAbsent: false } : undefined;
}

function searchFix({ node, name }: BuiltInCall, list: Node, parsed: Parsed): Fix {
  const shape = shapeOf(list, parsed);
  const sought = stringValue(node.arguments[0]) ?? "";
  const fold = (text: string): string => (name === "SEARCH" ? text.toLowerCase() : text);
  const option = leafOf(shape).options?.find((known) => fold(known) === fold(sought));
  const around = testAround(node, parsed);
  if (option === undefined || !around || shape.item?.item || shape.empty)
    return replaceWith(spanIn(parsed, list), `TEXTJOIN(", ", true, ${textOf(parsed, list)})`);
  const test = `${JSON.stringify(option)} ${around.isAbsent ? "not in" : "in"} ${closedText(parsed, list)}`;
  return replaceWith(around.test, fitted(parsed, around.test, test));
}

/** `SEARCH("Water", topics)`, `LEN(topics)`, `ROUND(years)` */
export const listAsOneValue: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) =>
    call.given.flatMap(({ argument, parameter }, index) => {
      const takesOne = parameter && (takesOneNumber(parameter.kind) || /^(?:text|single|date)$/.test(parameter.kind));
      const isSpreadsheets = call.name === call.name.toUpperCase() && call.name !== "JOIN";
      if (!takesOne || !isSpreadsheets || !isOnlyList(shapeOf(argument, parsed))) return [];
      if (hasSwappedArguments(call, parsed)) return [];
      const name = textOf(parsed, argument);
      const start = `${name} is a list, and ${call.name} takes one value here, so it gives an error for a list of several.`;
      const span = spanIn(parsed, argument);
      if (/^(?:SEARCH|FIND)$/.test(call.name) && index === 1)
        return warning(span, `${start} To look for an item, use in.`, searchFix(call, argument, parsed));
      if (call.name === "LEN")
        return warning(span, `${start} To count its items, use .length.`, {
          ...countOfOptions(call.node, argument, parsed),
          isGuess: call.node.parent?.type === "BinaryExpression",
        });
      return warning(span, `${start} Use .map for each item, or SUM or AVERAGE for one number.`);
    }),
  );
