// What checks read. A token check works on broken text too; a tree check needs text that parses.
import type { Parsed, Scanned } from "../compile/parsed";
import { EQUALITY, isBinary, isCall, isMember, MEMBERSHIP, type Node } from "../compile/tree";
import type { Diagnostic } from "../syntax/diagnostic";

export type TokenCheck = (scanned: Scanned) => Diagnostic[];
export type TreeCheck = (parsed: Parsed) => Diagnostic[];

/** A value that is tested against a literal, by `==`, `in`, `when` or `includes`. */
export interface Match {
  subject: Node;
  literal: Node;
  /** The literal is looked for among the subject's items. */
  amongItems: boolean;
  comparison?: Node;
}

export function matchesIn({ nodes }: Parsed): Match[] {
  const either = (a: Node, b: Node, comparison?: Node): Match[] => [
    { subject: a, literal: b, amongItems: false, comparison },
    { subject: b, literal: a, amongItems: false, comparison },
  ];
  return nodes.flatMap((node): Match[] => {
    if (isBinary(node, EQUALITY)) return either(node.left, node.right, node);
    if (isBinary(node, MEMBERSHIP)) {
      if (node.right.type !== "ArrayExpression") return [{ subject: node.right, literal: node.left, amongItems: true }];
      return node.right.elements.flatMap((element) => (element ? either(node.left, element) : []));
    }
    if (node.type === "SwitchCase" && node.test && node.parent?.discriminant)
      return either(node.parent.discriminant, node.test);
    if (isCall(node) && isMember(node.callee) && node.callee.property.name === "includes" && node.arguments[0]) {
      return [{ subject: node.callee.object, literal: node.arguments[0], amongItems: true }];
    }
    return [];
  });
}
