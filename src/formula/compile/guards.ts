// Whether the formula has tested a value for Unknown before it uses it.
import type { Parsed } from "./parsed";
import { onlyValue } from "./scope";
import { calleeName, contains, isCall, isConditional, isFunction, isMember, type Node, stringValue } from "./tree";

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
      if (node.type !== "Identifier" || !contains(outer, node)) continue;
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
    const inside = contains(parent, use);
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
