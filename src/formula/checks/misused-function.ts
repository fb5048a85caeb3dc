import { listed } from "../../answers/wording";
import { builtInPath, parameterOf } from "../compile/calls";
import { listCalling } from "../compile/flow";
import type { Parsed } from "../compile/parsed";
import { isMember, methodName, type Node } from "../compile/tree";
import { FUNCTION_NAMES } from "../syntax/built-in-names";
import { type Diagnostic, replaceWith, warning } from "../syntax/diagnostic";
import { CAVEATS } from "../syntax/function-caveats";
import { MAIN_NAMES, signatureNamed } from "../syntax/signatures";
import { meantBy } from "../syntax/slips";
import type { TreeCheck } from "./context";

const FAMILIES = new Set(FUNCTION_NAMES);

function noSuchMember(node: Node, path: string): Diagnostic {
  const members = [...MAIN_NAMES.keys()].filter(
    (name) => name.startsWith(`${path.split(".")[0]}.`) && !name.endsWith("2T"),
  );
  const meant = MAIN_NAMES.has(path.toUpperCase()) ? [path.toUpperCase()] : meantBy(path, members);
  const offered = (meant.length ? meant : members).slice(0, 4);
  const hint = offered.length ? ` Did you mean ${listed(offered, "or")}?` : "";
  return warning(
    node,
    `There is no function ${path}, so every row fails.${hint}`,
    ...meant.map((name) => replaceWith(node, name)),
  );
}

function problemWith(node: Node, path: string, parsed: Parsed): Diagnostic | undefined {
  const signature = signatureNamed(path);
  const isCalled = node.field === "callee";
  if (!signature) return isCalled && !/\.(?:call|apply|bind)$/.test(path) ? noSuchMember(node, path) : undefined;
  const caveat = CAVEATS.get(signature.name);
  if (caveat) return warning(node, `${path} ${caveat}.`);
  if (isCalled) return undefined;
  if (listCalling(node) && signature.most > 1) {
    const message = `${methodName(node.parent)} gives ${path} each item's position and the whole list too, which it takes as more arguments.`;
    return warning(node, message, methodName(node.parent) !== "reduce" && replaceWith(node, `(item) -> ${path}(item)`));
  }
  const isOperand =
    /Binary|Chained/.test(node.parent?.type ?? "") || node.field === "discriminant" || parameterOf(node, parsed);
  if (!isOperand || /^(?:TRUE|FALSE)$/.test(path)) return undefined;
  if (signature.most === 0)
    return warning(node, `${path} is a function, so it needs its parentheses.`, replaceWith(node, `${path}()`));
  if (path === "YEAR")
    return warning(
      node,
      "YEAR is a function, not a value. The result's year is {{Year}}.",
      replaceWith(node, "{{Year}}"),
    );
  return warning(node, `${path} is a function, not a value. Give it its arguments: ${path}(…).`);
}

/** `NORM(…)`, `PI * 2`, `YEAR >= 2020`, `list.map(ROUND)`, and a function that is not known to be right */
export const misusedFunction: TreeCheck = (parsed) =>
  parsed.scopes.free.flatMap((head) => {
    if (!FAMILIES.has(head.name)) return [];
    let node = head;
    while (node.field === "object" && node.parent && isMember(node.parent)) node = node.parent;
    const path = builtInPath(node, parsed);
    return (path && problemWith(node, path, parsed)) || [];
  });
