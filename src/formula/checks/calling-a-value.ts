import { shortened } from "../../answers/wording";
import { textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isCall } from "../compile/tree";
import { insertAt, patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** `a -1`, `(a + b) -1`, `a(b + c)`, `a b` */
export const callingAValue: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    if (!isCall(node)) return [];
    const [first] = node.arguments;
    const shape = shapeOf(node.callee, parsed);
    const sign = node.implicit && first ? parsed.tokens.find(({ from }) => from === first.from) : undefined;
    const signed = sign?.text === "-" || sign?.text === "+";
    const isName =
      node.callee.type === "Identifier" &&
      !parsed.scopes.variableOf.has(node.callee) &&
      !parsed.inputs.has(node.callee.name);
    if (shape.any && (!signed || isName || mayBeFunction())) return [];
    // `a => 5` has a check of its own.
    if (first?.type === "ArrowFunctionExpression") return [];
    const name = shortened(textOf(parsed, node.callee), 40);
    if (sign && signed) {
      const message = `With a space only before ${sign.text}, this calls ${name} as a function. Put a space after it too.`;
      return [warning(sign, message, { label: "Add the space", patches: [insertAt(sign.to, " ")] })];
    }
    const next = parsed.tokens.find(({ from, text }) => from >= node.callee.to && text !== ")");
    const gap = { from: parsed.text.slice(0, next?.from).trimEnd().length, to: next?.from ?? 0 };
    const fix =
      next?.text === "[" && shape.item
        ? { label: "Remove the space", patches: [patch(gap, "")] }
        : next?.text === "(" && shape.number
          ? { label: "Multiply with *", patches: [patch(gap, " * ")] }
          : undefined;
    return [
      warning(node, `This calls ${name} as a function, but it is a value. Is an operator missing after it?`, fix),
    ];

    function mayBeFunction(): boolean {
      const writes = parsed.scopes.variableOf.get(node.callee)?.writes;
      if (!writes) return node.callee.type.includes("Member") || node.callee.type.includes("Function");
      return writes.some(
        ({ parent }) =>
          /Function|Member|Identifier/.test(parent?.right?.type ?? "") && shapeOf(parent?.right ?? node, parsed).any,
      );
    }
  });
