import { isConditional, type Node, statementsOf } from "../compile/tree";
import { insertAt, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const PLAIN = /^(?:NumericLiteral|StringLiteral|TemplateLiteral|BinaryExpression)$/;

/** The value that a statement works out and does nothing with. A lone reference has an effect: it decides on rows. */
function idleValue(node: Node | null | undefined): Node | undefined {
  if (!node) return undefined;
  if (node.type === "ExpressionStatement") return idleValue(node.expression);
  if (node.type === "BlockStatement") return idleValue(statementsOf(node).at(-1));
  return isConditional(node) ? idleValue(node.consequent) : PLAIN.test(node.type) ? node : undefined;
}

/** `if a then 1`, followed by more lines */
export const lostValue: TreeCheck = ({ nodes, text, tokens }) =>
  statementsOf(nodes[0])
    .slice(0, -1)
    .flatMap((statement) => {
      const value = idleValue(statement);
      const next = tokens.find(({ from, kind }) => from >= statement.to && kind !== "newline");
      // An operator on the next line has a check of its own.
      if (!value || (next?.kind === "operator" && "+-".includes(next.text))) return [];
      const start =
        tokens.findLast(
          ({ to }, index) =>
            to <= value.from + 1 && (tokens[index - 1]?.text === "then" || tokens[index - 1]?.kind === "newline"),
        ) ?? value;
      const at = /^\(*$/.test(text.slice(start.from, value.from)) ? start.from : value.from;
      const isBranch = isConditional(statement) || isConditional(statement.expression ?? statement);
      const fix = isBranch ? { label: "Return it", patches: [insertAt(at, "return ")] } : undefined;
      return warning(
        value,
        "This value is worked out and then lost: only the last line gives the result. Give it a name, or return it.",
        fix,
      );
    });
