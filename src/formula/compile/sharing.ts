// Compiles a formula over lists that many rows read, so that what follows from those alone is worked out once.
// `sandbox/guest/held-values.ts` has the other half.
import { FUNCTION_NAMES } from "../syntax/built-in-names";
import { builtInCall, builtInCalls } from "./calls";
import type { CompilerNode } from "./coffeescript";
import { enclose, nodesAt, type Place } from "./enclose";
import type { Parsed } from "./parsed";
import { checkReadOnly } from "./read-only";
import { type Basis, SharedExpressions } from "./shared-expressions";
import { mayShareObjects } from "./single-values";
import { isBinary, isCall, isMember, MEMBERSHIP, type Node } from "./tree";

export interface Sharing {
  /** The variable that the sandbox's helpers are in. */
  name: string;
  setUp: string;
  /** Each is worked out once. The nth is kept in the variable `name + n`. */
  once: (Place & Basis)[];
  /** Dates, tables and Sets are kept too, and not only plain data. */
  keepsObjects: boolean;
  owned: Place[];
  /** Calls whose result a variable takes on. */
  assigned: (Place & { variable: string })[];
}

/** A spreadsheet works out only the arguments of these that it needs. Their branches are counted by row. */
export const CHOOSING = new Set(["IF", "IFS", "SWITCH", "CHOOSE", "IFERROR", "IFNA", "AND", "OR"]);

/** Somewhere before it in its chain stands a `?`, as in `list?.slice(1)`, which skips the rest of the chain. */
function maySkip(node: Node): boolean {
  if (node.type.startsWith("Optional")) return true;
  return isCall(node) ? maySkip(node.callee) : isMember(node) && maySkip(node.object);
}

/** Code can be put around it without changing what it means. */
function canBeEnclosed(node: Node): boolean {
  const isContinued = node.field === "object" || node.field === "callee";
  // The compiler has one node for all of `list[0..2].length`.
  if (isMember(node)) return !isContinued && node.field !== "left";
  // A loop that is a statement makes no list.
  if (node.type === "For") return node.field !== "body" && node.field !== "consequent";
  return !isContinued || !maySkip(node);
}

/** It may take as long as a list is. */
function walksList(node: Node, parsed: Parsed): boolean {
  if (node.type === "ArrayExpression") return node.elements.some((element) => element?.type === "SpreadElement");
  if (isCall(node)) return !CHOOSING.has(builtInCall(node, parsed)?.name ?? "");
  if (node.type === "MemberExpression") return node.property.type === "Range" || node.object.type === "NewExpression";
  return node.type === "For" || node.type === "NewExpression" || isBinary(node, MEMBERSHIP);
}

const placeOf = ({ from, to, type }: Node): Place => ({ from, to, type });

/** Longer formulas get copies, since finding what they share would hold up each keystroke. */
const MOST_NODES = 5000;

export interface SharingPlan {
  sharing: Sharing;
  shared: SharedExpressions;
}

/** Gives the place that is in doubt instead, where the formula needs copies. */
export function planSharing(parsed: Parsed, prefix: string): SharingPlan | { doubted: Node } {
  const { nodes, scopes } = parsed;
  if (nodes.length > MOST_NODES) return { doubted: nodes[0] };
  const { changes, doubted } = checkReadOnly(parsed);
  if (doubted) return { doubted };
  const shared = new SharedExpressions(parsed, changes);
  const name = `${prefix}_shared`;
  const mayBeKept = (node: Node): boolean => walksList(node, parsed) && canBeEnclosed(node);
  const once = nodes.filter(mayBeKept).flatMap((node) => {
    const basis = shared.basisOf(node);
    return basis?.inputs.length ? { ...placeOf(node), ...basis } : [];
  });
  // Any other list is made anew each time, and needs no copy.
  const owned = [...changes.copies].filter((node) => node.type === "Identifier" || isCall(node) || mayBeKept(node));
  const unreachable = owned.find((node) => !canBeEnclosed(node));
  if (unreachable) return { doubted: unreachable };

  const called = new Set(scopes.free.map((free) => free.name).filter((free) => FUNCTION_NAMES.includes(free)));
  // The quick RANK and PERCENTRANK can't tell an argument that is missing from one that is undefined.
  for (const { name: path, given } of builtInCalls(parsed))
    if (given.length < 2 && /RANK/.test(path)) called.delete(path.split(".")[0]);
  const keepsObjects = mayShareObjects(parsed);
  const setUp = [
    ...[...called].map((builtIn) => `var ${builtIn} = ${name}.builtIn("${builtIn}");`),
    ...once.map(
      ({ identity, inputs }, index) => `var ${name}${index} = ${name}.once(${identity}, [${inputs}], ${keepsObjects});`,
    ),
  ];
  const assigned = [...changes.reordered].flatMap(([variable, { calls }]) =>
    calls.map((call) => ({ ...placeOf(call), variable: variable.name })),
  );
  return { shared, sharing: { name, setUp: setUp.join(" "), once, keepsObjects, owned: owned.map(placeOf), assigned } };
}

export interface Variant {
  /** Splices in probes. It is given the nodes that are worked out once. */
  probe?(root: CompilerNode, once: CompilerNode[]): void;
  /** The JavaScript around the nth of those, or none to work it out in every row. */
  around?(index: number, usual: [before: string, after: string]): [before: string, after: string] | undefined;
}

/** A change to the tree, for `compile`. Without `sharing` it only adds the probes. */
export function withSharing(
  sharing: Sharing | undefined,
  { probe, around }: Variant = {},
): (root: CompilerNode) => void {
  return (root) => {
    if (!sharing) return probe?.(root, []);
    const { name } = sharing;
    const [once, owned, assigned] = [sharing.once, sharing.owned, sharing.assigned].map((places) =>
      nodesAt(root, places),
    );
    probe?.(root, once);
    enclose(root, [
      ...once.flatMap((node, index): [CompilerNode, string, string][] => {
        const cell = name + index;
        const usual: [string, string] = [`${cell}.value ?? (${cell}.isSet ? ${cell}.value : ${cell}.keep(`, "))"];
        const chosen = around ? around(index, usual) : usual;
        return chosen ? [[node, ...chosen]] : [];
      }),
      ...owned.map((node): [CompilerNode, string, string] => [node, `${name}.own(`, ")"]),
      ...assigned.map((node, index): [CompilerNode, string, string] => [
        node,
        `${sharing.assigned[index].variable} = `,
        "",
      ]),
    ]);
  };
}
