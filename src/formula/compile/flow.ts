// Where a variable's value comes from: the assignments that can reach a use, and the calls of a function.
import type { Parsed } from "./parsed";
import { onlyValue, type Variable } from "./scope";
import { ancestors, contains, isConditional, isFunction, isLoop, isMember, methodName, type Node } from "./tree";

const repeats = (node: Node, { owner }: Variable): boolean =>
  [...ancestors(node)].some(
    (outer) => (isLoop(outer) || isFunction(outer)) && outer !== owner && contains(owner, outer),
  );

/** In `x = 0 if x == "none"` the condition comes first. */
function runsBefore(write: Node, read: Node): boolean {
  if (write.field !== "left") return true;
  const isTestedFirst = [...ancestors(write)].some(
    (outer) => isConditional(outer) && contains(outer.test, read) && !contains(outer.test, write),
  );
  return (write.parent as Node).to <= read.from && !isTestedFirst;
}

/** It sets the variable whichever way leads to the use. */
function isCertain({ parent: assignment, field }: Node, read: Node): boolean {
  const statement = assignment?.parent;
  if (field !== "left" || assignment?.operator !== "=" || statement?.type !== "ExpressionStatement") return false;
  return [...ancestors(read)].includes(statement.parent as Node);
}

export function writesReaching(read: Node, variable: Variable): Node[] {
  const { writes } = variable;
  if (writes.length === 1) return writes;
  const own = writes.filter((write) => write.parent?.type === "For" && contains(write.parent, read));
  if (own.length && writes.every(({ parent }) => parent?.type === "For")) return own;
  if (repeats(read, variable) && writes.some((write) => repeats(write, variable))) return writes;
  const earlier = writes.filter((write) => runsBefore(write, read)).sort((a, b) => a.from - b.from);
  return earlier.slice(
    Math.max(
      0,
      earlier.findLastIndex((write) => isCertain(write, read)),
    ),
  );
}

/** The formula adds to the list, or sets its items. */
export function isChangedInPlace({ reads }: Variable): boolean {
  return reads.some(
    ({ parent, field }) =>
      field === "object" &&
      parent &&
      (/^(?:push|unshift|splice|fill)$/.test(parent.property.name) ||
        (parent.field === "left" && parent.parent?.type === "AssignmentExpression")),
  );
}

/** The function or the table that a name stands for, or the node itself. */
export function definitionOf(node: Node, { scopes }: Parsed): Node {
  const variable = scopes.variableOf.get(node);
  return (variable && !isChangedInPlace(variable) && onlyValue(variable)) || node;
}

/** The places where a function is called or handed on. */
export function usesOf(definition: Node, { scopes }: Parsed): Node[] {
  const variable = definition.field === "right" ? scopes.variableOf.get((definition.parent as Node).left) : undefined;
  return variable && onlyValue(variable) ? variable.reads : [definition];
}

const ITEM_PARAMETERS: Record<string, number | undefined> = {
  ...Object.fromEntries(
    "filter map flatMap some every find findLast findIndex forEach".split(" ").map((name) => [name, 0]),
  ),
  reduce: 1,
};

/** For a function that is handed to a list's method: the list, and which parameter gets its items. */
export function listCalling(use: Node): { list: Node; itemAt: number } | undefined {
  const call = use.field === "arguments" ? use.parent : undefined;
  const itemAt = ITEM_PARAMETERS[methodName(call) ?? ""];
  return call?.arguments[0] === use && typeof itemAt === "number" && isMember(call.callee)
    ? { list: call.callee.object, itemAt }
    : undefined;
}
