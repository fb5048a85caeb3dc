// Which lists a formula changes in place, and whether they are its own. A list that nothing else holds can be swapped
// for a copy without anyone noticing, and so can be made from shared ones.
import { words } from "../syntax/built-in-names";
import { builtInPath } from "./calls";
import {
  between,
  certainVariable,
  comesAfter,
  type Definition,
  definitionsOf,
  mayRunLater,
  onlyDefinition,
  statementOf,
} from "./definitions";
import type { Parsed } from "./parsed";
import { isPlainWrite, type Variable } from "./scope";
import { isFunction, isLoop, isMember, methodName, type Node } from "./tree";

/** They give back the list that they have changed. */
export const REORDERING_METHODS = new Set(words("sort reverse"));
export const CHANGING_METHODS = new Set([...REORDERING_METHODS, ...words("push pop shift unshift splice fill")]);
/** Each gives a list that nothing else holds, or text. */
export const MAKING_METHODS = new Set(
  words("filter map flatMap flat slice concat split toSorted toReversed toSpliced with"),
);
const MAKING_FUNCTIONS = new Set(words("FLATTEN NUMBERS SORT UNIQUE SPLIT Array.from Object.keys Object.values"));
const MAKING_NODES = new Set(words("ArrayExpression ObjectExpression Range For"));

/** The list or table that a node changes in place: `list` for `list.push(1)`, `list[0] = 1` and `list[0]++`. */
export function changedBy(node: Node): Node | undefined {
  if (node.type === "AssignmentExpression") return isMember(node.left) ? node.left.object : undefined;
  if (node.type === "UpdateExpression") return isMember(node.argument) ? node.argument.object : undefined;
  return CHANGING_METHODS.has(methodName(node) ?? "") ? node.callee.object : undefined;
}

const runsOnceIn = (node: Node, block: Node): boolean =>
  !between(node, block).some((outer) => isLoop(outer) || isFunction(outer));

/** The variable's one value is read here and nowhere else, so it is as if it had been written here. */
function handsOverNewList(name: Node, parsed: Parsed): boolean {
  const definition = onlyDefinition(name, parsed);
  if (!definition || parsed.scopes.variableOf.get(name)?.reads.length !== 1) return false;
  return runsOnceIn(name, definition.statement.parent as Node) && isNewList(definition.value, parsed);
}

/** Nothing else holds the list that this expression gives. */
export function isNewList(node: Node, parsed: Parsed): boolean {
  if (MAKING_NODES.has(node.type)) return true;
  // A reference that is read again gives the same list again.
  if (node.type === "Identifier")
    return parsed.inputs.has(node.name) ? runsOnceIn(node, parsed.nodes[0]) : handsOverNewList(node, parsed);
  if (node.type === "MemberExpression") return node.property.type === "Range";
  if (node.type !== "CallExpression") return false;
  if (MAKING_FUNCTIONS.has(builtInPath(node.callee, parsed) ?? "")) return true;
  const method = methodName(node) ?? "";
  return MAKING_METHODS.has(method) || (REORDERING_METHODS.has(method) && isNewList(node.callee.object, parsed));
}

/** The variable is given nothing but new lists. */
function holdsNewLists({ writes }: Variable, parsed: Parsed): boolean {
  return writes.every((write) => isPlainWrite(write) && isNewList((write.parent as Node).right, parsed));
}

/** `list.sort(…)` or `sorted = list.sort(…)`, as a whole statement. */
function reorderingAt(list: Node): Definition | undefined {
  const call = list.parent?.parent as Node;
  if (call.type !== "CallExpression" || !REORDERING_METHODS.has(methodName(call) ?? "")) return undefined;
  const isAssigned = call.field === "right" && isPlainWrite((call.parent as Node).left);
  const statement = statementOf(isAssigned ? (call.parent as Node) : call);
  return statement && { statement, value: call };
}

const readsLength = ({ parent, field }: Node): boolean =>
  field === "object" && !parent?.computed && parent?.property.name === "length";

/**
 * A new list that is sorted before anything else has seen it is as good as `list = copy.sort(…)`. Gives the variable's
 * definitions with those added, if that covers all the changes to it.
 */
function withReorderings(variable: Variable, changes: Node[], parsed: Parsed): Definition[] | undefined {
  const definitions = definitionsOf(variable);
  const made = definitions?.at(-1);
  if (!definitions || !made || !isNewList(made.value, parsed)) return undefined;
  const block = made.statement.parent as Node;
  for (const list of changes) {
    const previous = definitions.at(-1) as Definition;
    const reordering = reorderingAt(list);
    // After `sorted = list.sort(…)` the list has two names, and a further change would have to reach both.
    const hasOneName = previous === made || previous.value.field !== "right";
    if (reordering?.statement.parent !== block || !hasOneName || !comesAfter(list, previous.statement))
      return undefined;
    definitions.push(reordering);
  }
  const sorted = definitions.at(-1) as Definition;
  const seesEarlierList = (read: Node): boolean => !comesAfter(read, made.statement) && !mayRunLater(read, block);
  const isHarmless = (read: Node): boolean =>
    changes.includes(read) || readsLength(read) || seesEarlierList(read) || comesAfter(read, sorted.statement);
  const isInBlock = (read: Node): boolean => comesAfter(read, definitions[0].statement);
  return variable.reads.every((read) => isInBlock(read) && isHarmless(read)) ? definitions : undefined;
}

export interface ListChanges {
  /** The first change to a list that may not be the formula's own. */
  doubted?: Node;
  /** Expressions whose list is changed later, and so must be a copy. */
  copies: Set<Node>;
  /** Variables whose list is changed. Nothing is certain about their value. */
  changed: Set<Variable>;
  /** Variables whose list is only sorted, with the calls that do so. */
  reordered: Map<Variable, { definitions: Definition[]; calls: Node[] }>;
}

export function findListChanges(parsed: Parsed): ListChanges {
  const found: ListChanges = { copies: new Set(), changed: new Set(), reordered: new Map() };
  const byVariable = new Map<Variable, Node[]>();
  for (const node of parsed.nodes) {
    const list = changedBy(node);
    if (!list) continue;
    const variable = certainVariable(list, parsed);
    if (methodName(node) && isNewList(list, parsed)) found.copies.add(list);
    else if (variable) byVariable.set(variable, [...(byVariable.get(variable) ?? []), list]);
    else found.doubted ??= node;
  }
  for (const [variable, changes] of byVariable) {
    const definitions = withReorderings(variable, changes, parsed);
    if (definitions) {
      found.reordered.set(variable, {
        definitions,
        calls: definitions.slice(-changes.length).map(({ value }) => value),
      });
      for (const list of changes) found.copies.add(list);
    } else if (holdsNewLists(variable, parsed)) {
      found.changed.add(variable);
      for (const { parent } of variable.writes) found.copies.add((parent as Node).right);
    } else found.doubted ??= changes[0].parent?.parent;
  }
  return found;
}
