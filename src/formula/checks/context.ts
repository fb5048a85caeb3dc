// What checks read. A token check works on broken text too; a tree check needs text that parses.

import type { Scopes } from "../compile/scope";
import { EQUALITY, isBinary, isCall, isMember, MEMBERSHIP, type Node } from "../compile/tree";
import type { Diagnostic, Span } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import type { Token } from "../syntax/tokens";

export interface Scanned {
  text: string;
  /** Without comments. */
  tokens: Token[];
  references: Reference[];
}

export interface Parsed extends Scanned {
  /** Parents first; the first is the program. */
  nodes: Node[];
  scopes: Scopes;
  /** By parameter name; undefined for a reference with an error. */
  inputs: Map<string, Reference | undefined>;
}

export type TokenCheck = (scanned: Scanned) => Diagnostic[];
export type TreeCheck = (parsed: Parsed) => Diagnostic[];

/** A span with the parentheses around it, which the tree leaves out. Those of a call are not its own. */
export function outerSpan({ text }: Scanned, span: Span): Span {
  let { from, to } = span;
  for (;;) {
    const before = /(?<![\w$)\]}])\(\s*$/.exec(text.slice(Math.max(0, from - 40), from));
    const after = /^\s*\)/.exec(text.slice(to, to + 40));
    if (!before || !after) return { from, to };
    from -= before[0].length;
    to += after[0].length;
  }
}

/** Where a node stands in the author's text. A reference's parameter is shorter than the reference. */
export function spanIn(parsed: Parsed, node: Node): Span {
  const { from, to } = (node.type === "Identifier" && parsed.inputs.get(node.name)) || node;
  return { from, to };
}

export function textOf(parsed: Parsed, node: Node): string {
  const { from, to } = spanIn(parsed, node);
  return parsed.text.slice(from, to);
}

/** The token of a binary node's operator. */
export function operatorSpan({ tokens }: Scanned, node: Node): Span {
  const first = node.operator.split(" ")[0];
  return tokens.find(({ from, text }) => from >= node.left.to && text === first) ?? node;
}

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
