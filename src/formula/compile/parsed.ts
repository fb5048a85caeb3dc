// A formula as far as it could be read: its tokens, and if it parses, its tree.
import type { Span } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import type { Token } from "../syntax/tokens";
import type { Scopes } from "./scope";
import { isCall, type Node } from "./tree";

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

/** A node's text, in parentheses unless `.length` or an operator could follow it as it is. */
export function closedText(parsed: Parsed, node: Node): string {
  const isClosed = /Identifier|Member|Array|Literal/.test(node.type) || (isCall(node) && !node.implicit);
  return isClosed ? textOf(parsed, node) : `(${textOf(parsed, node)})`;
}

/** An operation that is to stand in place of `node`, in parentheses where an operator around it would bind tighter. */
export function fitted(parsed: Parsed, node: Node, operation: string): string {
  const span = spanIn(parsed, node);
  const isOperand = /Binary|Unary|Member|Chained/.test(node.parent?.type ?? "");
  return isOperand && outerSpan(parsed, span).from === span.from ? `(${operation})` : operation;
}
