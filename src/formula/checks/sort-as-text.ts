import { leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { methodName } from "../compile/tree";
import { insertAt, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** `peers.sort()` */
export const sortAsText: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((call) => {
    const method = methodName(call) ?? "";
    if (!/^(?:sort|toSorted)$/.test(method) || call.arguments.length) return [];
    const { item } = shapeOf(call.callee.object, parsed);
    if (!item?.number || item.item || leafOf(item).category) return [];
    const message = `Without a comparison, ${method} orders numbers as if they were text, so 10 comes before 9.`;
    return warning({ from: call.callee.property.from, to: call.to }, message, {
      label: "Sort as numbers",
      patches: [insertAt(call.to - 1, "(a, b) -> a - b")],
    });
  });
