import { closedText, fitted, spanIn, textOf } from "../compile/parsed";
import { isOnlyList, leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isBinary, isNegative, ORDERING, stringValue } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";
import { matchesIn } from "./matches";

/** `topics == "A"` on a multi-category or a range */
export const listComparedWithValue: TreeCheck = (parsed) => [
  ...matchesIn(parsed).flatMap(({ subject, literal, amongItems, inList, isDeep, comparison }) => {
    if (inList || isDeep || literal.field === "key" || stringValue(literal) === "") return [];
    const shape = shapeOf(subject, parsed);
    const other = shapeOf(literal, parsed);
    const isValue =
      (!other.any && !other.mixed && (other.text || other.number)) ||
      (literal.type === "ArrayExpression" && literal.field === "right");
    if (!isOnlyList(amongItems ? (shape.item ?? {}) : shape) || !isValue) return [];
    // A whole list can be replaced by its stand-in.
    const mayBeReplaced =
      [leafOf(shape).standIns, leafOf(shape).tested].flat().includes(stringValue(literal) ?? "") ||
      (literal.type === "NumericLiteral" && shape.number);
    if (mayBeReplaced) return [];
    const list = closedText(parsed, subject);
    const value = textOf(parsed, literal);
    const span = spanIn(parsed, subject);
    if (amongItems)
      return [
        warning(
          span,
          `${list} is a list of lists, so ${value} is never one of its items.`,
          replaceWith(span, `${list}.flat()`),
        ),
      ];
    const meant = `${value} ${comparison && isNegative(comparison.operator) ? "not in" : "in"} ${list}${shape.item?.item ? ".flat()" : ""}`;
    const message = `${list} is a list, so it never equals ${value}.${other.item ? "" : ` To look for one item, write ${meant}.`}`;
    return [
      warning(
        comparison ?? span,
        message,
        comparison && !other.item ? replaceWith(comparison, fitted(parsed, comparison, meant)) : undefined,
      ),
    ];
  }),
  ...parsed.nodes
    .filter((node) => node.parent && isBinary(node.parent, ORDERING) && isOnlyList(shapeOf(node, parsed)))
    .map((node) =>
      warning(
        spanIn(parsed, node),
        `${textOf(parsed, node)} is a list. Compare one number, such as its MAX, its SUM or its .length.`,
      ),
    ),
];
