import { UNKNOWN } from "../../answers/values";
import { builtInCall } from "../compile/calls";
import { type Parsed, spanIn, textOf } from "../compile/parsed";
import { onlySource } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { EQUALITY, isBinary, isNegative, type Node, stringValue } from "../compile/tree";
import { type Diagnostic, type Patch, patch, warning } from "../syntax/diagnostic";
import { answersKey, type Reference } from "../syntax/references";
import { setOptionsAlike } from "../syntax/rewrite";
import type { TreeCheck } from "./context";

const NEVER_RUNS = "is not researched, the formula does not run at all";

const NEEDS_AN_ANSWER =
  ' As this is the only metric, a gap also needs "Applies to" with a group and years to get a row.';

/** The value that a test for a gap looks at. */
function subjectOf(node: Node, parsed: Parsed): Node | undefined {
  if (isBinary(node, EQUALITY)) {
    const isGap = (side: Node): boolean =>
      stringValue(side) === "" || side.type === "NullLiteral" || side.name === "undefined";
    return isGap(node.right) ? node.left : isGap(node.left) ? node.right : undefined;
  }
  const name = builtInCall(node, parsed)?.name ?? "";
  return /^(?:ISBLANK|COUNTBLANK|IFERROR|IFNA|ISERROR|ISERR|ISNA|ISNUMBER|isKnown)$/.test(name)
    ? node.arguments[0]
    : undefined;
}

function problemWith(node: Node, subject: Node, reference: Reference, parsed: Parsed): Diagnostic | undefined {
  const shape = shapeOf(subject, parsed);
  const name = textOf(parsed, subject);
  const test = builtInCall(node, parsed)?.name;
  const isSkipped = reference.notResearched.kind !== "value";
  const setting = (value: string, option = "not_researched"): Patch[] =>
    setOptionsAlike(parsed.references, [reference], { [option]: value });
  const isAlone = parsed.references.every((other) => answersKey(other) === answersKey(reference));
  const span = spanIn(parsed, subject);
  // Patches around the subject, so that those to its reference can't overlap them.
  const around = (before: string, after: string): Patch[] => [
    patch({ from: node.from, to: span.from }, before),
    patch({ from: span.to, to: node.to }, after),
  ];
  const letThrough = (...more: Patch[]): Diagnostic => {
    const message = isSkipped
      ? `Where ${name} ${NEVER_RUNS}, so this never sees a gap. Let gaps through with not_researched: false, and test with ISBLANK.${isAlone ? NEEDS_AN_ANSWER : ""}`
      : `A gap in ${name} arrives as null, which is neither an error nor a text. Test for it with ISBLANK.`;
    return warning(node, message, {
      label: "Let the formula test for gaps",
      patches: [...(isSkipped ? setting("false") : []), ...more],
    });
  };

  if (test === "isKnown") {
    if (reference.unknown.kind === "value" || !isSkipped) return undefined;
    const message = `Where ${name} is Unknown, the formula does not run at all, so this is always true. Let it see that with unknown: Unknown.`;
    return warning(node, message, { label: "Let the formula see Unknown", patches: setting(UNKNOWN, "unknown") });
  }
  if (test === "ISNUMBER") {
    if (!isSkipped || !shape.number || reference.unknown.kind === "value") return undefined;
    const patches = setOptionsAlike(parsed.references, [reference], { unknown: "false", not_researched: "false" });
    const message = `Where ${name} is Unknown or not researched, the formula does not run at all, so this is always true. Set both options to false.`;
    return warning(node, message, { label: "Let the formula see Unknown and gaps", patches });
  }
  if (test === "ISBLANK" || test === "COUNTBLANK") {
    const standIn = `${name} is never blank, since its reference puts another value in place of a gap.`;
    return shape.empty ? undefined : isSkipped ? letThrough() : warning(node, standIn);
  }
  if (!isSkipped && !shape.empty) return undefined;
  if (test === "IFERROR" || test === "IFNA") {
    const [, fallback] = node.arguments;
    if (!fallback) return undefined;
    const start = isSkipped ? `Where ${name} ${NEVER_RUNS}` : `A gap in ${name} arrives as null, which is no error`;
    const isPlain = isSkipped && /^(?:-?[\d.]+|"[\w ]*")$/.test(textOf(parsed, fallback));
    const { from, to } = spanIn(parsed, fallback);
    const patches = isPlain
      ? [...setting(textOf(parsed, fallback)), ...around("", "")]
      : [
          ...(isSkipped ? setting("false") : []),
          patch({ from: node.from, to: span.from }, "("),
          patch({ from: span.to, to: from }, " ? ("),
          patch({ from: to, to: node.to }, "))"),
        ];
    const message = `${start}, so ${test} never steps in. Say what a gap counts as with not_researched.${isAlone ? NEEDS_AN_ANSWER : ""}`;
    return warning(node, message, { label: `Use ${textOf(parsed, fallback)} for a gap`, patches });
  }
  const isText = !test && [node.left, node.right].some((side) => stringValue(side) === "");
  if (!test && (!isText ? shape.empty : shape.standIns?.includes(""))) return undefined;
  return letThrough(...around(test || !isNegative(node.operator) ? "ISBLANK(" : "not ISBLANK(", ")"));
}

/** `ISBLANK(b)`, `IFERROR(b, 0)`, `b == ""` and `isKnown(b)`, where the reference lets no such row run */
export const gapNeverArrives: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const subject = subjectOf(node, parsed);
    const shape = subject?.type === "Identifier" ? shapeOf(subject, parsed) : {};
    const reference = onlySource(shape);
    const isParameter = subject && parsed.scopes.variableOf.get(subject)?.writes.some(({ field }) => field !== "left");
    if (!subject || !reference || isParameter || shape.any || shape.order) return [];
    return problemWith(node, subject, reference, parsed) ?? [];
  });
