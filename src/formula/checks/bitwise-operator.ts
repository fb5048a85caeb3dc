import { operatorSpan, type Parsed, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { isBinary, type Node } from "../compile/tree";
import { type Diagnostic, type Fix, insertAt, patch, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const partsOf = (node: Node): Node[] =>
  isBinary(node, ["&"]) ? [...partsOf(node.left), ...partsOf(node.right)] : [node];

function problemWith(node: Node, parsed: Parsed): Diagnostic | undefined {
  const span = operatorSpan(parsed, node);
  const start = `${node.operator} works on the bits of whole numbers.`;
  const pad = (at: number): string => (parsed.text[at] === " " ? "" : " ");
  const asWord = (word: string): Fix => replaceWith(span, pad(span.from - 1) + word + pad(span.to));
  if (node.operator === "|") return warning(span, `${start} For either, write or.`, asWord("or"));
  if (node.operator === "^") {
    const power = replaceWith(span, "**");
    if (node.left.type !== "UnaryExpression" || parsed.text[node.from] !== "-")
      return warning(span, `${start} For a power, write **.`, power);
    // A spreadsheet takes the minus first, and mathematics the power.
    const minusFirst = {
      label: "Minus first, as in a spreadsheet",
      patches: [insertAt(node.from, "("), insertAt(node.left.to, ")"), patch(span, "**")],
    };
    return warning(span, `${start} For a power, write **.`, minusFirst, { ...power, label: "Power first" });
  }
  const parts = partsOf(node);
  const shapes = parts.map((part) => shapeOf(part, parsed));
  if (shapes.some(({ boolean }) => boolean)) return warning(span, `${start} For both, write and.`, asWord("and"));
  if (isBinary(node.parent as Node, ["&"])) return undefined;
  const joined = {
    ...replaceWith(node, `CONCAT(${parts.map((part) => textOf(parsed, part)).join(", ")})`),
    label: "Join with CONCAT",
  };
  if (shapes.some(({ text }) => text)) return warning(span, `${start} To join text, use CONCAT.`, joined);
  return warning(
    span,
    `${start} For both, write and. To join text, use CONCAT.`,
    parts.length === 2 && asWord("and"),
    joined,
  );
}

/** `2 ^ 3`, `a & b`, `a | b` */
export const bitwiseOperator: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => (isBinary(node, ["^", "&", "|"]) && problemWith(node, parsed)) || []);
