import { onlyValue } from "../compile/scope";
import { contains, statementsOf } from "../compile/tree";
import { dependsOnCompany } from "../syntax/company-option";
import { lineSpan, patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";
import { namesInCriteria } from "./name-in-criterion";

/** A variable that is never used */
export const unusedVariable: TreeCheck = (parsed) => {
  const { scopes, nodes, text, references } = parsed;
  const own = references.filter(({ company }) => dependsOnCompany(company));
  const quoted = namesInCriteria(parsed).map(({ name }) => name);
  const last = statementsOf(nodes[0]).at(-1);
  return scopes.variables.flatMap((variable) => {
    const statement = variable.writes[0].parent?.parent;
    // An assignment in the last statement may be the result, as in `share = a / b`.
    if (variable.reads.length || !onlyValue(variable) || statement?.type !== "ExpressionStatement" || !last) return [];
    if (contains(last, statement) && statementsOf(statement.parent ?? last).at(-1) === statement) return [];
    if (quoted.includes(variable.name)) return [];
    // Without it, nothing would say who gets a result.
    if (own.length && own.length < references.length && own.every((reference) => contains(statement, reference)))
      return [];
    const decides = references.some((reference) => contains(statement, reference));
    const message = `${variable.name} is never used${decides ? ", but its metric still decides which rows get a result" : ""}.`;
    const lines = {
      from: lineSpan(text, statement.from).from,
      to: Math.min(text.length, lineSpan(text, statement.to - 1).to + 1),
    };
    const standsAlone =
      /^\s*$/.test(text.slice(lines.from, statement.from)) &&
      /^(?:#.*)?$/.test(text.slice(statement.to, lines.to).trim());
    const removable = standsAlone && statementsOf(statement.parent ?? last).length > 1;
    return [
      warning(
        variable.writes[0],
        message,
        removable ? { label: "Remove the line", isGuess: true, patches: [patch(lines, "")] } : undefined,
      ),
    ];
  });
};
