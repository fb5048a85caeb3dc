// Finds the expressions whose value follows from shared lists alone, and so is the same for many rows.
// It relies on the proof in read-only.ts.
import { words } from "../syntax/built-in-names";
import { isSharedList } from "../syntax/company-option";
import type { Parsed } from "./parsed";
import { changedBy } from "./read-only";
import { isPlainWrite, type Variable } from "./scope";
import { ancestors, contains, isFunction, isLoop, methodName, type Node } from "./tree";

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

const NO_MEANING = new Set(
  words(`parent field from to start end loc range extra comments tokens leadingComments trailingComments innerComments
    declaration returns`),
);

/** A function that is handed to a method is called there and then. */
const defers = (node: Node): boolean => isFunction(node) && node.field !== "arguments";

function between(node: Node, outer: Node): Node[] {
  const all = [...ancestors(node)];
  return all.slice(0, all.indexOf(outer));
}

function repeatsIn(node: Node, owner: Node): boolean {
  return between(node, owner).some((outer) => isLoop(outer) || isFunction(outer));
}

/** It runs at most once in its function, and in the order of the text. */
function isInSequence(statement: Node, owner: Node): boolean {
  return [statement, ...between(statement, owner)].every(
    ({ type, field }) =>
      /^(?:ExpressionStatement|BlockStatement|IfStatement|SwitchStatement|SwitchCase)$/.test(type) && field !== "test",
  );
}

/** The statement has run by the time that `read` does. */
function precedes(statement: Node, read: Node): boolean {
  const { type, parent, to } = statement;
  return type === "ExpressionStatement" && to <= read.from && [...ancestors(read)].includes(parent as Node);
}

/** The loops that each have the variable to themselves, as in `x for x in a` and `x for x in b`. */
function isLoopCounter({ writes, reads, owner }: Variable): boolean {
  const loops = writes.flatMap(({ parent }) => (parent?.type === "For" ? parent : []));
  const isInBody = (read: Node, loop: Node): boolean =>
    contains(loop, read) && ["body", "guard"].includes([read, ...between(read, loop)].at(-1)?.field ?? "");
  return (
    loops.length === writes.length &&
    loops.every((loop) => !between(loop, owner).some((outer) => isFunction(outer) || loops.includes(outer))) &&
    reads.every((read) => loops.some((loop) => isInBody(read, loop)))
  );
}

export class SharedExpressions {
  /** Lists that the formula goes on to change, and so needs a copy of. */
  readonly owned = new Set<Node>();
  /** `list.sort(…)` as a variable's first use, which is as good as `list = copy.sort(…)`. */
  readonly reordered = new Map<Variable, Node>();
  private readonly changed = new Set<Variable>();
  private readonly bases = new Map<Node, Basis | undefined>();
  private readonly positions: Map<string, number>;

  constructor(private readonly parsed: Parsed) {
    this.positions = new Map([...parsed.inputs.keys()].map((name, position) => [name, position]));
    const changes = parsed.nodes.flatMap((node) => changedBy(node) ?? []);
    for (const list of changes) {
      const variable = parsed.scopes.variableOf.get(list);
      const isOnlyChange = changes.every((other) => other === list || parsed.scopes.variableOf.get(other) !== variable);
      if (variable && isOnlyChange && this.reordersFirst(list, variable))
        this.reordered.set(variable, list.parent?.parent as Node);
      else if (variable) {
        this.changed.add(variable);
        for (const { parent } of variable.writes) this.owned.add((parent as Node).right);
        continue;
      }
      this.owned.add(list);
    }
  }

  /** Undefined for what may differ between rows with the same shared lists, or has an effect. */
  basisOf(node: Node): Basis | undefined {
    if (!this.bases.has(node)) {
      this.bases.set(node, undefined);
      const inputs = new Set<number>();
      const description = this.describe(node, node, inputs);
      if (description)
        this.bases.set(node, { inputs: [...inputs].sort((a, b) => a - b), identity: identityOf(description) });
    }
    return this.bases.get(node);
  }

  private reordersFirst(list: Node, { writes, reads, owner }: Variable): boolean {
    const call = list.parent?.parent as Node;
    if (!/^(?:sort|reverse)$/.test(methodName(call) ?? "") || call.type !== "CallExpression" || writes.length > 1)
      return false;
    if (writes[0].parent?.parent?.type !== "ExpressionStatement" || !isInSequence(writes[0].parent.parent, owner))
      return false;
    if (reads.length === 1) return !repeatsIn(call, owner);
    const statement = (call.field === "right" ? call.parent?.parent : call.parent) as Node;
    return (
      statement.type === "ExpressionStatement" &&
      isInSequence(statement, owner) &&
      reads.every((read) => read === list || precedes(statement, read))
    );
  }

  /** The one expression that a variable has its value from at this place. */
  private valueAt(read: Node, variable: Variable): Node | undefined {
    const { writes, owner } = variable;
    if (this.changed.has(variable)) return undefined;
    const reordering = this.reordered.get(variable);
    if (reordering && reordering.callee.object !== read) return reordering;
    if (!writes.every(isPlainWrite)) return undefined;
    const assignments = writes.map(({ parent }) => parent as Node);
    const isOrdered =
      writes.length === 1 ||
      (assignments.every(({ parent }) => isInSequence(parent as Node, owner)) && !between(read, owner).some(defers));
    const last = assignments.filter(({ to }) => to <= read.from).sort((a, b) => b.to - a.to)[0];
    return isOrdered && last && precedes(last.parent as Node, read) ? last.right : undefined;
  }

  /** No other code sees the variable, and no earlier evaluation of `root` has left a value in it. */
  private isInternal(variable: Variable, root: Node, name: Node): boolean {
    const isInRoot = (node: Node): boolean => node === root || [...ancestors(node)].includes(root);
    if (isInRoot(variable.owner)) return true;
    if (isLoopCounter(variable))
      return variable.writes.some(({ parent }) => isInRoot(parent as Node) && contains(parent as Node, name));
    return !repeatsIn(root, variable.owner) && [...variable.writes, ...variable.reads].every(isInRoot);
  }

  private describeName(name: Node, root: Node, inputs: Set<number>): string | undefined {
    const { scopes, inputs: references } = this.parsed;
    const variable = scopes.variableOf.get(name);
    const reference = references.get(name.name);
    if (reference) {
      inputs.add(this.positions.get(name.name) as number);
      return isSharedList(reference.company) ? `input ${this.positions.get(name.name)}` : undefined;
    }
    if (!variable) return `name ${name.name}`;
    if (this.isInternal(variable, root, name))
      return `own ${name.name} ${contains(root, variable.owner) && variable.owner.from - root.from}`;
    const value = variable.writes.includes(name) ? undefined : this.valueAt(name, variable);
    const basis = value && this.basisOf(value);
    for (const input of basis?.inputs ?? []) inputs.add(input);
    return basis && `value ${basis.identity}`;
  }

  private describe(node: Node, root: Node, inputs: Set<number>): string | undefined {
    if (node.type === "Identifier") return this.describeName(node, root, inputs);
    const stays = (test: (outer: Node) => boolean): boolean =>
      node !== root && [...between(node, root), root].some(test);
    if (node.type === "ReturnStatement" && !stays(isFunction)) return undefined;
    if (/^(?:Break|Continue)Statement$/.test(node.type) && !stays(isLoop)) return undefined;
    let description = "";
    for (const [field, value] of Object.entries(node)) {
      if (NO_MEANING.has(field)) continue;
      description += ` ${field}:`;
      for (const item of [value].flat()) {
        const part = item?.type ? this.describe(item, root, inputs) : (JSON.stringify(item) ?? "none");
        if (part === undefined) return undefined;
        description += `(${part})`;
      }
    }
    return description;
  }
}
