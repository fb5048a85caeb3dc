import { builtInCall } from "../compile/calls";
import { definitionOf } from "../compile/flow";
import { spanIn, textOf } from "../compile/parsed";
import { isOnlyNumber } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isBinary, type Node, stringValue } from "../compile/tree";
import { patch, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const isNumeral = (literal: Node): boolean => /^\s*-?\d+(?:\.\d+)?\s*$/.test(stringValue(literal) ?? "");
const termsOf = (node: Node): Node[] =>
  isBinary(node, ["+"]) ? [...termsOf(node.left), ...termsOf(node.right)] : [node];

/** `IF(…, "1", "0") + IF(…, "1", "0")`, `LEFT(date, 4) + 1`. One fix mends the whole sum, since one text left in it would join the rest. */
export const numberInQuotes: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const isSum = isBinary(node, ["+"]) && !isBinary(node.parent as Node, ["+"]);
    const terms = isSum
      ? termsOf(node)
      : node.type === "AssignmentExpression" && node.operator === "+="
        ? [node.right]
        : [];
    const shapes = terms.map((term) => shapeOf(term, parsed));
    const texts = [...new Set(shapes.flatMap(({ literals = [] }) => literals))].filter(
      ({ type }) => type === "StringLiteral",
    );
    const numerals = texts.filter(isNumeral);
    const cut = terms.filter((term) =>
      /^(?:LEFT|RIGHT|MID|TEXT|FIXED)$/.test(builtInCall(definitionOf(term, parsed), parsed)?.name ?? ""),
    );
    if (
      cut.length &&
      cut.length < terms.length &&
      terms.every((term, at) => cut.includes(term) || isOnlyNumber(shapes[at]))
    ) {
      const converted = cut.map((term) => patch(spanIn(parsed, term), `VALUE(${textOf(parsed, term)})`));
      const message = `${textOf(parsed, cut[0])} is text, so + joins it with the number. To add them, read it with VALUE.`;
      return warning(cut[0], message, { label: "Add them as numbers", patches: converted });
    }
    // Beside words, joining is meant.
    const hasWords = shapes.some(({ text, options }) => text && !options?.some((option) => /^\s*-?\d/.test(option)));
    if (!numerals.length || hasWords) return [];
    const patches = numerals.map((literal) => patch(literal, String(Number(literal.value))));
    const message = `In quotes, "${numerals[0].value}" is text, and + joins texts: "1" + "0" is "10". Write the numbers without quotes.`;
    return warning(numerals[0], message, { label: "Remove the quotes", patches });
  });
