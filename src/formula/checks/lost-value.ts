import { builtInCall } from "../compile/calls";
import { outerSpan, type Parsed, spanIn } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import {
  ancestors,
  contains,
  endingsOf,
  isConditional,
  isFunction,
  isLoop,
  isMember,
  methodName,
  type Node,
  statementsOf,
} from "../compile/tree";
import { asGuess, type Diagnostic, insertAt, patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const PLAIN = /^(?:(?:Numeric|String|Template|Boolean)Literal|BinaryExpression|ChainedComparison|ArrayExpression)$/;

/** Working it out has no effect. A lone reference has one: it decides on rows. */
function isIdle(node: Node, parsed: Parsed): boolean {
  if (node.type === "Identifier") return parsed.scopes.variableOf.has(node);
  const isPureMethod = /^(?:filter|flat|slice|concat|includes|toSorted|trim|toLowerCase|toUpperCase|toFixed)$/.test(
    methodName(node) ?? "",
  );
  const isWorkedOut =
    PLAIN.test(node.type) ||
    isMember(node) ||
    isFunction(node) ||
    isPureMethod ||
    builtInCall(node, parsed) !== undefined;
  const hasEffect = (inner: Node): boolean => /^(?:Assignment|Update)/.test(inner.type) && contains(node, inner);
  return isWorkedOut && (isFunction(node) || !parsed.nodes.some(hasEffect));
}

function problemWith(statements: Node[], index: number, parsed: Parsed): Diagnostic | undefined {
  const statement = statements[index];
  const next = statements[index + 1];
  const value = endingsOf(statement).find((ending) => ending && isIdle(ending, parsed));
  const following = parsed.tokens.find(({ from, kind }) => from >= statement.to && kind !== "newline");
  // An operator on the next line has a check of its own.
  if (!value || (following?.kind === "operator" && "+-".includes(following.text))) return undefined;
  const isNextTo = !parsed.text.slice(statement.to, next.from).trim();
  const gap = { from: statement.to, to: next.from };
  if (isMember(value) && next.expression && isFunction(next.expression)) {
    const message =
      "This is never called, since the function that it needs starts on the next line. Start that on this line.";
    return warning(value, message, isNextTo && { label: "Join the two lines", patches: [patch(gap, " ")] });
  }
  const previous: Node | undefined = statements[index - 1];
  if (isFunction(value) && previous?.expression && isMember(previous.expression)) return undefined;
  const isBranch = value !== statement.expression;
  const areNumbers = [value, next.expression].every(
    (side) => side && shapeOf(side, parsed).number && builtInCall(side, parsed),
  );
  const returns =
    isBranch &&
    ![...ancestors(statement)].some(isLoop) &&
    (isConditional(statement) || isConditional(statement.expression ?? statement));
  return warning(
    value,
    "This value is worked out and then lost: only the last line gives the result. Give it a name, return it, or end its line with + to add the next.",
    returns &&
      endingsOf(statement).filter(Boolean).length === 1 && {
        label: "Return it",
        patches: [insertAt(outerSpan(parsed, spanIn(parsed, value)).from, "return ")],
      },
    !isBranch &&
      areNumbers &&
      !value.implicit &&
      asGuess({ label: "Add the next line to it", patches: [insertAt(statement.to, " +")] }),
  );
}

/** `if a then 1` or `IF(…)`, followed by more lines; `topics.forEach` with its function on the next line */
export const lostValue: TreeCheck = (parsed) =>
  parsed.nodes
    .filter(({ type }) => type === "Program" || type === "BlockStatement")
    .map(statementsOf)
    .flatMap((statements) => statements.slice(0, -1).flatMap((_, at) => problemWith(statements, at, parsed) ?? []));
