// Every place where one value is tested for being another: by an operator, a `switch`, a function or a table.
import { argumentsNamed, type BuiltInCall, builtInCall } from "../compile/calls";
import { definitionOf } from "../compile/flow";
import type { Parsed } from "../compile/parsed";
import { EQUALITY, isBinary, isMember, MEMBERSHIP, methodName, type Node } from "../compile/tree";

export interface Match {
  subject: Node;
  /** What it is compared with. */
  literal: Node;
  /** The literal is looked for among the subject's items. */
  amongItems?: boolean;
  /** The subject is looked for among the literal's items. */
  inList?: boolean;
  /** Lists on either side are searched at any depth. */
  isDeep?: boolean;
  /** As spreadsheet functions do. */
  ignoresCase?: boolean;
  /** It may start with a sign such as `<>`, and hold wildcards. */
  isCriterion?: boolean;
  comparison?: Node;
}

const either = (a: Node, b: Node, rest: Partial<Match> = {}): Match[] => [
  { subject: a, literal: b, ...rest },
  { subject: b, literal: a, ...rest },
];

function membership(item: Node, list: Node): Match[] {
  if (list.type === "ArrayExpression")
    return list.elements.flatMap((element) => (element ? either(item, element) : []));
  return [
    { subject: list, literal: item, amongItems: true },
    { subject: item, literal: list, inList: true },
  ];
}

/** The keys of `{ Yes: 1 }`, or the first items of `[["Yes", 1]]`. */
function keysOf(table: Node, parsed: Parsed): Node[] {
  const { type, properties, elements } = definitionOf(table, parsed);
  if (type === "ObjectExpression") return properties.flatMap(({ key, computed }) => (key && !computed ? key : []));
  return type === "ArrayExpression"
    ? elements.flatMap((row) => (row?.type === "ArrayExpression" ? row.elements[0] : row) ?? [])
    : [];
}

function inCall(call: BuiltInCall, parsed: Parsed): Match[] {
  const { name } = call.signature;
  const [first, second] = call.given.map(({ argument }) => argument);
  const loose = { ignoresCase: true, isDeep: true };
  if (!second) return [];
  if (name === "SWITCH" && first.type === "BooleanLiteral") return [];
  if (name === "SWITCH")
    return argumentsNamed(call, "case").flatMap((literal) => either(first, literal, { ignoresCase: true }));
  if (name === "EXACT") return either(first, second);
  if (name === "COUNTIN") return [{ subject: first, literal: second, isDeep: true }];
  if (name === "MATCH" || name === "XLOOKUP") return either(first, second, { ...loose, isCriterion: true });
  if (name === "rubric" || name === "VLOOKUP" || name === "LOOKUP")
    return keysOf(second, parsed).flatMap((literal) =>
      /^else$/i.test(literal.name ?? String(literal.value)) ? [] : { subject: first, literal, ...loose },
    );
  return call.given.flatMap(({ argument, parameter }, index) =>
    parameter?.name === "criterion"
      ? { subject: call.given[index - 1].argument, literal: argument, ...loose, isCriterion: true }
      : [],
  );
}

function matchesAt(node: Node, parsed: Parsed): Match[] {
  if (isBinary(node, EQUALITY)) return either(node.left, node.right, { comparison: node });
  if (isBinary(node, MEMBERSHIP)) return membership(node.left, node.right);
  if (node.type === "SwitchCase" && node.test && node.parent?.discriminant)
    return either(node.parent.discriminant, node.test);
  if (/^(?:includes|indexOf)$/.test(methodName(node) ?? "") && node.arguments[0])
    return membership(node.arguments[0], node.callee.object);
  if (isMember(node) && node.computed && definitionOf(node.object, parsed).type === "ObjectExpression")
    return keysOf(node.object, parsed).map((literal) => ({ subject: node.property, literal }));
  const call = builtInCall(node, parsed);
  return call ? inCall(call, parsed) : [];
}

const cache = new WeakMap<Parsed, Match[]>();

export function matchesIn(parsed: Parsed): Match[] {
  const matches = cache.get(parsed) ?? parsed.nodes.flatMap((node) => matchesAt(node, parsed));
  cache.set(parsed, matches);
  return matches;
}
