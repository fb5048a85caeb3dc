import { argumentsNamed, type BuiltInCall, builtInCalls } from "../compile/calls";
import { outerSpan, type Parsed, spanIn } from "../compile/parsed";
import { isOnlyList } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** Other checks keep quiet about such a call, since all that they would find follows from this. */
export function hasSwappedArguments(call: BuiltInCall, parsed: Parsed): boolean {
  const [list] = argumentsNamed(call, "list");
  const [number] = argumentsNamed(call, "number", "k", "share", "quarter");
  if (!list || !number) return false;
  const { item, any } = shapeOf(list, parsed);
  return !item && !any && isOnlyList(shapeOf(number, parsed));
}

/** `RANK(peers, own)`, `PERCENTRANK(own, peers)` */
export const swappedArguments: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) => {
    if (!hasSwappedArguments(call, parsed)) return [];
    const [first, second] = call.node.arguments.map((given) => outerSpan(parsed, spanIn(parsed, given)));
    const order =
      call.signature.parameters[0].name === "list"
        ? "the list first, and then the number"
        : "the number first, and then the list";
    const swap = [
      patch(first, parsed.text.slice(second.from, second.to)),
      patch(second, parsed.text.slice(first.from, first.to)),
    ];
    return warning(call.node, `${call.name} takes ${order}.`, { label: "Swap them", patches: swap });
  });
