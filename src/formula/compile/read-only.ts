// Proves that a formula changes no list but those that it has made itself. Only then may rows share a list. The proof
// allows what is known to be harmless and nothing else, so a formula that it can't follow just gets copies.
import { words } from "../syntax/built-in-names";
import { signatureNamed } from "../syntax/signatures";
import { builtInPath } from "./calls";
import type { Parsed } from "./parsed";
import { isPlainWrite, onlyValue } from "./scope";
import { shapeOf } from "./shapes";
import {
  ancestors,
  EQUALITY,
  isBinary,
  isCall,
  isFunction,
  isLoop,
  isMember,
  MEMBERSHIP,
  methodName,
  type Node,
  statementsOf,
  stringValue,
} from "./tree";

const setOf = (text: string): Set<string> => new Set(words(text));

const HARMLESS_NODES = setOf(`
  Program BlockStatement ExpressionStatement ReturnStatement ThrowStatement BreakStatement ContinueStatement
  IfStatement ConditionalExpression SwitchStatement SwitchCase For WhileStatement TryStatement SequenceExpression
  NumericLiteral StringLiteral BooleanLiteral NullLiteral TemplateLiteral TemplateElement EmptyInterpolation
  ArrayExpression ArrayPattern AssignmentPattern RestElement SpreadElement Range ObjectExpression ObjectProperty
  BinaryExpression LogicalExpression ChainedComparison MemberExpression OptionalMemberExpression Directive DirectiveLiteral`);

/** They take a function first. */
const CALLING_METHODS = setOf(`
  filter map flatMap some every find findLast findIndex findLastIndex forEach reduce reduceRight sort toSorted`);
const CHANGING_METHODS = setOf("push pop shift unshift splice sort reverse fill");
/** Each gives a list that nothing else holds, or text. */
const MAKING_METHODS = setOf(`
  filter map flatMap flat slice concat split toSorted toReversed toSpliced with`);
const SEARCHING_METHODS = setOf("indexOf lastIndexOf includes has");
const READING_METHODS = setOf(`
  at join toFixed toPrecision toString toLowerCase toUpperCase trim trimStart trimEnd startsWith endsWith substring
  substr match charAt padStart padEnd repeat replace replaceAll localeCompare getTime getFullYear getMonth getDate getDay`);
const GLOBAL_FUNCTIONS =
  /^(?:Math\.[a-z]\w*|Number(?:\.(?:is|parse)\w+)?|String|Boolean|Error|is(?:NaN|Finite)|parse(?:Int|Float)|Array\.isArray|Object\.(?:keys|values))$/;
/** With more arguments these would call functions. */
const OF_ONE_VALUE = /^(?:JSON\.(?:stringify|parse)|Array\.from)$/;
const GLOBAL_VALUES = /^(?:Math\.[A-Z]\w*|Number\.[A-Z_]+|Infinity|NaN|undefined)$/;
const MAKING_FUNCTIONS = /^(?:FLATTEN|NUMBERS|SORT|UNIQUE|SPLIT|Array\.from)$/;

/** JavaScript calls these by itself. */
const HOOKS = setOf("valueOf toJSON toLocaleString __proto__");

function isAllowedMethod(name: string): boolean {
  return [CALLING_METHODS, CHANGING_METHODS, MAKING_METHODS, SEARCHING_METHODS, READING_METHODS].some((names) =>
    names.has(name),
  );
}

function isBuiltInFunction(node: Node, parsed: Parsed): boolean {
  const path = builtInPath(node, parsed) ?? "";
  return GLOBAL_FUNCTIONS.test(path) || signatureNamed(path) !== undefined;
}

function isKnownFunction(node: Node, parsed: Parsed): boolean {
  const variable = parsed.scopes.variableOf.get(node);
  const value = variable ? onlyValue(variable) : node;
  return isBuiltInFunction(node, parsed) || (value !== undefined && isFunction(value));
}

/** A function that is only ever called can't carry state from one row to the next. */
function isOnlyCalled(node: Node, parsed: Parsed): boolean {
  const { parent, field } = node;
  if (field === "callee" || parent?.operator === "do") return true;
  if (field === "arguments") return CALLING_METHODS.has(methodName(parent) ?? "") && parent?.arguments[0] === node;
  const variable = field === "right" && parent?.operator === "=" && parsed.scopes.variableOf.get(parent.left);
  const statement = parent?.parent;
  // The last statement of a block can be its value.
  const isStatement =
    statement?.type === "ExpressionStatement" &&
    statement.field === "body" &&
    statementsOf(statement.parent as Node).at(-1) !== statement;
  return Boolean(
    variable &&
      isStatement &&
      variable.writes.length === 1 &&
      variable.reads.every((read) => isOnlyCalled(read, parsed)),
  );
}

function isGlobalAllowed(name: Node, parsed: Parsed): boolean {
  let node = name;
  while (node.field === "object") node = node.parent as Node;
  const path = builtInPath(node, parsed) ?? "";
  if (GLOBAL_VALUES.test(path)) return true;
  if (node.parent?.type === "NewExpression" && node.field === "callee") return /^(?:Error|Set|Date)$/.test(path);
  if (OF_ONE_VALUE.test(path)) {
    const given = node.field === "callee" ? (node.parent as Node).arguments : [];
    return given.length === 1 && given[0].type !== "SpreadElement";
  }
  return isBuiltInFunction(node, parsed) && isOnlyCalled(node, parsed);
}

/** Shared lists are one object where copies would be two, and only comparing two lists can tell. */
function comparesLists(node: Node, parsed: Parsed): boolean {
  const mayBeList = (value: Node | null | undefined): boolean => {
    const { item, any } = value ? shapeOf(value, parsed) : {};
    return Boolean(item || any);
  };
  if (isBinary(node, EQUALITY)) return mayBeList(node.left) && mayBeList(node.right);
  if (isBinary(node, MEMBERSHIP)) return mayBeList(node.left);
  if (node.type === "ChainedComparison") return node.operands.filter(mayBeList).length > 1;
  if (node.type === "SwitchStatement")
    return mayBeList(node.discriminant) && node.cases.some(({ test }) => mayBeList(test));
  if (node.type === "NewExpression") return node.arguments.some((given) => shapeOf(given, parsed).item?.item);
  return SEARCHING_METHODS.has(methodName(node) ?? "") && mayBeList(node.arguments[0]);
}

function isCallAllowed(call: Node, parsed: Parsed): boolean {
  if (isKnownFunction(call.callee, parsed) || OF_ONE_VALUE.test(builtInPath(call.callee, parsed) ?? "")) return true;
  const method = methodName(call) ?? "";
  if (CALLING_METHODS.has(method)) return !call.arguments.length || isKnownFunction(call.arguments[0], parsed);
  // A pattern in a variable remembers where it last matched.
  if (method === "test") return call.callee.object.type === "RegExpLiteral";
  return isAllowedMethod(method);
}

function isAllowed(node: Node, parsed: Parsed): boolean {
  if (comparesLists(node, parsed)) return false;
  if (isCall(node)) return isCallAllowed(node, parsed);
  if (node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression") return isOnlyCalled(node, parsed);
  if (node.type === "NewExpression") return builtInPath(node.callee, parsed) !== undefined;
  // The compiler would take an outer variable of the same name for the error.
  if (node.type === "CatchClause")
    return parsed.scopes.variables.filter(({ name }) => name === node.param?.name).length <= 1;
  if (node.type === "RegExpLiteral") return !String(node.flags).includes("y");
  if (node.type === "UnaryExpression")
    return node.operator === "do" ? isKnownFunction(node.argument, parsed) : node.operator !== "delete";
  return HARMLESS_NODES.has(node.type) || /^(?:Identifier|AssignmentExpression|UpdateExpression)$/.test(node.type);
}

/** The member `a[0]` in `a[0] = 1`, `a[0]++`, `[a[0], b] = …` or `for a[0] in …`. */
function isWritten(member: Node): boolean {
  const { field, parent } = member;
  if (field === "left") return /^Assignment/.test(parent?.type ?? "");
  return (
    /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? "") || field === "name" || field === "index"
  );
}

/** `list["push"]` is a function, and under a harmless method's name on an object it could be called. */
function mayDisguiseMethod({ nodes }: Parsed): boolean {
  const mayNameMethod = (key: Node, isComputed?: boolean): boolean => {
    const name = key.type === "Identifier" && !isComputed ? key.name : stringValue(key);
    return name === undefined ? key.type !== "NumericLiteral" : isAllowedMethod(name) || HOOKS.has(name);
  };
  const builds = nodes.some((node) =>
    isMember(node)
      ? isWritten(node) && mayNameMethod(node.property, node.computed)
      : node.type === "ObjectProperty" && mayNameMethod(node.key, node.computed),
  );
  const fetches = (node: Node): boolean =>
    isMember(node) &&
    node.field !== "callee" &&
    !(node.field === "left" && node.parent?.operator === "=") &&
    (node.computed ? !/^(?:NumericLiteral|Range)$/.test(node.property.type) : node.property.name !== "length");
  return builds && nodes.some(fetches);
}

/** The list that a node changes in place, if it changes one. */
export function changedBy(node: Node): Node | undefined {
  if (isMember(node)) return isWritten(node) ? node.object : undefined;
  return CHANGING_METHODS.has(methodName(node) ?? "") ? node.callee.object : undefined;
}

/** Nothing else holds the list, so a copy can stand in for it. */
function isNewList(node: Node, parsed: Parsed): boolean {
  if (/^(?:ArrayExpression|ObjectExpression|Range|For)$/.test(node.type)) return true;
  // A reference that is read again gives the same list again.
  if (parsed.inputs.has(node.name)) return ![...ancestors(node)].some((outer) => isLoop(outer) || isFunction(outer));
  if (node.type === "MemberExpression") return node.property.type === "Range";
  if (node.type !== "CallExpression") return false;
  if (MAKING_FUNCTIONS.test(builtInPath(node.callee, parsed) ?? "")) return true;
  const method = methodName(node) ?? "";
  return MAKING_METHODS.has(method) || (/^(?:sort|reverse)$/.test(method) && isNewList(node.callee.object, parsed));
}

function isOwnList(node: Node, parsed: Parsed): boolean {
  const variable = parsed.scopes.variableOf.get(node);
  if (!variable) return isNewList(node, parsed);
  return variable.writes.every((write) => isPlainWrite(write) && isNewList((write.parent as Node).right, parsed));
}

/** The first place at which the proof fails, if it does. */
export function mayChangeInputs(parsed: Parsed): Node | undefined {
  const { nodes, scopes, inputs } = parsed;
  return (
    nodes.find((node) => {
      const changed = changedBy(node);
      return !isAllowed(node, parsed) || (changed && !isOwnList(changed, parsed));
    }) ??
    scopes.free.find((name) => !inputs.has(name.name) && !isGlobalAllowed(name, parsed)) ??
    (mayDisguiseMethod(parsed) ? (nodes.find((node) => isMember(node) && node.computed) ?? nodes[0]) : undefined)
  );
}
