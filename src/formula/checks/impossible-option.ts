import { titleOf } from "../../answers/metric";
import { closest } from "../../answers/names";
import { isUnknownText, UNKNOWN } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import { type Shape, shapeOf } from "../compile/shapes";
import { type Node, stringValue } from "../compile/tree";
import { type Diagnostic, replaceWith, warning } from "../syntax/diagnostic";
import { setOptions } from "../syntax/rewrite";
import { matchesIn, type TreeCheck } from "./context";

function textProblem(literal: Node, text: string, shape: Shape): Diagnostic | undefined {
  const { category, reference, standIns = [] } = shape;
  if (standIns.includes(text)) return undefined;
  if (text === UNKNOWN && reference) {
    const fix = { label: "Let the formula see Unknown", patches: setOptions(reference.written, { unknown: UNKNOWN }) };
    return warning(literal, `The formula never sees "Unknown" here, unless the reference says unknown: Unknown.`, fix);
  }
  if (isUnknownText(text) && reference)
    return warning(literal, `It is spelt "Unknown".`, replaceWith(literal, `"${UNKNOWN}"`));
  if (shape.number && !shape.text) {
    const fix = text.trim() && Number.isFinite(Number(text)) ? replaceWith(literal, String(Number(text))) : undefined;
    return warning(literal, `A number never equals the text ${quoted(text)}.`, fix);
  }
  if (!category?.options?.length || category.isFormula || category.options.includes(text)) return undefined;
  const [meant] = closest(text, [...category.options, ...standIns]);
  const hint = meant
    ? `Did you mean ${quoted(meant)}?`
    : `Its options are ${listed(category.options.slice(0, 8).map(quoted))}.`;
  const message = `${quoted(text)} is not an option of ${titleOf(category.name)}, so this never matches. ${hint}`;
  return warning(literal, message, meant ? replaceWith(literal, JSON.stringify(meant)) : undefined);
}

/** `policy == "yes"` where the option is `Yes`; `tier == 1` where it is `"1"` */
export const impossibleOption: TreeCheck = (parsed) =>
  matchesIn(parsed).flatMap(({ subject, literal, amongItems }) => {
    const whole = shapeOf(subject, parsed);
    const shape = amongItems
      ? whole.item && { ...whole.item, standIns: [whole, whole.item].flatMap(({ standIns }) => standIns ?? []) }
      : whole;
    if (!shape || shape.any || shape.item) return [];
    const text = stringValue(literal);
    // In `"Unknown" in [a, b]`, one operand that can be Unknown is reason enough.
    if (text !== undefined) return subject.field === "elements" ? [] : (textProblem(literal, text, shape) ?? []);
    if (literal.type !== "NumericLiteral" || !shape.category || shape.number) return [];
    const message = `A category's answers are text, so they never equal the number ${literal.value}.`;
    return [warning(literal, message, replaceWith(literal, `"${literal.value}"`))];
  });
