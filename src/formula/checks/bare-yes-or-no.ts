import { closest } from "../../answers/names";
import { leafOf, shapeOf } from "../compile/shapes";
import { replaceWith, warning } from "../syntax/diagnostic";
import { matchesIn, type TreeCheck } from "./context";

/** `a == yes` */
export const bareYesOrNo: TreeCheck = (parsed) =>
  matchesIn(parsed).flatMap(({ subject, literal }) => {
    if (literal.type !== "BooleanLiteral") return [];
    const shape = leafOf(shapeOf(subject, parsed));
    const isYesOrNo = literal.name === "yes" || literal.name === "no";
    if (!(shape.text || (isYesOrNo && shape.number)) || shape.boolean) return [];
    const word = literal.value ? "Yes" : "No";
    const options = shape.category?.options ?? [];
    const meant = JSON.stringify(closest(literal.name, options)[0] ?? closest(word, options)[0] ?? word);
    const message = `Without quotes, ${literal.name} is a true-or-false value, which no answer equals. Write ${meant}.`;
    return [warning(literal, message, replaceWith(literal, meant))];
  });
