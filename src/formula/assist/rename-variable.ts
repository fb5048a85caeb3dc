// Renames one variable wherever it is meant, and nowhere else.
import { RESERVED_WORDS } from "../checks/reserved-word";
import type { Parsed } from "../compile/parsed";
import type { Variable } from "../compile/scope";
import type { Node } from "../compile/tree";
import { type Patch, patch } from "../syntax/diagnostic";
import { tokenize } from "../syntax/tokens";

export function variableAt({ scopes }: Parsed, position: number): Variable | undefined {
  return [...scopes.variableOf].find(([{ from, to }]) => from <= position && position <= to)?.[1];
}

function renamingProblem({ tokens }: Parsed, variable: Variable, name: string): string | undefined {
  const [token, ...more] = tokenize(name);
  if (RESERVED_WORDS.has(name)) return `${name} is a reserved word. Choose another name.`;
  if (token?.kind !== "name" || token.text !== name || more.length)
    return "A name is one word of letters, digits and _, and starts with a letter.";
  if (name === variable.name) return undefined;
  if (tokens.some(({ kind, text }) => kind === "name" && text === name))
    return `The formula already uses the name ${name}.`;
  const isHidden = tokens.some(
    ({ kind, text }) => (kind === "javascript" && text.includes(variable.name)) || text === "eval",
  );
  return isHidden ? "JavaScript inside the formula may use this variable, so rename it by hand." : undefined;
}

/** In `{a}` and `{a = 1}` the name is also the key, which must stay. */
function isShorthand({ parent }: Node): boolean {
  return (parent?.type === "AssignmentPattern" ? parent.parent : parent)?.shorthand === true;
}

export function renameVariable(
  parsed: Parsed,
  variable: Variable,
  name: string,
): { patches: Patch[] } | { problem: string } {
  const problem = renamingProblem(parsed, variable, name);
  if (problem) return { problem };
  const uses = new Map([...variable.writes, ...variable.reads].map((node) => [node.from, node]));
  const isKey = (node: Node): boolean => isShorthand(node) && node.field !== "right";
  return { patches: [...uses.values()].map((node) => patch(node, isKey(node) ? `${variable.name}: ${name}` : name)) };
}
