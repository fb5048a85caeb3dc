// What is certain about a variable. `flow.ts` makes likely guesses, for warnings; results rest on this file, so it
// knows one pattern only: `name = expression` as a statement of its own, read by later statements of the same block.
import type { Parsed } from "./parsed";
import { isPlainWrite, type Variable } from "./scope";
import { ancestors, isFunction, type Node } from "./tree";

/** A statement after which a variable holds the value of an expression. */
export interface Definition {
  statement: Node;
  value: Node;
}

const doubtfulNames = new WeakMap<Parsed, Set<string>>();

/**
 * Names that are assigned both in a function and around it. Whether those are one variable or two depends on the order
 * in which the compiler meets them, and in `f(-> n = 1) if n = 2` that is not the order of the text.
 */
function findDoubtfulNames({ scopes }: Parsed): Set<string> {
  const doubtful = new Set<string>();
  const writes = scopes.variables.flatMap((variable) => variable.writes);
  const functionsOf = (write: Node): Node[] =>
    [...ancestors(write)].filter((outer) => isFunction(outer) || !outer.parent);
  const writtenIn = new Map<Node, Set<string>>();
  for (const write of writes) {
    const [innermost] = functionsOf(write);
    writtenIn.set(innermost, (writtenIn.get(innermost) ?? new Set<string>()).add(write.name));
  }
  for (const write of writes) {
    const isParameter = scopes.variableOf.get(write)?.writes.some(({ field }) => field === "params");
    const around = functionsOf(write).slice(1);
    if (!isParameter && around.some((outer) => writtenIn.get(outer)?.has(write.name))) doubtful.add(write.name);
  }
  return doubtful;
}

/** The variable that a name means, if there is no doubt about which one it is. */
export function certainVariable(name: Node, parsed: Parsed): Variable | undefined {
  const doubtful = doubtfulNames.get(parsed) ?? findDoubtfulNames(parsed);
  doubtfulNames.set(parsed, doubtful);
  return doubtful.has(name.name) ? undefined : parsed.scopes.variableOf.get(name);
}

/** The nodes around `node` and inside `outer`, from the inside out. */
export function between(node: Node, outer: Node): Node[] {
  const all = [...ancestors(node)];
  return all.slice(0, all.indexOf(outer));
}

export function isWithin(node: Node, outer: Node): boolean {
  return node === outer || [...ancestors(node)].includes(outer);
}

/** The statement that consists of this expression and nothing else. */
export function statementOf({ parent }: Node): Node | undefined {
  const isInBlock = /^(?:Program|BlockStatement|SwitchCase)$/.test(parent?.parent?.type ?? "");
  return parent?.type === "ExpressionStatement" && isInBlock ? parent : undefined;
}

/** The node is in a later statement of the same block, so `statement` has run by the time that the node does. */
export function comesAfter(node: Node, statement: Node): boolean {
  const sibling = [node, ...ancestors(node)].find(({ parent }) => parent === statement.parent);
  return sibling !== undefined && sibling.from > statement.from;
}

/** The node is in a function that has a name, and so may run long after its place in the block. */
export function mayRunLater(node: Node, block: Node): boolean {
  return between(node, block).some((outer) => isFunction(outer) && outer.field !== "arguments");
}

/** In the order in which they run. Undefined unless every write is a definition, and all are in one block. */
export function definitionsOf({ writes }: Variable): Definition[] | undefined {
  const definitions: Definition[] = [];
  for (const write of writes) {
    const assignment = write.parent as Node;
    const statement = isPlainWrite(write) ? statementOf(assignment) : undefined;
    if (!statement) return undefined;
    definitions.push({ statement, value: assignment.right });
  }
  const block = definitions[0].statement.parent;
  return definitions.every(({ statement }) => statement.parent === block) ? definitions : undefined;
}

/** The expression whose value a variable certainly has where it is read. */
export function valueAt(read: Node, definitions: Definition[]): Node | undefined {
  const last = definitions.findLast(({ statement }) => comesAfter(read, statement));
  if (!last) return undefined;
  const isFinal = last === definitions.at(-1);
  return isFinal || !mayRunLater(read, last.statement.parent as Node) ? last.value : undefined;
}

/** The definition of a variable that has just one, if it has run by the time that the name is read. */
export function onlyDefinition(read: Node, parsed: Parsed): Definition | undefined {
  const variable = certainVariable(read, parsed);
  const [definition] = (variable?.writes.length === 1 && definitionsOf(variable)) || [];
  return definition && comesAfter(read, definition.statement) ? definition : undefined;
}
