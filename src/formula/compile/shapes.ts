// Infers each expression's shape from the metrics' value types and the references' options. It follows a value through
// variables, lists, branches and the formula's own functions.
import { callShape } from "./call-shapes";
import { isChangedInPlace, listCalling, usesOf, writesReaching } from "./flow";
import type { Parsed } from "./parsed";
import { ANY, afterTest, referenceShape, type Shape, type ShapeOf, union } from "./shape";
import { ARITHMETIC, endingsOf, isBinary, isCall, isConditional, isMember, type Node } from "./tree";

const MAX_DEPTH = 200;
const cache = new WeakMap<Node, Shape>();

export function shapeOf(node: Node, parsed: Parsed, depth = 0): Shape {
  let shape = cache.get(node);
  if (!shape) {
    cache.set(node, ANY);
    const of: ShapeOf = (child) => (child ? shapeOf(child, parsed, depth + 1) : { empty: true });
    shape = depth > MAX_DEPTH ? ANY : infer(node, parsed, of);
    cache.set(node, shape);
  }
  return shape;
}

function infer(node: Node, parsed: Parsed, of: ShapeOf): Shape {
  if (isConditional(node) || node.type === "SwitchStatement") return union(endingsOf(node).map(of).map(afterTest));
  if (isCall(node)) return callShape(node, parsed, of);
  if (isMember(node)) {
    if (!node.computed) return node.property.name === "length" ? { number: true } : ANY;
    const { item } = of(node.object);
    return node.property.type === "Range" || !item ? ANY : { ...item, sources: undefined };
  }
  switch (node.type) {
    case "NumericLiteral":
      return { number: true, literals: [node] };
    case "StringLiteral":
      return { text: true, literals: [node], options: [String(node.value)] };
    case "TemplateLiteral":
      return { text: true };
    case "NullLiteral":
      return { empty: true };
    case "BooleanLiteral":
    case "ChainedComparison":
      return { boolean: true };
    case "Identifier":
      return nameShape(node, parsed, of);
    case "ArrayExpression":
      return {
        item: union(
          node.elements.map((element) =>
            element?.type === "SpreadElement" ? (of(element.argument).item ?? ANY) : of(element),
          ),
        ),
      };
    case "For": {
      const isFiltered = "guard" in node && Boolean(node.guard);
      const item = union(endingsOf(node.body as Node).map(of));
      return { item: afterTest(item), filtered: isFiltered, order: isFiltered ? undefined : of(node.source).order };
    }
    case "UnaryExpression":
      if (node.operator === "-" || node.operator === "+") return { number: true, unit: of(node.argument).unit };
      return ["not", "!", "?"].includes(node.operator) ? { boolean: true } : ANY;
    case "LogicalExpression":
      return afterTest(union([{ ...of(node.left), empty: false }, of(node.right)]));
    case "BinaryExpression":
      if (isBinary(node, ARITHMETIC)) return arithmeticShape(node.operator, of(node.left), of(node.right));
      // What is done to bits is a mistake of its own, and says nothing of what was meant.
      return /^(?:[&|^]|<<|>>>?)$/.test(node.operator) ? ANY : { boolean: true };
    default:
      return ANY;
  }
}

function arithmeticShape(operator: string, left: Shape, right: Shape): Shape {
  const mayJoin = ({ any, mixed, text, number, date }: Shape): unknown => any || mixed || date || (text && number);
  if (operator === "+" && [left, right].some(({ text, number }) => text && !number)) return { text: true };
  if (operator === "+" && [left, right].some(mayJoin)) return ANY;
  const keepsUnit = "+-".includes(operator) && (!left.unit || !right.unit || left.unit === right.unit);
  return { number: true, unit: keepsUnit ? (left.unit ?? right.unit) : undefined };
}

function nameShape(name: Node, parsed: Parsed, of: ShapeOf): Shape {
  const reference = parsed.inputs.get(name.name);
  if (reference) return referenceShape(reference);
  const variable = parsed.scopes.variableOf.get(name);
  if (!variable) return ANY;
  const shapes = writesReaching(name, variable).map((write) => writtenShape(write, parsed, of));
  // Assigning again under a condition is how an Unknown gets replaced.
  const shape = shapes.length === 1 ? shapes[0] : afterTest(union(shapes));
  return shape.item && isChangedInPlace(variable) ? { item: ANY } : shape;
}

function writtenShape(write: Node, parsed: Parsed, of: ShapeOf): Shape {
  const parent = write.parent as Node;
  if (parent.type === "AssignmentExpression")
    return /^(?:\?|or|\|\|)?=$/.test(parent.operator) ? of(parent.right) : ANY;
  if (parent.type === "For") return (write.field === "name" && parent.style === "in" && of(parent.source).item) || ANY;
  if (write.field !== "params" || parent.params.some(({ type }) => type === "RestElement")) return ANY;
  const place = parent.params.indexOf(write);
  const given = usesOf(parent, parsed).map((use): Shape => {
    const calling = listCalling(use);
    if (calling) return (calling.itemAt === place && of(calling.list).item) || ANY;
    const call = use.field === "callee" ? use.parent : undefined;
    return call?.arguments.every(({ type }) => type !== "SpreadElement") ? of(call.arguments[place]) : ANY;
  });
  // The caller may have tested it.
  return afterTest(union(given));
}
