import { shortened } from "../../answers/wording";
import { argumentsNamed, type BuiltInCall, builtInCalls } from "../compile/calls";
import { type Parsed, spanIn, textOf } from "../compile/parsed";
import { onlySource } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { contains, type Node, stringValue } from "../compile/tree";
import { dependsOnCompany } from "../syntax/company-option";
import { applyPatches, type Fix, patch, warning } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import { fitsCount } from "../syntax/signatures";
import { setOptions } from "../syntax/written-options";
import { isYearList, yearOptionText } from "../syntax/year-option";
import type { TreeCheck } from "./context";
import { ownAnswerLine } from "./needs-company";
import { hasSwappedArguments } from "./swapped-arguments";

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

/** Only where each of the call's lists is a plain answer, and all are of one year. */
function readAllCompanies(call: BuiltInCall, column: Node, parsed: Parsed): Fix | undefined {
  const sideBySide = argumentsNamed(call, "xs", "ys", "factors", "range", "amounts");
  const lists = sideBySide.length > 1 ? sideBySide : [column];
  const sources = lists.flatMap((list) => (list.type === "Identifier" && onlySource(shapeOf(list, parsed))) || []);
  const isPlain = ({ company, year }: Reference): boolean =>
    company.kind === "own" && !isYearList(year) && yearOptionText(year) === yearOptionText(sources[0].year);
  if (sources.length < lists.length || !sources.every(isPlain)) return undefined;
  if (lists.length > 1 && parsed.references.some(({ only }) => only === "paired")) return undefined;
  const options = { company: "all", only: lists.length > 1 ? "paired" : "known", not_researched: "" };
  const patches = lists.map((list, at) => {
    const { from, to, written } = sources[at];
    return patch(
      spanIn(parsed, list),
      applyPatches(parsed.text.slice(0, to), setOptions(written, options)).slice(from),
    );
  });
  const isReplaced = (reference: Reference): boolean => patches.some((replaced) => contains(replaced, reference));
  const staysOwn = parsed.references.some((reference) => dependsOnCompany(reference.company) && !isReplaced(reference));
  return { label: "Read all companies", patches: staysOwn ? patches : [ownAnswerLine(parsed, sources[0]), ...patches] };
}

/** `{{X}} - AVERAGE({{X}})`, `RANK({{X}}, {{X}})` */
export const referenceAsColumn: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) => {
    const argument =
      fitsCount(call.signature, call.given.length) && !hasSwappedArguments(call, parsed) && columnOf(call);
    if (!argument || !isOneAnswer(argument, call.signature.name, parsed)) return [];
    const written = shortened(textOf(parsed, argument), 50);
    const message = `${written} is this company's one value, not a column, so ${call.name} sees no other company. To read other companies, use company: all, or company: Same[…] for its peers. For other years, use year: all.`;
    return warning(spanIn(parsed, argument), message, readAllCompanies(call, argument, parsed));
  });
