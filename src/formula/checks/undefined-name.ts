import { UNKNOWN } from "../../answers/values";
import { listed } from "../../answers/wording";
import { definitionOf, listCalling } from "../compile/flow";
import type { Parsed } from "../compile/parsed";
import { leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { ancestors, contains, isFunction, isMember, type Node, pathOf } from "../compile/tree";
import { BUILT_IN_NAMES, GLOBAL_NAMES } from "../syntax/built-in-names";
import { asGuess, error, type Fix, replaceWith } from "../syntax/diagnostic";
import { fitsCount, MAIN_NAMES, type Signature, signatureNamed } from "../syntax/signatures";
import { meantBy } from "../syntax/slips";
import type { TreeCheck } from "./context";
import { matchesIn } from "./matches";
import { functionMeant } from "./square-bracket-call";

const MOST_REPORTED = 30;

/** The variables that have a value at this place: those that hold functions, or the others. */
function variablesAt(node: Node, parsed: Parsed, functions: boolean): string[] {
  const isDeferred = [...ancestors(node)].some(isFunction);
  return parsed.scopes.variables
    .filter(({ owner }) => contains(owner, node) || !owner.parent)
    .filter(({ writes: [first] }) => isDeferred || first.field !== "left" || (first.parent as Node).to <= node.from)
    .filter(({ writes: [first] }) => isFunction(definitionOf(first, parsed)) === functions)
    .map(({ name }) => name);
}

function functionsMeant(node: Node, parsed: Parsed): string[] {
  const { length } = node.field === "callee" ? (node.parent as Node).arguments : [node];
  const own = variablesAt(node, parsed, true);
  const same = own.find((name) => name.toLowerCase() === node.name.toLowerCase()) ?? functionMeant(node.name);
  const takesThem = (name: string): boolean =>
    !name.includes(".") && fitsCount(signatureNamed(name) as Signature, length);
  const builtIn = [
    ...[...MAIN_NAMES.keys()].filter(takesThem),
    ...GLOBAL_NAMES.filter((name) => /^(?:is|parse|Number|String)/.test(name)),
  ];
  // `Total 5` is more likely two words than a call.
  if (node.parent?.implicit && node.field === "callee" && !same && node.name !== node.name.toUpperCase())
    return meantBy(node.name, [...own, "isKnown", "numKnown", "anyKnown"]);
  return same ? [same] : meantBy(node.name, [...own, ...builtIn]);
}

function valuesMeant(node: Node, parsed: Parsed): string[] {
  const { name } = node;
  const variables = variablesAt(node, parsed, false);
  const sameLetters = variables.find((known) => known.toLowerCase() === name.toLowerCase());
  if (sameLetters) return [sameLetters];
  if (/^(?:true|false|null)$/i.test(name)) return [name.toLowerCase()];
  if (/^year$/i.test(name)) return ["{{Year}}"];
  if (/^pi$/i.test(name)) return ["PI()"];
  const match = matchesIn(parsed).find(({ literal }) => literal === node);
  const subject = match && leafOf(shapeOf(match.subject, parsed));
  const words = subject?.options?.length ? subject.options : subject?.number ? [] : ["Yes", "No"];
  const texts = [...words, UNKNOWN];
  const exact = texts.filter((text) => text.toLowerCase() === name.toLowerCase());
  if (exact.length) return [JSON.stringify(exact[0])];
  const slips = [
    ...meantBy(name, variables),
    ...meantBy(name, subject?.options ?? []).map((text) => JSON.stringify(text)),
  ];
  return slips.length || !subject?.text || subject.options ? slips : [JSON.stringify(name)];
}

function fixesFor(node: Node, parsed: Parsed): Fix[] {
  if (node.field === "callee" || listCalling(node))
    return functionsMeant(node, parsed).map((name) => replaceWith(node, name));
  const member = node.field === "object" && node.parent && isMember(node.parent) ? node.parent : undefined;
  const path = member && pathOf(member)?.toUpperCase();
  if (member && path && MAIN_NAMES.has(path)) return [replaceWith(member, path)];
  const global = member && GLOBAL_NAMES.find((name) => name.toLowerCase() === node.name.toLowerCase());
  if (/^M\d+$/.test(node.name) && !valuesMeant(node, parsed).length)
    return [asGuess(replaceWith(node, `{{${node.name}}}`))];
  return (global ? [global] : valuesMeant(node, parsed)).map((meant) => replaceWith(node, meant));
}

function hintFor({ name, field }: Node, fixes: Fix[]): string {
  if (fixes.length)
    return ` Did you mean ${listed(
      fixes.map(({ patches }) => patches[0].insert),
      "or",
    )}?`;
  if (/^filter$/i.test(name)) return " To keep some of a list's items, write list.filter((x) -> x > 0).";
  if (/^\$?[A-Z]{1,2}\$?\d+$/.test(name))
    return ' A formula has no cells. Read a metric with "Add metric", or by typing {{.';
  return field === "callee" ? " No function has that name." : "";
}

/** A name that the formula never defines and that is not built in; `sum(…)` and `a is Yes` among them */
export const undefinedName: TreeCheck = (parsed) =>
  parsed.scopes.free
    .filter(({ name }) => !parsed.inputs.has(name) && !BUILT_IN_NAMES.has(name) && name !== "arguments")
    .slice(0, MOST_REPORTED)
    .map((node) => {
      const start = `${node.name} is not defined.`;
      if (parsed.scopes.variables.some(({ name }) => name === node.name))
        return error(node, `${start} It exists only inside the function that sets it.`);
      const fixes = fixesFor(node, parsed);
      return error(node, start + hintFor(node, fixes), ...fixes);
    });
