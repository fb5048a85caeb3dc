// Variants of a program that report on themselves. They run apart from the real calculation, so they can neither
// change a result nor slow it. Calls are spliced into the compiler's tree, only where a plain value stands.
import type { Span } from "../syntax/diagnostic";
import { type CompilerNode, compile, parseSnippet, spanOf } from "./coffeescript";
import type { Program } from "./program";

export interface Probe extends Span {
  /** The nearest probe around this one, or -1. */
  parent: number;
  operator?: string;
  isCall: boolean;
}

export interface Branch extends Span {
  label: "then" | "else" | "when";
}

const kindOf = (node: CompilerNode): string => node.constructor.name;

/** `name(id, …)`, with `value` as its second argument. */
function callOf(name: string, id: number, value?: CompilerNode): CompilerNode {
  const snippet = parseSnippet(`(${name}(${id}))`);
  const call = snippet.unwrapAll();
  if (value) call.args.push(value);
  const unplace = (node: CompilerNode): void => {
    if (node === value) return;
    node.locationData = value?.locationData;
    node.eachChild((child: CompilerNode) => void unplace(child));
  };
  unplace(snippet);
  return snippet;
}

const STATEMENTS = new Set(["If", "For", "While", "Switch"]);
const EXPRESSIONS = new Set(["Value", "Op", "Call", "In", "Existence"]);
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
      return node.operator === "?" ? ["second"] : ["first", "second"];
    case "Call":
      return ["args"];
    case "Arr":
      return ["objects"];
    case "If":
      return ["condition"];
    case "In":
      return ["object", "array"];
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

/** Passes each sub-expression's value through `<prefix>see(id, value)`. */
export function withValueProbes(program: Program): { body: string; probes: Probe[] } {
  const probes: Probe[] = [];
  const see = `${program.prefix}_see`;

  const wrap = (node: CompilerNode, parent: number): CompilerNode => {
    const inner = node.unwrap();
    const id = probes.push({ ...spanOf(node), parent, operator: inner.operator, isCall: kindOf(inner) === "Call" }) - 1;
    visit(node, id);
    return callOf(see, id, node);
  };
  const visit = (node: CompilerNode, parent: number, isCallee = false): void => {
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
  const { body } = compile(program.code, (root) => visit(root, -1));
  return { body, probes };
}

/** Calls `<prefix>_take(id)` on entering each branch of an `if` or `switch`. */
export function withBranchProbes(program: Program): { body: string; branches: Branch[] } {
  const branches: Branch[] = [];
  const { code, prefix } = program;
  const add = (label: Branch["label"], from: number, to: number): number => branches.push({ label, from, to }) - 1;
  /** The `else` keyword before a block, or the end of the condition where none is written. */
  const addElse = (block: CompilerNode | undefined, condition: Span): number => {
    const at = block ? code.lastIndexOf("else", spanOf(block.expressions?.[0] ?? block).from) : -1;
    return at < condition.to ? add("else", condition.to, condition.to) : add("else", at, at + 4);
  };

  const probeIf = (node: CompilerNode): void => {
    const span = spanOf(node.condition);
    const taken = add("then", span.from, span.to);
    // The rows that reach an `else if` are counted there.
    const other = node.isChain ? -1 : addElse(node.elseBody, span);
    const call = callOf(`${prefix}_test`, node.type === "unless" ? other : taken, node.condition);
    call.unwrapAll().args.push(parseSnippet(String(node.type === "unless" ? taken : other)));
    node.condition = call;
  };
  const probeSwitch = (node: CompilerNode): void => {
    const enter = (block: CompilerNode, id: number): void =>
      void block.expressions.unshift(callOf(`${prefix}_take`, id));
    for (const { conditions, block } of node.cases) {
      const all = [conditions].flat();
      enter(block, add("when", spanOf(all[0]).from, spanOf(all.at(-1)).to));
    }
    const { from } = spanOf(node);
    const id = addElse(node.otherwise, node.subject ? spanOf(node.subject) : { from, to: from + "switch".length });
    node.otherwise ??= new node.cases[0].block.constructor([]);
    enter(node.otherwise, id);
  };

  const { body } = compile(code, (root) => {
    const found: CompilerNode[] = [];
    root.traverseChildren(true, (node: CompilerNode) => void found.push(node));
    for (const node of found) {
      if (kindOf(node) === "If") probeIf(node);
      else if (kindOf(node) === "Switch") probeSwitch(node);
    }
  });
  return { body, branches };
}
