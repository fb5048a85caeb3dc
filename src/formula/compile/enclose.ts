// Puts JavaScript around expressions, which are found in the read-only tree and changed in the compiler's own.
import { FormulaError, type Span } from "../syntax/diagnostic";
import { type CompilerNode, type Fragment, kindOf, parseSnippet, spanOf } from "./coffeescript";

/** Where a node of the read-only tree stands, and its type. */
export interface Place extends Span {
  type: string;
}

/** The compiler's level for an item of a list. */
const AS_ARGUMENT = 3;
const CALL = parseSnippet("enclosed()").unwrapAll();

const KINDS: Record<string, RegExp | undefined> = {
  Identifier: /^IdentifierLiteral$/,
  ArrayExpression: /^Arr$/,
  ObjectExpression: /^Obj$/,
  Range: /^Range$/,
  For: /^For$/,
  BinaryExpression: /^(?:Op|In)$/,
  MemberExpression: /^Value$/,
};

/** The compiler's nodes at some places. Find them before anything else is spliced into the tree. */
export function nodesAt(root: CompilerNode, places: Place[]): CompilerNode[] {
  const all: CompilerNode[] = [];
  root.traverseChildren(true, (node: CompilerNode) => void all.push(node));
  return places.map(({ from, to, type }) => {
    const isThere = (node: CompilerNode): boolean => spanOf(node).from === from && spanOf(node).to === to;
    const found = all.findLast((node) => isThere(node) && (KINDS[type] ?? /^Call$/).test(kindOf(node)));
    if (!found) throw new FormulaError({ from, to }, "This can't be shared between rows.");
    return found;
  });
}

/** Puts JavaScript around nodes. Of two at one node, the earlier stands inside. */
export function enclose(root: CompilerNode, wrappers: [node: CompilerNode, before: string, after: string][]): void {
  const enclosed = (node: CompilerNode): CompilerNode =>
    wrappers.reduce((inner, [target, before, after]) => {
      if (target !== node) return inner;
      // A call, so that the compiler takes it for a plain value that must not be worked out twice.
      const call: CompilerNode = new CALL.constructor(CALL.variable, [inner]);
      call.locationData = inner.locationData;
      const bracket = (sign: string): string => (/^(?:Op|In)$/.test(kindOf(node)) ? sign : "");
      call.compileNode = (options: object): Fragment[] => [
        Object.assign(call.makeCode(`(${before}`), { plainCode: bracket("(") }),
        ...call.args[0].compileToFragments(options, AS_ARGUMENT),
        Object.assign(call.makeCode(`${after})`), { plainCode: bracket(")") }),
      ];
      return call;
    }, node);
  const visit = (node: CompilerNode | CompilerNode[]): CompilerNode | CompilerNode[] => {
    if (Array.isArray(node)) return node.map(visit) as CompilerNode[];
    for (const field of node.children) node[field] &&= visit(node[field]);
    return enclosed(node);
  };
  visit(root);
}
