import { builtInCalls } from "../compile/calls";
import { outerSpan, spanIn } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { insertAt, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const EXACT: Record<string, string | undefined> = { VLOOKUP: "false", HLOOKUP: "false", MATCH: "0" };

/** `VLOOKUP(policy, table, 2)`, which takes the nearest text in the alphabet */
export const looseLookup: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap(({ node, name, signature, given }) => {
    const exact = EXACT[name];
    if (!exact || given.length !== signature.least) return [];
    const { text, number } = shapeOf(given[0].argument, parsed);
    if (!text || number) return [];
    const end = outerSpan(parsed, spanIn(parsed, given[given.length - 1].argument)).to;
    const message = `Without its last argument, ${name} can take a text that is only near in the alphabet. Add ${exact} for an exact match.`;
    return warning(node, message, { label: `Add ${exact}`, patches: [insertAt(end, `, ${exact}`)] });
  });
