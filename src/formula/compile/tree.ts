// Reading the syntax tree. One loose node type serves, since checks look at a few fields of a few kinds.
import type { Span } from "../syntax/diagnostic";

export interface Node extends Span {
  type: string;
  parent?: Node;
  /** The parent's field that holds this node. */
  field?: string;
  /** For an identifier its text; for `yes` or `no` the word as written. */
  name: string;
  operator: string;
  value: unknown;
  left: Node;
  right: Node;
  test: Node;
  argument: Node;
  arguments: Node[];
  callee: Node;
  object: Node;
  property: Node;
  elements: (Node | null)[];
  expression: Node;
  consequent: Node;
  alternate: Node | null;
  discriminant: Node | null;
  cases: Node[];
  source: Node;
  body: Node | Node[];
  params: Node[];
  param?: Node | null;
  operands: Node[];
  operators: string[];
  /** A loop's second variable. */
  index?: Node | null;
  properties: Node[];
  key: Node;
  style?: string;
  flags?: string;
  implicit?: boolean;
  computed?: boolean;
  shorthand?: boolean;
  inverted?: boolean;
  postfix?: boolean;
  await?: boolean;
}

const NOT_CHILDREN = new Set(["parent", "loc", "range", "extra", "comments", "tokens"]);

function isNode(value: unknown): value is Node & { start: number; end: number } {
  return typeof value === "object" && value !== null && "type" in value;
}

/** Every node, parents first, with its position and parent filled in. `lead` characters stood before the text. */
export function linkTree(root: Node, lead: number): Node[] {
  const nodes: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    const children: Node[] = [];
    for (const [field, value] of Object.entries(node)) {
      if (NOT_CHILDREN.has(field)) continue;
      for (const child of Array.isArray(value) ? value : [value]) {
        if (!isNode(child)) continue;
        // A range has its ends under the names of a span's.
        if (child.type === "Range") Object.assign(child, { ends: [child.from, child.to] });
        children.push(Object.assign(child, { from: child.start - lead, to: child.end - lead, parent: node, field }));
      }
    }
    for (const child of children.sort((a, b) => b.from - a.from)) pending.push(child);
  }
  return nodes;
}

export function* ancestors(node: Node): Generator<Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

export function statementsOf(block: Node): Node[] {
  return [block.body].flat();
}

export function isFunction({ type }: Node): boolean {
  return type === "FunctionExpression" || type === "ArrowFunctionExpression" || type === "ClassMethod";
}

export function isConditional({ type }: Node): boolean {
  return type === "IfStatement" || type === "ConditionalExpression";
}

export function isCall({ type }: Node): boolean {
  return type === "CallExpression" || type === "OptionalCallExpression";
}

export function isMember({ type }: Node): boolean {
  return type === "MemberExpression" || type === "OptionalMemberExpression";
}

export function isBinary(node: Node, operators: readonly string[]): boolean {
  return (node.type === "BinaryExpression" || node.type === "LogicalExpression") && operators.includes(node.operator);
}

export const EQUALITY = ["==", "is", "!=", "isnt"];
export const ORDERING = ["<", "<=", ">", ">="];
export const MEMBERSHIP = ["in", "not in"];
export const ARITHMETIC = ["+", "-", "*", "/", "**", "%", "%%", "//"];

export function isNegative(operator: string): boolean {
  return operator === "!=" || operator === "isnt" || operator === "not in";
}

/** The text of a plain string. */
export function stringValue(node: Node | null | undefined): string | undefined {
  return node?.type === "StringLiteral" ? String(node.value) : undefined;
}

/** `SUM` for `SUM(…)`, and `STDEV` for `STDEV.S(…)`. */
export function calleeName(call: Node): string | undefined {
  const head = isMember(call.callee) ? call.callee.object : call.callee;
  return head.type === "Identifier" ? head.name : undefined;
}

export function isLoop({ type }: Node): boolean {
  return type === "For" || type === "WhileStatement";
}

/** `filter` for `list.filter(…)`. */
export function methodName(call: Node | undefined): string | undefined {
  return call && isCall(call) && isMember(call.callee) && !call.callee.computed ? call.callee.property.name : undefined;
}

/** All of `STDEV.S` for its `STDEV`. */
export function withItsDots(name: Node): Node {
  return name.field === "object" ? withItsDots(name.parent as Node) : name;
}

/** `STDEV.S`, and `T.DIST.2T` for `T.DIST["2T"]`; undefined for anything but a chain of names. */
export function pathOf(node: Node): string | undefined {
  if (!isMember(node)) return node.type === "Identifier" ? node.name : undefined;
  const family = pathOf(node.object);
  const member = node.computed ? stringValue(node.property) : node.property.name;
  return family && member && `${family}.${member}`;
}

/** The expressions whose value a statement or a block may end with. `undefined` stands for a missing else. */
export function endingsOf(node: Node | null | undefined): (Node | undefined)[] {
  if (!node) return [undefined];
  if (node.type === "ExpressionStatement") return endingsOf(node.expression);
  if (node.type === "BlockStatement") return endingsOf(statementsOf(node).at(-1));
  if (isConditional(node)) return [...endingsOf(node.consequent), ...endingsOf(node.alternate)];
  if (node.type !== "SwitchStatement") return [node];
  const endings = node.cases.flatMap(({ consequent }) => [consequent].flat().slice(-1).flatMap(endingsOf));
  return node.cases.at(-1)?.test ? [...endings, undefined] : endings;
}
