import { operatorSpan } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { contains, isBinary } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** `2 ^ 3`, `a & b`, `a | b` */
export const bitwiseOperator: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    if (!isBinary(node, ["^", "&", "|"])) return [];
    const joinsText = parsed.nodes.some(
      (inner) => inner.parent?.operator === "&" && contains(node, inner) && shapeOf(inner, parsed).text,
    );
    const span = operatorSpan(parsed, node);
    const [purpose, meant] =
      node.operator === "^"
        ? ["For a power", "**"]
        : node.operator === "|"
          ? ["For either", "or"]
          : joinsText
            ? ["To join text", "+"]
            : ["For both", "and"];
    const pad = (character: string): string => (/\w/.test(meant) && character !== " " ? " " : "");
    const insert = pad(parsed.text[span.from - 1]) + meant + pad(parsed.text[span.to]);
    return [
      warning(
        span,
        `${node.operator} works on the bits of whole numbers. ${purpose}, write ${meant}.`,
        replaceWith(span, insert),
      ),
    ];
  });
