import { shortened } from "../../answers/wording";
import { argumentsNamed, type BuiltInCall, builtInCalls } from "../compile/calls";
import { type Parsed, spanIn, textOf } from "../compile/parsed";
import { onlySource } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { type Node, stringValue } from "../compile/tree";
import { warning } from "../syntax/diagnostic";
import { fitsCount } from "../syntax/signatures";
import type { TreeCheck } from "./context";

/** Of one value, these are ways to turn Unknown or a gap into 0. */
const TESTS_ONE_VALUE = /^(?:SUM|COUNT|COUNTA|COUNTBLANK|numKnown)$/;

/** The argument that is meant to be many values. */
function columnOf(call: BuiltInCall): Node | undefined {
  const { name } = call.signature;
  const many = argumentsNamed(call, "numbers", "items", ...(name.startsWith("COUNT") ? ["values"] : []));
  if (many.length === 1 && call.given.length === 1) return many[0];
  const [criterion] = argumentsNamed(call, "criterion");
  if (!criterion) return argumentsNamed(call, "list", "xs", "ys", "factors")[0];
  // A list of one, or a wildcard, is a test of that one value on purpose.
  const [range] = argumentsNamed(call, "range");
  const isMisplaced = argumentsNamed(call, "amounts").some(({ type }) => type === "StringLiteral");
  return range.type === "ArrayExpression" || isMisplaced || /[*?]/.test(stringValue(criterion) ?? "")
    ? undefined
    : range;
}

function isOneAnswer(argument: Node, name: string, parsed: Parsed): boolean {
  const only = argument.type === "ArrayExpression" && argument.elements.length === 1 && argument.elements[0];
  const shape = shapeOf(only || argument, parsed);
  if (shape.any || shape.item || shape.literals?.length) return false;
  // Taking a category for a number has a check of its own.
  if (!shape.number && !(shape.category && /^COUNTA$|IFS?$/.test(name))) return false;
  if (!TESTS_ONE_VALUE.test(name)) return true;
  return onlySource(shape) !== undefined && !shape.empty && !shape.standIns?.length && !shape.tested?.length;
}

/** `{{X}} - AVERAGE({{X}})`, `RANK({{X}}, {{X}})` */
export const referenceAsColumn: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) => {
    const argument = fitsCount(call.signature, call.given.length) && columnOf(call);
    if (!argument || !isOneAnswer(argument, call.signature.name, parsed)) return [];
    const written = shortened(textOf(parsed, argument), 50);
    const message = `${written} is this company's one value, not a column, so ${call.name} sees no other company. To read other companies, give the reference a group, as in company: My group. For other years, use year: all.`;
    return warning(spanIn(parsed, argument), message);
  });
