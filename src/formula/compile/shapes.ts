// What an expression may hold, inferred from the metrics' value types and the references' options.
// It errs towards `any`, about which no check warns.
import type { Metric } from "../../answers/metric";
import { isNumeric, UNKNOWN } from "../../answers/values";
import { isCompanyList } from "../syntax/company-option";
import type { Reference } from "../syntax/references";
import { isYearList } from "../syntax/year-option";
import type { Parsed } from "./parsed";
import { onlyValue } from "./scope";
import {
  ARITHMETIC,
  calleeName,
  isBinary,
  isCall,
  isConditional,
  isFunction,
  isMember,
  type Node,
  stringValue,
} from "./tree";

export interface Shape {
  any?: boolean;
  number?: boolean;
  boolean?: boolean;
  text?: boolean;
  /** The category or free-text metric whose answers it holds. */
  category?: Metric;
  /** Texts that stand in for an Unknown or a missing answer. */
  standIns?: string[];
  /** It is a list of these. */
  item?: Shape;
  unit?: string;
  /** The reference that it comes from unchanged. */
  reference?: Reference;
}

const ANY: Shape = { any: true };
const KEEPS_UNIT = new Set("SUM AVERAGE MEDIAN MIN MAX ABS ROUND ROUNDUP ROUNDDOWN".split(" "));
const GIVES_NUMBER = new Set(
  "COUNT COUNTA COUNTIF COUNTIN COUNTUNIQUE numKnown SQRT POWER SUMPRODUCT LEN Number".split(" "),
);
const GIVES_BOOLEAN = new Set("isKnown anyKnown AND OR NOT ISNUMBER ISTEXT ISERROR".split(" "));
const MAX_DEPTH = 200;

function referenceShape(reference: Reference): Shape {
  const { metric, year, company, unknown, notResearched } = reference;
  const fills = [unknown, notResearched].flatMap((policy) => (policy.kind === "value" ? [policy.value] : []));
  const standIns = fills.filter((fill) => typeof fill === "string");
  const text: Shape = { text: true, category: metric, reference };
  let shape: Shape = isNumeric(metric.valueType) ? { number: true, unit: metric.unit?.trim() || undefined } : text;
  if (metric.valueType === "Multi-Category") shape = { item: text };
  // Without declared answers a formula metric's type is only a guess.
  if (metric.isFormula && metric.valueType === "Free Text") shape = ANY;
  shape = { ...shape, standIns, reference, number: shape.number || fills.some((fill) => typeof fill === "number") };
  if (isCompanyList(company)) shape = { item: shape, reference };
  return isYearList(year) ? { item: shape, reference } : shape;
}

function union(shapes: Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const shared = <Key extends keyof Shape>(key: Key): Shape[Key] => {
    const values = new Set(shapes.map((shape) => shape[key]).filter(Boolean));
    return values.size === 1 ? [...values][0] : undefined;
  };
  const items = shapes.flatMap(({ item }) => item ?? []);
  const texts = shapes.filter(({ text }) => text);
  return {
    any: !shapes.length || shared("any"),
    number: shared("number"),
    boolean: shared("boolean"),
    text: shared("text"),
    category: texts.every(({ category }) => category) ? shared("category") : undefined,
    standIns: [...new Set(shapes.flatMap(({ standIns }) => standIns ?? []))],
    item: items.length ? union(items) : undefined,
    unit: shared("unit"),
  };
}

/** What is left when every list is flattened. */
export function leafOf(shape: Shape): Shape {
  if (!shape.item) return shape;
  const leaf = leafOf(shape.item);
  return { ...union([leaf, { ...shape, item: undefined }]), reference: leaf.reference };
}

export function isOnlyList(shape: Shape): boolean {
  return Boolean(shape.item && !shape.any && !shape.text);
}

const cache = new WeakMap<Node, Shape>();

export function shapeOf(node: Node, parsed: Parsed, depth = 0): Shape {
  let shape = cache.get(node);
  if (!shape) {
    cache.set(node, ANY);
    shape = depth > MAX_DEPTH ? ANY : infer(node, parsed, (child) => shapeOf(child, parsed, depth + 1));
    cache.set(node, shape);
  }
  return shape;
}

function infer(node: Node, parsed: Parsed, of: (node: Node) => Shape): Shape {
  if (node.type === "NumericLiteral") return { number: true };
  if (node.type === "BooleanLiteral" || node.type === "ChainedComparison") return { boolean: true };
  if (node.type === "StringLiteral" || node.type === "TemplateLiteral") return { text: true };
  if (node.type === "Identifier") {
    const reference = parsed.inputs.get(node.name);
    const variable = parsed.scopes.variableOf.get(node);
    const value = variable && onlyValue(variable);
    if (reference) return referenceShape(reference);
    const loop =
      variable?.writes.length === 1 && variable.writes[0].field === "name" ? variable.writes[0].parent : undefined;
    if (loop && (loop as Node & { style?: string }).style === "in") return of(loop.source).item ?? ANY;
    return value ? of(value) : ANY;
  }
  if (node.type === "ArrayExpression")
    return { item: union(node.elements.map((element) => (element ? of(element) : ANY))) };
  if (node.type === "UnaryExpression") {
    if (node.operator === "-" || node.operator === "+") return { number: true, unit: of(node.argument).unit };
    return ["not", "!", "?"].includes(node.operator) ? { boolean: true } : ANY;
  }
  if (isBinary(node, ARITHMETIC)) {
    const left = of(node.left);
    const right = of(node.right);
    if (node.operator === "+" && (left.any || right.any)) return ANY;
    if (node.operator === "+" && (left.text || right.text)) return { text: true };
    return { number: true, unit: "+-".includes(node.operator) ? union([left, right]).unit : undefined };
  }
  if (node.type === "BinaryExpression")
    return /^(?:[&|^]|<<|>>>?)$/.test(node.operator) ? { number: true } : { boolean: true };
  if (isMember(node) && node.computed && node.property.type !== "Range") return of(node.object).item ?? ANY;
  if (isMember(node) && node.property.name === "length") return { number: true };
  if (isCall(node)) return callShape(node, parsed, of);
  return ANY;
}

function callShape(call: Node, parsed: Parsed, of: (node: Node) => Shape): Shape {
  const [first] = call.arguments;
  if (isMember(call.callee)) {
    const { item } = of(call.callee.object);
    const method = call.callee.property.name;
    if (!item) return ANY;
    if (method === "flat") return { item: first ? leafOf(item) : (item.item ?? item) };
    if (method === "filter" && first?.name === "isKnown") {
      return { item: { ...item, standIns: item.standIns?.filter((text) => text !== UNKNOWN) } };
    }
    return ["slice", "sort", "reverse"].includes(method)
      ? { item }
      : method === "filter" || method === "map"
        ? { item: ANY }
        : ANY;
  }
  const name = parsed.scopes.variableOf.has(call.callee) ? "" : (calleeName(call) ?? "");
  if (KEEPS_UNIT.has(name) && first) return { number: true, unit: leafOf(of(first)).unit };
  if (name === "FLATTEN") return { item: leafOf(union(call.arguments.map(of))) };
  if (GIVES_NUMBER.has(name)) return { number: true };
  return GIVES_BOOLEAN.has(name) ? { boolean: true } : ANY;
}

const TESTS_FOR_TEXT = new Set("isKnown numKnown anyKnown ISNUMBER ISTEXT isNaN isFinite COUNT COUNTIN".split(" "));

/** True when a condition around or before `use` tests whether the same value is known. */
export function isGuarded(use: Node, parsed: Parsed): boolean {
  const subjects = relatedNames(use, parsed);
  return parsed.nodes.some((node) => {
    if (node.type !== "Identifier" || !subjects.has(subjectOf(node, parsed))) return false;
    const test = knownTestAround(node);
    return test !== undefined && governs(test, use, parsed);
  });
}

/** Two references to the same answers count as one subject. */
function subjectOf(name: Node, { inputs, scopes, text }: Parsed): unknown {
  const reference = inputs.get(name.name);
  return reference ? text.slice(reference.from, reference.to).replace(/\s/g, "") : scopes.variableOf.get(name);
}

/** The names inside `use`, those that they were made from, and the lists that hold them. */
function relatedNames(use: Node, parsed: Parsed): Set<unknown> {
  const subjects = new Set<unknown>();
  const pending = [use];
  for (let outer = pending.pop(); outer; outer = pending.pop()) {
    for (const node of parsed.nodes) {
      if (node.type !== "Identifier" || node.from < outer.from || node.to > outer.to) continue;
      const subject = subjectOf(node, parsed);
      const variable = parsed.scopes.variableOf.get(node);
      if (!subject || subjects.has(subject)) continue;
      subjects.add(subject);
      const value = variable && onlyValue(variable);
      if (value) pending.push(value);
      for (const { parent } of variable?.reads ?? []) {
        if (parent?.type === "ArrayExpression" && parent.field === "right" && parent.parent) {
          subjects.add(parsed.scopes.variableOf.get(parent.parent.left));
        }
      }
    }
  }
  subjects.delete(undefined);
  return subjects;
}

function knownTestAround(name: Node): Node | undefined {
  const subject = name.parent?.type === "ArrayExpression" ? name.parent : name;
  const { parent } = subject;
  if (!parent) return undefined;
  if (isCall(parent) && TESTS_FOR_TEXT.has(calleeName(parent) ?? "")) return parent;
  if (isMember(parent) && ["every", "some", "includes"].includes(parent.property.name)) return parent;
  if (parent.operator === "typeof" || subject.field === "discriminant") return subject;
  const comparesText = (side: Node): boolean => stringValue(side) !== undefined || side.type === "ArrayExpression";
  return parent.type === "BinaryExpression" && (comparesText(parent.left) || comparesText(parent.right))
    ? parent
    : undefined;
}

function governs(test: Node, use: Node, parsed: Parsed): boolean {
  for (let node: Node | undefined = test; node?.parent && !isFunction(node); node = node.parent) {
    const { parent, field } = node;
    const inside = parent.from <= use.from && use.to <= parent.to;
    const isCondition = field === "test" || field === "guard" || field === "discriminant";
    const isIfCall = isCall(parent) && /^IFS?$/.test(calleeName(parent) ?? "");
    if ((isCondition || isIfCall || (parent.type === "LogicalExpression" && field === "left")) && inside) return true;
    if (isCondition && parent.from < use.from) {
      const leaves = /\b(?:return|throw|continue|break)\b/.test(parsed.text.slice(parent.from, parent.to));
      return leaves || !isConditional(parent);
    }
    // The verdict is kept in a variable, and tested later.
    if (parent.type === "AssignmentExpression" && parent.to <= use.from) {
      return (
        parsed.scopes.variableOf
          .get(parent.left)
          ?.reads.some((read) => read.from > parent.to && governs(read, use, parsed)) ?? false
      );
    }
  }
  return false;
}
