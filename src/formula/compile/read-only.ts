// Decides whether the rows of a formula may read one and the same list. `RULES` has what is allowed, for each kind of
// node. A formula with anything else in it gets a copy for each row, which is slower and always right.
//
// Together the rules make sure of three things:
// 1. No list is changed but the formula's own (`list-changes.ts`).
// 2. Only functions that are known here are ever called. So the formula's functions are never values, and nothing that
//    might be a function is stored where JavaScript would look for a method.
// 3. Nothing tells a shared list from a copy (`single-values.ts`), or shows the code that was put around the formula's.
import { words } from "../syntax/built-in-names";
import { signatureNamed } from "../syntax/signatures";
import { builtInPath } from "./calls";
import { certainVariable, definitionsOf, onlyDefinition } from "./definitions";
import { CHANGING_METHODS, findListChanges, type ListChanges, MAKING_METHODS } from "./list-changes";
import type { Parsed } from "./parsed";
import { SingleValues, storesRightSide } from "./single-values";
import {
  ARITHMETIC,
  ancestors,
  EQUALITY,
  isFunction,
  isLoop,
  isMember,
  MEMBERSHIP,
  methodName,
  type Node,
  ORDERING,
  stringValue,
  withItsDots,
} from "./tree";

const setOf = (text: string): Set<string> => new Set(words(text));

/** They take a function first, and call it there and then. */
const CALLING_METHODS = setOf(`
  filter map flatMap some every find findLast findIndex findLastIndex forEach reduce reduceRight sort toSorted`);
/** They compare their argument with each item. */
const SEARCHING_METHODS = setOf("indexOf lastIndexOf includes");
const READING_METHODS = setOf(`
  at has join toFixed toPrecision toString toLowerCase toUpperCase trim trimStart trimEnd startsWith endsWith substring
  substr match charAt padStart padEnd repeat replace replaceAll localeCompare getTime getFullYear getMonth getDate getDay`);
const GLOBAL_FUNCTIONS =
  /^(?:Math\.[a-z]\w*|Number(?:\.(?:is|parse)\w+)?|String|Boolean|is(?:NaN|Finite)|parse(?:Int|Float)|Array\.isArray|Object\.(?:keys|values))$/;
/** With more arguments these would call functions. */
const OF_ONE_VALUE = setOf("JSON.stringify JSON.parse Array.from");
const GLOBAL_VALUES = /^(?:Math\.[A-Z]\w*|Number\.[A-Z_]+|Infinity|NaN|undefined)$/;
const VALUE_OPERATORS = new Set([...ARITHMETIC, ...ORDERING, ...words("& | ^ << >> >>> of"), "not of"]);
const UNARY_OPERATORS = setOf("+ - ~ ! not ? typeof");

interface Formula {
  parsed: Parsed;
  values: SingleValues;
}

type Rule = (node: Node, formula: Formula) => boolean;

function isBuiltInFunction(node: Node, parsed: Parsed): boolean {
  const path = builtInPath(node, parsed) ?? "";
  return GLOBAL_FUNCTIONS.test(path) || signatureNamed(path) !== undefined;
}

/** A function of the formula's own is defined before it is used, which also rules out recursion. */
function isKnownFunction(node: Node, parsed: Parsed): boolean {
  return isBuiltInFunction(node, parsed) || isFunction(onlyDefinition(node, parsed)?.value ?? node);
}

function isCalledHere(node: Node): boolean {
  const { parent, field } = node;
  if (field === "callee") return parent?.type !== "NewExpression";
  if (field === "arguments") return CALLING_METHODS.has(methodName(parent) ?? "") && parent?.arguments[0] === node;
  return parent?.operator === "do";
}

/** `name = (…) -> …` outside any loop, where the name is only ever called. */
function isNamedFunction(node: Node, parsed: Parsed): boolean {
  const variable = node.field === "right" ? certainVariable((node.parent as Node).left, parsed) : undefined;
  const [definition] = (variable?.writes.length === 1 && definitionsOf(variable)) || [];
  if (!variable || !definition || [...ancestors(node)].some(isLoop)) return false;
  const { statement } = definition;
  // The last statement of a block can be its value.
  const statements = [(statement.parent as Node)[statement.field as "body" | "consequent"]].flat();
  return statements.at(-1) !== statement && variable.reads.every(isCalledHere);
}

/** Names, as in `x`, `[x, y]`, `rest...` and `digits = 2`, and no item of a list or table. */
function isNames(target: Node | null | undefined): boolean {
  if (!target || target.type === "Identifier") return true;
  if (target.type === "ArrayPattern") return target.elements.every(isNames);
  if (target.type === "RestElement") return isNames(target.argument);
  return target.type === "AssignmentPattern" && isNames(target.left) && isWrittenOut(target.right);
}

/** A number, a text or the like, or a list of those. */
function isWrittenOut(node: Node | null): boolean {
  if (node?.type === "ArrayExpression") return node.elements.every(isWrittenOut);
  return /^(?:Numeric|String|Boolean|Null)Literal$/.test(node?.type ?? "");
}

const isOneItem = (target: Node): boolean => target.type === "MemberExpression" && target.property.type !== "Range";

const hasOneArgument = (call: Node): boolean =>
  call.arguments.length === 1 && call.arguments[0].type !== "SpreadElement";

const always: Rule = () => true;

const functionRule: Rule = (node, { parsed }) =>
  node.params.every(isNames) && (isCalledHere(node) || isNamedFunction(node, parsed));

const callRule: Rule = (call, { parsed, values }) => {
  const path = builtInPath(call.callee, parsed) ?? "";
  if (isKnownFunction(call.callee, parsed) || path === "Error") return true;
  if (OF_ONE_VALUE.has(path)) return hasOneArgument(call);
  const method = methodName(call) ?? "";
  const [first] = call.arguments;
  if (CALLING_METHODS.has(method)) return !first || isKnownFunction(first, parsed);
  if (SEARCHING_METHODS.has(method)) return !first || values.isSingle(first) || values.holdsSingles(call.callee.object);
  // A pattern in a variable remembers where it last matched.
  if (method === "test") return call.callee.object.type === "RegExpLiteral";
  return [CHANGING_METHODS, MAKING_METHODS, READING_METHODS].some((methods) => methods.has(method));
};

const newRule: Rule = (node, { parsed, values }) => {
  const path = builtInPath(node.callee, parsed);
  if (path === "Set") return hasOneArgument(node) && values.holdsSingles(node.arguments[0]);
  return path === "Date" || path === "Error";
};

/** A name that the formula does not define, with the names after its dots. */
function isGlobalAllowed(name: Node, parsed: Parsed): boolean {
  const node = withItsDots(name);
  const path = builtInPath(node, parsed) ?? "";
  const call = node.field === "callee" ? node.parent : undefined;
  if (GLOBAL_VALUES.test(path)) return true;
  // An error knows where in the code it was made, so it is only thrown.
  if (path === "Error") return call?.parent?.type === "ThrowStatement";
  if (path === "Set" || path === "Date") return call?.type === "NewExpression";
  return OF_ONE_VALUE.has(path) ? call !== undefined : isBuiltInFunction(node, parsed) && isCalledHere(node);
}

const binaryRule: Rule = ({ operator, left, right }, { values }) => {
  if (EQUALITY.includes(operator)) return values.isSingle(left) || values.isSingle(right);
  if (MEMBERSHIP.includes(operator)) return values.isSingle(left) || values.holdsSingles(right);
  return VALUE_OPERATORS.has(operator);
};

const assignmentRule: Rule = (node, { values }) => {
  if (!isMember(node.left)) return isNames(node.left);
  return isOneItem(node.left) && (!storesRightSide(node) || values.isSingle(node.right));
};

const BUILT_IN_TYPES = [Array, String, Number, Date, Set, RegExp];

/** Under a name such as `toString` or `concat`, a function would be called. Under `length`, a list would pass for a number. */
const propertyRule: Rule = ({ key, computed, value }, { values }) => {
  const name = stringValue(key) ?? key.name ?? String(key.value);
  const isFreeName = !computed && BUILT_IN_TYPES.every(({ prototype }) => !(name in Object(prototype)));
  return isFreeName || values.isSingle(value as Node);
};

/** The compiler would take an outer variable of the same name for the error. */
const catchRule: Rule = ({ param }, { parsed }) => {
  if (!param) return true;
  const [variable, ...namesakes] = parsed.scopes.variables.filter(({ name }) => name === param.name);
  const readsMessage = ({ parent, field }: Node): boolean =>
    field === "object" && !parent?.computed && parent?.property.name === "message";
  return param.type === "Identifier" && !namesakes.length && variable.reads.every(readsMessage);
};

const RULES: Record<string, Rule | undefined> = {
  ...Object.fromEntries(
    words(`Program BlockStatement ExpressionStatement ReturnStatement ThrowStatement BreakStatement ContinueStatement
      IfStatement ConditionalExpression SwitchCase WhileStatement TryStatement SequenceExpression LogicalExpression
      NumericLiteral StringLiteral BooleanLiteral NullLiteral TemplateLiteral TemplateElement EmptyInterpolation Directive
      DirectiveLiteral Identifier ArrayExpression SpreadElement Range MemberExpression OptionalMemberExpression
      ArrayPattern AssignmentPattern RestElement`).map((type) => [type, always]),
  ),
  FunctionExpression: functionRule,
  ArrowFunctionExpression: functionRule,
  CallExpression: callRule,
  OptionalCallExpression: callRule,
  NewExpression: newRule,
  BinaryExpression: binaryRule,
  AssignmentExpression: assignmentRule,
  ObjectProperty: propertyRule,
  CatchClause: catchRule,
  ObjectExpression: ({ properties }) => properties.every(({ type }) => type === "ObjectProperty"),
  UpdateExpression: ({ argument }) => argument.type === "Identifier" || isOneItem(argument),
  UnaryExpression: ({ operator, argument }) =>
    operator === "do" ? isFunction(argument) && !argument.params.length : UNARY_OPERATORS.has(operator),
  ChainedComparison: ({ operands, operators }, { values }) =>
    operators.every((operator) => ORDERING.includes(operator)) || operands.every(values.isSingle),
  SwitchStatement: ({ discriminant, cases }, { values }) =>
    !discriminant || values.isSingle(discriminant) || cases.every(({ test }) => !test || values.isSingle(test)),
  // A loop has its variable's node where a name has its text.
  For: (loop) => !loop.await && isNames(loop.name as unknown as Node) && isNames(loop.index),
  // A sticky pattern remembers where it last matched, whatever uses it.
  RegExpLiteral: ({ flags }) => !flags?.includes("y"),
};

export interface Verdict {
  changes: ListChanges;
  /** The first place that the rules do not allow. Without one, rows may share their lists. */
  doubted?: Node;
}

export function checkReadOnly(parsed: Parsed): Verdict {
  const changes = findListChanges(parsed);
  const formula: Formula = { parsed, values: new SingleValues(parsed, changes) };
  const doubted =
    changes.doubted ??
    parsed.nodes.find((node) => !RULES[node.type]?.(node, formula)) ??
    parsed.scopes.free.find((name) => !parsed.inputs.has(name.name) && !isGlobalAllowed(name, parsed));
  return { changes, doubted };
}
