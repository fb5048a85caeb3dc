import { textOf } from "../compile/parsed";
import { isOnlyList } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { contains, type Node } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import type { TreeCheck } from "./context";

/** `for x of peers` */
export const loopOverPositions: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((loop) => {
    if (loop.type !== "For" || loop.style !== "of" || loop.name || !isOnlyList(shapeOf(loop.source, parsed))) return [];
    const counter = parsed.nodes.find(({ parent, field }) => parent === loop && field === "index") as Node;
    const reads = parsed.scopes.variableOf.get(counter)?.reads.filter((read) => contains(loop, read)) ?? [];
    const word = parsed.tokens.find((token) => token.from >= counter.to && isWord(token, "of"));
    // As an index into a list, the position is what was meant.
    if (!word || !reads.length || reads.some(({ field }) => field === "property")) return [];
    const message = `With of, ${counter.name} is each position in ${textOf(parsed, loop.source)}: 0, 1, 2 and so on. For its items, use in.`;
    return warning(word, message, replaceWith(word, "in"));
  });
