import { UNKNOWN } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { builtInCall } from "../compile/calls";
import { isGuarded } from "../compile/guards";
import { closedText, type Parsed, textOf } from "../compile/parsed";
import { leafOf, type Shape } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isMember, type Node, stringValue } from "../compile/tree";
import { type Fix, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const NOTHING =
  /^(?:none|nothing|no|nil|neither|n\/?a|not (?:applicable|disclosed|reported)|no (?:information|disclosure|data))$|^(?:none|nothing)\b/i;

/** The options that mean that there is none, unless the formula deals with them somewhere. */
function nothingOptions(list: Shape, { nodes }: Parsed): string[] {
  const { options = [], category, item } = list.item ?? {};
  if (list.filtered || item || category?.valueType !== "Multi-Category") return [];
  return options.filter(
    (option) => NOTHING.test(option) && !nodes.some((node) => stringValue(node)?.replace("<>", "") === option),
  );
}

/** Replaces `count` with the number of real options in a list, which may have a stand-in in its place. */
export function countOfOptions(count: Node, list: Node, parsed: Parsed): Fix {
  const shape = shapeOf(list, parsed);
  const { standIns = [], tested = [], empty } = leafOf(shape);
  const skipped = [...nothingOptions(shape, parsed), ...standIns, ...tested].map((text) => JSON.stringify(text));
  const left = [...new Set(skipped), ...(empty ? ["null"] : [])];
  const isPlain = !shape.item?.item && !shape.empty && !shape.standIns?.length && !shape.tested?.length;
  const items = isPlain ? closedText(parsed, list) : `FLATTEN(${textOf(parsed, list)})`;
  const test = left.length > 1 ? `not in [${left.join(", ")}]` : `!= ${left[0]}`;
  if (!left.length) return replaceWith(count, `${items}.length`);
  return {
    ...replaceWith(count, `${items}.filter((option) -> option ${test}).length`),
    label: `Count all but ${left.join(", ")}`,
  };
}

function listCounted(node: Node, parsed: Parsed): Node | undefined {
  if (isMember(node)) return !node.computed && node.property.name === "length" ? node.object : undefined;
  const call = builtInCall(node, parsed);
  return call?.given.length === 1 && /^(?:COUNTA|COUNTUNIQUE|numKnown|ROWS)$/.test(call.name)
    ? node.arguments[0]
    : undefined;
}

/** `topics.length` where an option is "None", or where it may be the seven letters of "Unknown" */
export const countsNothing: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const list = listCounted(node, parsed);
    const shape = list && shapeOf(list, parsed);
    if (!list || !shape?.item) return [];
    const [nothing] = nothingOptions(shape, parsed);
    const [standIn] = isMember(node) && !isGuarded(list, parsed) ? (shape.standIns ?? []) : [];
    if (nothing === undefined && !standIn) return [];
    const message = standIn
      ? `${textOf(parsed, list)} may be the text ${quoted(standIn)}, whose length is ${standIn.length}. Test for it first${standIn === UNKNOWN ? " with isKnown" : ""}.`
      : `The option ${quoted(nothing)} is an item like any other, so a company with nothing counts as 1 here.`;
    return warning(node, message, countOfOptions(node, list, parsed));
  });
