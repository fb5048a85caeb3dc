// Variants of a program that report on themselves. They run apart from the real calculation, so they can neither
// change a result nor slow it. Calls are spliced into the compiler's tree, only where a plain value stands.
import type { Span } from "../syntax/diagnostic";
import { type CompilerNode, callOf, compile, kindOf, spanOf } from "./coffeescript";
import type { Program } from "./program";
import { withSharing } from "./sharing";

export interface Probe extends Span {
  /** The nearest probe around this one, or -1. */
  parent: number;
  operator?: string;
  isCall: boolean;
}

const STATEMENTS = new Set(["If", "For", "While", "Switch"]);
const EXPRESSIONS = new Set(["Value", "Op", "Call", "Existence"]);
const WRITING_OPERATORS = new Set(["++", "--", "delete", "new", "do", "yield", "yield*", "await", "typeof"]);

/** The fields of a node whose children are read as values, and no more. */
function valueFields(node: CompilerNode): string[] {
  switch (kindOf(node)) {
    case "Block":
      return ["expressions"];
    case "Assign":
      return ["value"];
    case "Op":
      if (WRITING_OPERATORS.has(node.operator) || node.isChain?.()) return [];
      // A list that is written out after `in` is worked out item by item, and only as far as needed.
      if (node.isInOperator() && node.second.isArray?.()) return ["first"];
      return node.operator === "?" ? ["second"] : ["first", "second"];
    case "Call":
      return ["args"];
    case "Arr":
      return ["objects"];
    case "If":
      return ["condition"];
    case "Return":
    case "Throw":
      return ["expression"];
    case "Switch":
      return ["subject"];
    case "Index":
      return ["index"];
    default:
      return [];
  }
}

/** Children that are written to, called, or otherwise more than a value. */
function isLeftAlone(node: CompilerNode, field: string): boolean {
  const kind = kindOf(node);
  if (kind === "Class" || (kind === "Op" && (WRITING_OPERATORS.has(node.operator) || node.isChain?.()))) return true;
  return field === "params" || (kind === "Assign" && field === "variable");
}

function isProbed(node: CompilerNode, parent: CompilerNode): boolean {
  const kind = kindOf(node);
  if (!node.locationData || node.jumps() || ["Code", "PassthroughLiteral", "Assign"].includes(kindOf(node.unwrapAll())))
    return false;
  if (kind === "Value" && !node.properties.length && kindOf(node.base) === "Parens") return false;
  return EXPRESSIONS.has(kind) || (STATEMENTS.has(kind) && kindOf(parent) !== "Block");
}

/**
 * Passes each sub-expression's value through `<prefix>see(id, value)`. For many rows, what is worked out once has no
 * probes inside it. For one row it is worked out again.
 */
export function withValueProbes(program: Program, rows: "one" | "many"): { body: string; probes: Probe[] } {
  const probes: Probe[] = [];
  let closed: CompilerNode[] = [];
  const see = `${program.prefix}_see`;

  const wrap = (node: CompilerNode, parent: number): CompilerNode => {
    const inner = node.unwrap();
    const id = probes.push({ ...spanOf(node), parent, operator: inner.operator, isCall: kindOf(inner) === "Call" }) - 1;
    visit(node, id);
    return callOf(see, id, node);
  };
  const visit = (node: CompilerNode, parent: number, isCallee = false): void => {
    if (closed.includes(node)) return;
    const fields = valueFields(node);
    for (const field of node.children) {
      if (!node[field] || isLeftAlone(node, field)) continue;
      const replace = (child: CompilerNode): CompilerNode => {
        if (Array.isArray(child)) return child.map(replace) as unknown as CompilerNode;
        if (fields.includes(field) && isProbed(child, node)) return wrap(child, parent);
        // `(a.b)()` would lose its `this`.
        if (!(isCallee && !node.properties?.length)) visit(child, parent, field === "variable");
        return child;
      };
      node[field] = replace(node[field]);
    }
    if (
      kindOf(node) === "Value" &&
      node.properties.length &&
      kindOf(node.base) === "IdentifierLiteral" &&
      !/^[A-Z]/.test(node.base.value)
    ) {
      node.base = wrap(node.base, parent).base;
    }
  };
  const probe = (root: CompilerNode, once: CompilerNode[]): void => {
    if (rows === "many") closed = once;
    visit(root, -1);
  };
  const around = rows === "one" ? (): undefined => undefined : undefined;
  const { body } = compile(program.code, withSharing(program.sharing, { probe, around }));
  return { body, probes };
}
