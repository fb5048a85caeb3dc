import { shortened } from "../../answers/wording";
import { argumentsNamed, builtInCall } from "../compile/calls";
import { listCalling } from "../compile/flow";
import { type Parsed, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isMember, type Node } from "../compile/tree";
import { warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** For `weights[i]`: the list whose loop counts `i`. */
function listCounting(index: Node, { scopes }: Parsed): Node | undefined {
  const [write] = scopes.variableOf.get(index)?.writes ?? [];
  if (write?.field === "index") return write.parent?.source;
  const calling = write?.field === "params" ? listCalling(write.parent as Node) : undefined;
  return calling && write.parent?.params[calling.itemAt + 1] === write ? calling.list : undefined;
}

function sideBySide(node: Node, parsed: Parsed): Node[] {
  const call = builtInCall(node, parsed);
  if (call)
    return call.signature.name === "T.TEST"
      ? []
      : argumentsNamed(call, "xs", "ys", "factors", "range", "amounts", "results", "knownYs", "knownXs");
  const counted = isMember(node) && node.computed && listCounting(node.property, parsed);
  return counted ? [counted, node.object] : [];
}

/** `SUMPRODUCT(shares, staff)` over two lists of companies */
export const listsOutOfLine: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const lists = sideBySide(node, parsed).flatMap((list) => {
      const { order } = shapeOf(list, parsed);
      return order ? { ...order, name: shortened(textOf(parsed, list), 40) } : [];
    });
    const short = lists.find(({ dropsGaps }) => dropsGaps);
    const other = short && lists.find(({ key }) => key !== short.key);
    if (!short || !other) return [];
    const [first, second] = lists.filter((list) => list === short || list === other);
    const message = `${first.name} and ${second.name} need not line up, even at equal length: a list leaves out its own gaps, so an item can be paired with another company's or year's. Work the pair out in a formula of its own first, and make one list of that.`;
    return warning(node, message);
  });
