// Calls that are sound in form, but in which another function was meant.
import { argumentsNamed, type BuiltInCall, builtInCall, builtInPath } from "../compile/calls";
import { closedText, type Parsed, textOf } from "../compile/parsed";
import { isOnlyList, onlySource } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isCall, type Node } from "../compile/tree";
import { isCompanyList } from "../syntax/company-option";
import { type Diagnostic, replaceWith, warning } from "../syntax/diagnostic";
import { isYearList } from "../syntax/year-option";
import type { TreeCheck } from "./context";

function percentileOfOwn(call: BuiltInCall, parsed: Parsed): Diagnostic | undefined {
  const [list, share] = call.node.arguments.map((given) => onlySource(shapeOf(given, parsed)));
  if (!call.signature.name.startsWith("PERCENTILE.") || !list || list.metric !== share?.metric) return undefined;
  const message = `${call.name} gives the value at a share such as 0.9. For the share at which a value stands, use PERCENTRANK.`;
  return warning(
    call.node.callee,
    message,
    replaceWith(call.node.callee, call.name.replace("PERCENTILE", "PERCENTRANK")),
  );
}

function optionsCounted({ name, node }: BuiltInCall, parsed: Parsed): Diagnostic | undefined {
  const [list, ...others] = node.arguments;
  const shape = name === "COUNTA" && list && !others.length ? shapeOf(list, parsed) : {};
  const source = onlySource(shape);
  if (
    !source ||
    !isCompanyList(source.company) ||
    isYearList(source.year) ||
    source.metric.valueType !== "Multi-Category"
  )
    return undefined;
  if (!shape.item?.item) return undefined;
  const message = "COUNTA counts every option of every company here. For the number of companies, use .length.";
  return warning(node, message, replaceWith(node, `${closedText(parsed, list)}.length`));
}

function yearAsDate(call: BuiltInCall, parsed: Parsed): Diagnostic | undefined {
  const year = argumentsNamed(call, "date", "startDate", "endDate").find((given) => shapeOf(given, parsed).isYear);
  if (!year) return undefined;
  const message = `${textOf(parsed, year)} is a year already, and ${call.name} takes it for a day in 1905.`;
  return warning(call.node, message, call.name === "YEAR" && replaceWith(call.node, textOf(parsed, year)));
}

function listForMath(call: Node, parsed: Parsed): Diagnostic | undefined {
  const path = builtInPath(call.callee, parsed) ?? "";
  if (!/^Math\.m(?:in|ax)$/.test(path) || !call.arguments.some((given) => isOnlyList(shapeOf(given, parsed))))
    return undefined;
  const meant = path.slice("Math.".length).toUpperCase();
  return warning(call.callee, `${path} takes no list, and ${meant} does.`, replaceWith(call.callee, meant));
}

/** `PERCENTILE(peers, own)`, `COUNTA(peersTopics)`, `YEAR({{Year}})`, `Math.min(peers)` */
export const wrongFunction: TreeCheck = (parsed) =>
  parsed.nodes.filter(isCall).flatMap((node) => {
    const call = builtInCall(node, parsed);
    if (!call) return listForMath(node, parsed) ?? [];
    return percentileOfOwn(call, parsed) ?? optionsCounted(call, parsed) ?? yearAsDate(call, parsed) ?? [];
  });
