// Which variable each name means. In CoffeeScript an assignment makes a variable of the enclosing function,
// unless an outer function has made one of that name earlier in the text.
import { isFunction, isMember, type Node } from "./tree";

export interface Variable {
  name: string;
  /** The function that it belongs to, or the program. */
  owner: Node;
  writes: Node[];
  reads: Node[];
}

export interface Scopes {
  variables: Variable[];
  variableOf: Map<Node, Variable>;
  /** Names that the formula reads but never defines. */
  free: Node[];
}

const PATTERNS = new Set(["ArrayPattern", "ObjectPattern", "RestElement"]);

function isVariableName(node: Node): boolean {
  const { parent, field } = node;
  if (node.type !== "Identifier" || !parent || parent.type === "MetaProperty") return false;
  if (field === "key" || (field === "property" && isMember(parent))) return parent.computed === true;
  return true;
}

function roleOf(name: Node): "parameter" | "write" | "update" | "read" {
  let node = name;
  for (let parent = node.parent; parent; node = parent, parent = node.parent) {
    const { field } = node;
    if (field === "params" || field === "param") return "parameter";
    if (parent.type === "For" && (field === "name" || field === "index")) return "write";
    if (field === "id") return "write";
    if (parent.type === "UpdateExpression") return "update";
    if (parent.type === "AssignmentExpression" && field === "left") return parent.operator === "=" ? "write" : "update";
    const inPattern =
      PATTERNS.has(parent.type) ||
      (parent.type === "ObjectProperty" && field === "value") ||
      (parent.type === "AssignmentPattern" && field === "left");
    if (!inPattern) break;
  }
  return "read";
}

function ownersOf(node: Node): Node[] {
  const owners: Node[] = [];
  for (let at = node.parent; at; at = at.parent) if (isFunction(at) || !at.parent) owners.push(at);
  return owners;
}

/** `do (x) -> …` passes the outer `x` to the parameter, so the two are one name. */
function isPassedByDo(node: Node): boolean {
  return node.field === "params" && node.parent?.parent?.operator === "do";
}

export function findScopes(nodes: readonly Node[]): Scopes {
  const tables = new Map<Node, Map<string, Variable>>();
  const scopes: Scopes = { variables: [], variableOf: new Map(), free: [] };
  const visible = (node: Node): Variable | undefined =>
    ownersOf(node)
      .map((owner) => tables.get(owner)?.get(node.name))
      .find(Boolean);
  const declare = (node: Node): Variable => {
    const [owner] = ownersOf(node);
    const table = tables.get(owner) ?? new Map<string, Variable>();
    let variable = table.get(node.name);
    if (!variable) {
      variable = { name: node.name, owner, writes: [], reads: [] };
      tables.set(owner, table.set(node.name, variable));
      scopes.variables.push(variable);
    }
    return variable;
  };

  const names = nodes
    .filter(isVariableName)
    .map((node) => ({ node, role: isPassedByDo(node) ? "update" : roleOf(node) }));
  for (const { node, role } of names) {
    if (role !== "parameter" && role !== "write") continue;
    const variable = (role === "write" && visible(node)) || declare(node);
    variable.writes.push(node);
    scopes.variableOf.set(node, variable);
  }
  for (const { node, role } of names) {
    if (role !== "read" && role !== "update") continue;
    const variable = visible(node);
    if (!variable) {
      scopes.free.push(node);
      continue;
    }
    variable.reads.push(node);
    if (role === "update") variable.writes.push(node);
    scopes.variableOf.set(node, variable);
  }
  return scopes;
}

/** The expression of `name = expression`, if that is the variable's only assignment. */
export function onlyValue({ writes }: Variable): Node | undefined {
  const assignment = writes[0]?.parent;
  return writes.length === 1 && assignment?.type === "AssignmentExpression" ? assignment.right : undefined;
}

/** The write is the name in `name = expression`. */
export function isPlainWrite({ field, parent }: Node): boolean {
  return field === "left" && parent?.type === "AssignmentExpression" && parent.operator === "=";
}
