import { closest } from "../../answers/names";
import { leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";
import { matchesIn } from "./matches";

/** `a == yes` */
export const bareYesOrNo: TreeCheck = (parsed) =>
  matchesIn(parsed).flatMap(({ subject, literal, inList }) => {
    if (literal.type !== "BooleanLiteral" || inList) return [];
    const shape = leafOf(shapeOf(subject, parsed));
    const isYesOrNo = literal.name === "yes" || literal.name === "no";
    if (
      !(shape.text || (isYesOrNo && shape.number)) ||
      shape.boolean ||
      (shape.category?.isFormula && !isYesOrNo && literal.field === "arguments")
    )
      return [];
    const word = literal.value ? "Yes" : "No";
    const options = shape.options ?? [];
    const meant = JSON.stringify(closest(literal.name, options)[0] ?? closest(word, options)[0] ?? word);
    const message = `Without quotes, ${literal.name} is a true-or-false value, which no answer equals. Write ${meant}.`;
    return [warning(literal, message, replaceWith(literal, meant))];
  });
