// Finds the expressions whose value follows from shared lists alone, and so is the same for many rows. It is only for
// formulas that `read-only.ts` has allowed, where a value can depend on nothing but names. So an expression is shared
// if it never jumps out of itself, and each name in it is one of these:
// 1. a reference to a shared list;
// 2. a built-in name;
// 3. a variable of a function or a loop inside the expression;
// 4. a variable that certainly holds the value of another shared expression, and is only read.
import { isSharedList } from "../syntax/company-option";
import { between, certainVariable, definitionsOf, isWithin, mayRunLater, valueAt } from "./definitions";
import type { ListChanges } from "./list-changes";
import type { Parsed } from "./parsed";
import type { Variable } from "./scope";
import { ancestors, isFunction, isLoop, type Node } from "./tree";

export interface Basis {
  /** The positions of the shared references that it depends on. */
  inputs: number[];
  /** The same for the same expression, in this text or in a later one. */
  identity: number;
}

const identities = new Map<string, number>();
let lastIdentity = 0;

export function identityOf(description: string): number {
  if (identities.size > 20_000) identities.clear();
  if (!identities.has(description)) identities.set(description, ++lastIdentity);
  return identities.get(description) as number;
}

/** The loop that sets this name in each round, as in `for name in …` or `for [name, other] in …`. */
function loopSetting(write: Node): Node | undefined {
  let target = write;
  while (target.parent?.type === "ArrayPattern") target = target.parent;
  return target.parent?.type === "For" ? target.parent : undefined;
}

/**
 * A loop's variable outlives the loop. That makes no difference if only loops set it, none of them inside another, and
 * it is only read in their rounds, as in `x for x in a` and `x for x in b`.
 */
function staysInItsLoops({ writes, reads }: Variable): boolean {
  const loops = writes.map(loopSetting);
  const isOutermost = (loop: Node | undefined): boolean =>
    loop !== undefined && ![...ancestors(loop)].some((outer) => loops.includes(outer));
  const isInRound = (read: Node): boolean => {
    const part = [read, ...ancestors(read)].find(({ parent }) => parent && loops.includes(parent));
    return (part?.field === "body" || part?.field === "guard") && !mayRunLater(read, part.parent as Node);
  };
  return loops.every(isOutermost) && reads.every(isInRound);
}

/** `return`, `break` or `continue`, where what it leaves is not inside `root`. */
function jumpsOut(node: Node, root: Node): boolean {
  const isReturn = node.type === "ReturnStatement";
  if (!isReturn && node.type !== "BreakStatement" && node.type !== "ContinueStatement") return false;
  return node === root || ![...between(node, root), root].some(isReturn ? isFunction : isLoop);
}

export class SharedExpressions {
  private readonly bases = new Map<Node, Basis | undefined>();
  private readonly loopVariables = new Map<Variable, boolean>();
  private readonly children = new Map<Node | undefined, Node[]>();
  private readonly positions: Map<string, number>;

  constructor(
    private readonly parsed: Parsed,
    private readonly changes: ListChanges,
  ) {
    this.positions = new Map([...parsed.inputs.keys()].map((name, position) => [name, position]));
    for (const node of parsed.nodes) {
      if (!this.children.has(node.parent)) this.children.set(node.parent, []);
      this.children.get(node.parent)?.push(node);
    }
  }

  /** Undefined for what may differ between rows with the same shared lists, or has an effect. */
  basisOf(node: Node): Basis | undefined {
    if (!this.bases.has(node)) this.bases.set(node, this.findBasis(node));
    return this.bases.get(node);
  }

  /** Two expressions are the same if they have the same text and tree, and their names mean the same. */
  private findBasis(root: Node): Basis | undefined {
    const inputs = new Set<number>();
    const description = [this.parsed.text.slice(root.from, root.to)];
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const meaning = node.type === "Identifier" ? this.meaningOf(node, root, inputs) : node.type;
      if (meaning === undefined || jumpsOut(node, root)) return undefined;
      const children = this.children.get(node) ?? [];
      description.push(`${meaning} ${node.operator ?? ""} ${node.from - root.from} ${children.length}`);
      pending.push(...children);
    }
    return { inputs: [...inputs].sort((a, b) => a - b), identity: identityOf(JSON.stringify(description)) };
  }

  /** Adds the references that the name depends on to `inputs`. */
  private meaningOf(name: Node, root: Node, inputs: Set<number>): string | undefined {
    const reference = this.parsed.inputs.get(name.name);
    if (reference) {
      const position = this.positions.get(name.name) as number;
      inputs.add(position);
      return isSharedList(reference.company) ? `input ${position}` : undefined;
    }
    // This covers the names after dots, too.
    if (!this.parsed.scopes.variableOf.has(name)) return `name ${name.name}`;
    const variable = certainVariable(name, this.parsed);
    if (!variable) return undefined;
    if (this.belongsTo(variable, name, root)) return `own ${name.name}`;
    const value = variable.writes.includes(name) ? undefined : this.certainValue(name, variable);
    const basis = value && this.basisOf(value);
    for (const input of basis?.inputs ?? []) inputs.add(input);
    return basis && `value ${basis.identity}`;
  }

  private belongsTo(variable: Variable, name: Node, root: Node): boolean {
    if (isWithin(variable.owner, root)) return true;
    if (!this.loopVariables.has(variable)) this.loopVariables.set(variable, staysInItsLoops(variable));
    const isSetInRoot = (write: Node): boolean => {
      const loop = loopSetting(write) as Node;
      return isWithin(loop, root) && isWithin(name, loop);
    };
    return Boolean(this.loopVariables.get(variable)) && variable.writes.some(isSetInRoot);
  }

  private certainValue(read: Node, variable: Variable): Node | undefined {
    if (this.changes.changed.has(variable)) return undefined;
    const definitions = this.changes.reordered.get(variable)?.definitions ?? definitionsOf(variable);
    return definitions && valueAt(read, definitions);
  }
}
