// Where every row still goes through a list that many rows share. That takes the square of the list's length.
import { isSharedList } from "../syntax/company-option";
import type { Span } from "../syntax/diagnostic";
import { LOOKED_UP, takesList } from "../syntax/signatures";
import { builtInCall, builtInPath } from "./calls";
import { definitionOf } from "./flow";
import { changedBy } from "./list-changes";
import type { Parsed } from "./parsed";
import { shapeOf } from "./shapes";
import type { SharedExpressions } from "./shared-expressions";
import type { SharingPlan } from "./sharing";
import { ancestors, contains, isBinary, isCall, isLoop, isMember, MEMBERSHIP, methodName, type Node } from "./tree";

export interface Walk extends Span {
  /** A loop, a list that is changed, or code that might change one. */
  cause: "loop" | "change" | "doubt";
  /** The positions of the references whose lists it goes through. */
  inputs: number[];
}

function listsWalked(node: Node, parsed: Parsed, shared: SharedExpressions): Node[] {
  if (node.type === "For") return [node.source];
  if (node.type === "SpreadElement") return [node.argument];
  if (isBinary(node, MEMBERSHIP)) return [node.right];
  if (node.type === "NewExpression") return node.arguments;
  if (!isCall(node)) return [];
  const call = builtInCall(node, parsed);
  if (!call && builtInPath(node.callee, parsed) && !parsed.inputs.has(node.callee.object?.name)) return node.arguments;
  if (!call && isMember(node.callee)) return /^(?:at|has)$/.test(methodName(node) ?? "") ? [] : [node.callee.object];
  if (!call) {
    const definition = definitionOf(node.callee, parsed);
    const loops = (inner: Node): boolean => isLoop(inner) || (isCall(inner) && !builtInPath(inner.callee, parsed));
    return parsed.nodes.some((inner) => contains(definition, inner) && loops(inner)) ? node.arguments : [];
  }
  const isLookup = LOOKED_UP.test(call.signature.name) && node.arguments.length <= 3;
  // With a category, there are few different calls, and each is remembered.
  const varies = node.arguments.some((given) => !shared.basisOf(given) && !shapeOf(given, parsed).category);
  return takesList(call.signature) && varies && !isLookup ? node.arguments : [];
}

/** For a formula whose rows get copies, because of the node that is in doubt. */
export function walkOfCopies({ references }: Parsed, doubted: Node): Walk {
  const inputs = [...references.keys()].filter((position) => isSharedList(references[position].company));
  return { from: doubted.from, to: doubted.to, cause: changedBy(doubted) ? "change" : "doubt", inputs };
}

export function findWalk(parsed: Parsed, { shared, sharing: { keepsObjects } }: SharingPlan): Walk | undefined {
  const inputsOf = (list: Node): number[] => {
    const { item, any } = shapeOf(list, parsed);
    return ((item || any) && shared.basisOf(list)?.inputs) || [];
  };
  const isOnce = (node: Node): boolean =>
    [node, ...ancestors(node)].some((outer) => outer.parent && shared.basisOf(outer));
  for (const node of parsed.nodes) {
    const changed = changedBy(node);
    const writes = (changed && parsed.scopes.variableOf.get(changed)?.writes) ?? [];
    const copied = writes.map(({ parent }) => (parent as Node).right);
    const inputs = [...copied, ...listsWalked(node, parsed, shared)].flatMap(inputsOf);
    // These are not kept by themselves, only as a part of something else.
    const isNeverKept = node.type === "NewExpression" ? !keepsObjects : node.type === "For" && node.field === "body";
    if (inputs.length && !isOnce(isNeverKept ? (node.parent as Node) : node))
      return { from: node.from, to: node.to, cause: changed ? "change" : "loop", inputs };
  }
  return undefined;
}
