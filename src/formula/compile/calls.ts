// Calls of built-in functions, with each argument's parameter.
import { type Parameter, parameterAt, type Signature, signatureNamed } from "../syntax/signatures";
import type { Parsed } from "./parsed";
import { isCall, isMember, type Node, pathOf } from "./tree";

export interface BuiltInCall {
  node: Node;
  /** As written. */
  name: string;
  signature: Signature;
  /** Empty where a list is spread into the call, since then no argument's place is known. */
  given: { argument: Node; parameter?: Parameter }[];
}

/** A name such as `SUM` or `STDEV.S`, unless the formula has a variable that hides it. */
export function builtInPath(node: Node, { scopes }: Parsed): string | undefined {
  let head = node;
  while (isMember(head)) head = head.object;
  return scopes.variableOf.has(head) ? undefined : pathOf(node);
}

export function builtInCall(node: Node | undefined, parsed: Parsed): BuiltInCall | undefined {
  const name = node && isCall(node) ? builtInPath(node.callee, parsed) : undefined;
  const signature = name && signatureNamed(name);
  if (!node || !signature) return undefined;
  const { length } = node.arguments;
  const given = node.arguments.some(({ type }) => type === "SpreadElement")
    ? []
    : node.arguments.map((argument, index) => ({ argument, parameter: parameterAt(signature, index, length) }));
  return { node, name, signature, given };
}

export function builtInCalls(parsed: Parsed): BuiltInCall[] {
  return parsed.nodes.flatMap((node) => builtInCall(node, parsed) ?? []);
}

/** The arguments that parameters of these names take. */
export function argumentsNamed({ given }: BuiltInCall, ...names: string[]): Node[] {
  return given.flatMap(({ argument, parameter }) => (parameter && names.includes(parameter.name) ? argument : []));
}

/** The parameter of a built-in function that takes this node. */
export function parameterOf(node: Node, parsed: Parsed): Parameter | undefined {
  return builtInCall(node.parent, parsed)?.given.find(({ argument }) => argument === node)?.parameter;
}
