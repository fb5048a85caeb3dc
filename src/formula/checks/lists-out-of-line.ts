import { UNKNOWN } from "../../answers/values";
import { shortened } from "../../answers/wording";
import { argumentsNamed, builtInCall } from "../compile/calls";
import { listCalling } from "../compile/flow";
import { type Parsed, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isMember, type Node } from "../compile/tree";
import { type Fix, warning } from "../syntax/diagnostic";
import { answersKey, placesOf, type Reference } from "../syntax/references";
import { setOptions } from "../syntax/written-options";
import type { TreeCheck } from "./context";

/** For `weights[i]`: the list whose loop counts `i`. */
function listCounting(index: Node, { scopes }: Parsed): Node | undefined {
  const [write] = scopes.variableOf.get(index)?.writes ?? [];
  if (write?.field === "index") return write.parent?.source;
  const calling = write?.field === "params" ? listCalling(write.parent as Node) : undefined;
  return calling && write.parent?.params[calling.itemAt + 1] === write ? calling.list : undefined;
}

function sideBySide(node: Node, parsed: Parsed): Node[] {
  const call = builtInCall(node, parsed);
  if (call)
    return call.signature.name === "T.TEST"
      ? []
      : argumentsNamed(call, "xs", "ys", "factors", "range", "amounts", "results", "knownYs", "knownXs");
  const counted = isMember(node) && node.computed && listCounting(node.property, parsed);
  return counted ? [counted, node.object] : [];
}

/** Other references to the same answers follow, as the total of the weights must. */
function pairing(chosen: Reference[], { references }: Parsed): Fix | undefined {
  const keys = new Set(chosen.map(answersKey));
  const all = references.filter((reference) => reference.only === "paired" || keys.has(answersKey(reference)));
  if (new Set(all.map(placesOf)).size > 1) return undefined;
  return {
    label: "Line them up",
    // A stand-in for Unknown was chosen on purpose, and pairing does away with it.
    isGuess: all.some(({ unknown }) => unknown.kind === "value" && unknown.value !== UNKNOWN),
    patches: all.flatMap(({ written }) => setOptions(written, { only: "paired" })),
  };
}

/** `SUMPRODUCT(shares, staff)` over two lists of companies */
export const listsOutOfLine: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const lists = sideBySide(node, parsed).flatMap((list) => {
      const { order } = shapeOf(list, parsed);
      return order ? { ...order, name: shortened(textOf(parsed, list), 40) } : [];
    });
    const short = lists.find(({ dropsGaps }) => dropsGaps);
    const other = short && lists.find(({ key }) => key !== short.key);
    if (!short || !other) return [];
    const [first, second] = lists.filter((list) => list === short || list === other);
    const message = `${first.name} and ${second.name} need not line up, even at equal length: a list leaves out its own gaps, so an item can be paired with another company's or year's.`;
    const sources = lists.flatMap(({ reference }) => reference ?? []);
    const fix = sources.length === lists.length && pairing(sources, parsed);
    const advice = fix
      ? "With only: paired on both, they keep just the places where both have a known answer."
      : "Give both the same year and company options and only: paired, and neither filter nor sort them.";
    return warning(node, `${message} ${advice}`, fix);
  });
