import { closest } from "../../answers/names";
import { UNKNOWN } from "../../answers/values";
import type { Parsed } from "../compile/parsed";
import { leafOf, shapeOf } from "../compile/shapes";
import type { Node } from "../compile/tree";
import { BUILT_IN_NAMES } from "../syntax/built-in-names";
import { error, replaceWith } from "../syntax/diagnostic";
import { matchesIn, type TreeCheck } from "./context";
import { functionMeant } from "./square-bracket-call";

const MOST_REPORTED = 30;

function meantFor(node: Node, parsed: Parsed): string | undefined {
  const { name } = node;
  const variables = parsed.scopes.variables.map((variable) => variable.name).filter((known) => known !== name);
  if (node.field === "callee") return functionMeant(name) ?? closest(name, [...variables, ...BUILT_IN_NAMES])[0];
  const sameLetters = variables.find((known) => known.toLowerCase() === name.toLowerCase());
  if (sameLetters) return sameLetters;
  if (/^M\d+$/.test(name)) return `{{${name}}}`;
  const match = matchesIn(parsed).find(({ literal }) => literal === node);
  const subject = match && leafOf(shapeOf(match.subject, parsed));
  const [option] = closest(name, subject?.category?.options ?? []);
  const word = ["Yes", "No", UNKNOWN].find((known) => known.toLowerCase() === name.toLowerCase());
  if (option ?? word) return JSON.stringify(option ?? word);
  if (/^(?:true|false|null)$/i.test(name)) return name.toLowerCase();
  return closest(name, variables)[0] ?? (subject?.text ? JSON.stringify(name) : functionMeant(name));
}

/** A name that the formula never defines and that is not built in; `sum(…)` and `a is Yes` among them */
export const undefinedName: TreeCheck = (parsed) =>
  parsed.scopes.free
    .filter(({ name }) => !parsed.inputs.has(name) && !BUILT_IN_NAMES.has(name) && name !== "arguments")
    .slice(0, MOST_REPORTED)
    .map((node) => {
      const meant = meantFor(node, parsed);
      const isInner = parsed.scopes.variables.some(({ name }) => name === node.name);
      const hint = isInner
        ? " It exists only inside the function that sets it."
        : meant
          ? ` Did you mean ${meant}?`
          : "";
      return error(
        node,
        `${node.name} is not defined.${hint}`,
        meant && !isInner ? replaceWith(node, meant) : undefined,
      );
    });
