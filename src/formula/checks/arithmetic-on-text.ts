import { UNKNOWN } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { isGuarded } from "../compile/guards";
import { type Parsed, spanIn, textOf } from "../compile/parsed";
import { isOnlyList } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { ARITHMETIC, ancestors, isBinary, type Node, ORDERING } from "../compile/tree";
import { type Fix, insertAt, lineSpan, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

function guardFor(operand: Node, standIn: string, parsed: Parsed): Fix | undefined {
  const statement = [...ancestors(operand)].find(({ parent }) => parent?.type === "Program");
  const variable = parsed.scopes.variableOf.get(operand);
  if (
    !statement ||
    (variable ? variable.writes.some(({ from }) => from > statement.from) : !parsed.inputs.has(operand.name))
  )
    return undefined;
  const name = textOf(parsed, operand);
  const test = standIn === UNKNOWN ? `unless isKnown ${name}` : `if ${name} is ${JSON.stringify(standIn)}`;
  const indent = parsed.text.slice(lineSpan(parsed.text, statement.from).from, statement.from).replace(/\S.*/, "");
  return {
    label: `Give Unknown ${test}`,
    isGuess: true,
    patches: [insertAt(statement.from, `return "Unknown" ${test}\n${indent}`)],
  };
}

/** Arithmetic on a value that may be "Unknown", is a category, or is a list */
export const arithmeticOnText: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((operand) => {
    const { parent } = operand;
    if (!parent) return [];
    const isUpdate =
      parent.type === "AssignmentExpression" && /^[-+*/]=$/.test(parent.operator) && operand.field === "right";
    const isOrdering = isBinary(parent, ORDERING) || parent.type === "ChainedComparison";
    if (!isBinary(parent, ARITHMETIC) && !isOrdering && !isUpdate && parent.operator !== "-") return [];
    const shape = shapeOf(operand, parsed);
    const other = parent.left && shapeOf(operand.field === "left" ? parent.right : parent.left, parsed);
    const mayBeText = other && (other.text || other.any) && (parent.operator[0] === "+" || isOrdering);
    // Joining text is meant where one side is text that the author wrote.
    if (shape.any || shape.mixed || other?.date || (mayBeText && other.text && !other.category && !other.number))
      return [];
    const span = spanIn(parsed, operand);
    const name = textOf(parsed, operand);
    if (isOnlyList(shape)) {
      const isArgument = [...ancestors(operand)].find(({ type }) => type !== "BinaryExpression")?.implicit;
      return isOrdering || isArgument
        ? []
        : [
            warning(
              span,
              `${name} is a list, not one number. Use SUM, AVERAGE or .length on it, or .map for each item. To compare companies by a ratio, save the ratio as a metric first.`,
            ),
          ];
    }
    if (shape.category) {
      const numeric = shape.options?.every((option) => Number.isFinite(Number(option)));
      if (
        (mayBeText && (other.any || shape.category.valueType === "Free Text")) ||
        (numeric && isOrdering && other?.number)
      )
        return [];
      const message = `${name} is text, not a number, so this gives NaN or joined text. ${numeric ? "Convert it first." : "Give its options points with rubric or switch."}`;
      return [warning(span, message, numeric ? replaceWith(span, `Number(${name})`) : undefined)];
    }
    // As in `IF(a > 1, 1, "") + b`. Numbers in quotes have a check of their own.
    const words = shape.number ? shape.options?.filter((text) => !/^\s*-?\d/.test(text)) : [];
    const [standIn] = [...(shape.standIns ?? []), ...(words ?? [])];
    if (standIn === undefined || isGuarded(operand, parsed)) return [];
    const effect = isOrdering ? "is neither more nor less than any number" : "gives NaN or joined text in arithmetic";
    const test = standIn === UNKNOWN ? " with isKnown" : "";
    return [
      warning(
        span,
        `${name} may be ${quoted(standIn)}, which ${effect}. Test for it first${test}.`,
        guardFor(operand, standIn, parsed),
      ),
    ];
  });
