// Compiles a formula over lists that many rows read, so that what follows from those alone is worked out once.
// `sandbox/guest/held-values.ts` has the other half.
import { FUNCTION_NAMES } from "../syntax/built-in-names";
import { isSharedList } from "../syntax/company-option";
import { builtInCall, builtInCalls } from "./calls";
import type { CompilerNode } from "./coffeescript";
import { enclose, nodesAt, type Place } from "./enclose";
import type { Parsed } from "./parsed";
import { mayChangeInputs } from "./read-only";
import { type Basis, SharedExpressions } from "./shared-expressions";
import { isBinary, isCall, MEMBERSHIP, type Node } from "./tree";

export interface Sharing {
  /** The variable that the sandbox's helpers are in. */
  name: string;
  setUp: string;
  /** Each is worked out once. The nth is kept in the variable `name + n`. */
  once: (Place & Basis)[];
  owned: Place[];
  /** Calls whose result a variable takes on. */
  assigned: (Place & { variable: string })[];
}

/** A spreadsheet works out only the arguments of these that it needs. Their branches are counted by row. */
export const CHOOSING = new Set(["IF", "IFS", "SWITCH", "CHOOSE", "IFERROR", "IFNA", "AND", "OR"]);

/** It may take as long as a list is. */
function walksList(node: Node, parsed: Parsed): boolean {
  if (node.type === "For") return !/^(?:body|consequent)$/.test(node.field ?? "");
  if (node.type === "ArrayExpression") return node.elements.some((element) => element?.type === "SpreadElement");
  // Cutting `a?.b().c` in two would end its soaking.
  if (node.type === "OptionalCallExpression" && node.field === "object") return false;
  if (isCall(node)) return !CHOOSING.has(builtInCall(node, parsed)?.name ?? "");
  if (node.type === "MemberExpression")
    return node.property.type === "Range" && node.field !== "object" && node.field !== "left";
  return node.type === "NewExpression" || isBinary(node, MEMBERSHIP);
}

const placeOf = ({ from, to, type }: Node): Place => ({ from, to, type });

/** Longer formulas get copies, since finding what they share would hold up each keystroke. */
const MOST_NODES = 5000;

/** Undefined where the formula has no shared list, or needs copies of them. */
export function planSharing(
  parsed: Parsed,
  prefix: string,
): { sharing: Sharing; shared: SharedExpressions } | undefined {
  const { references, nodes, scopes } = parsed;
  if (!references.some(({ company }) => isSharedList(company)) || nodes.length > MOST_NODES || mayChangeInputs(parsed))
    return undefined;
  const shared = new SharedExpressions(parsed);
  const name = `${prefix}_shared`;
  const once = nodes.flatMap((node) => {
    const basis = walksList(node, parsed) ? shared.basisOf(node) : undefined;
    return basis?.inputs.length ? { ...placeOf(node), ...basis } : [];
  });
  const called = new Set(scopes.free.map((free) => free.name).filter((free) => FUNCTION_NAMES.includes(free)));
  // The quick RANK and PERCENTRANK can't tell an argument that is missing from one that is undefined.
  for (const { name: path, given } of builtInCalls(parsed))
    if (given.length < 2 && /RANK/.test(path)) called.delete(path.split(".")[0]);
  const setUp = [
    ...[...called].map((builtIn) => `var ${builtIn} = ${name}.builtIn("${builtIn}");`),
    ...once.map(({ identity, inputs }, index) => `var ${name}${index} = ${name}.once(${identity}, [${inputs}]);`),
  ];
  const assigned = [...shared.reordered].flatMap(([variable, call]) =>
    variable.reads.length > 1 ? { ...placeOf(call), variable: variable.name } : [],
  );
  return { shared, sharing: { name, setUp: setUp.join(" "), once, owned: [...shared.owned].map(placeOf), assigned } };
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
