import { type Parsed, textOf } from "../compile/parsed";
import { leafOf } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { EQUALITY, isBinary, type Node, ORDERING } from "../compile/tree";
import { type Diagnostic, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";
import { matchesIn } from "./matches";
import { asWritten, isPercentUnit } from "./percentages";

/** Each value with what it is compared with. */
function comparisonsIn(parsed: Parsed): { subject: Node; other: Node; isCriterion?: boolean }[] {
  const pairs = parsed.nodes.flatMap((node) => {
    const operands =
      node.type === "ChainedComparison"
        ? node.operands
        : isBinary(node, [...ORDERING, ...EQUALITY])
          ? [node.left, node.right]
          : [];
    return operands.flatMap((subject, at) =>
      [operands[at - 1], operands[at + 1]].flatMap((other) => (other ? { subject, other } : [])),
    );
  });
  const looked = matchesIn(parsed).filter(({ isDeep }) => isDeep);
  return [...pairs, ...looked.map(({ subject, literal, isCriterion }) => ({ subject, other: literal, isCriterion }))];
}

function problemWith(
  literal: Node,
  name: string,
  isPercent: boolean,
  isCriterion: boolean,
  isOrdered: boolean,
): Diagnostic | undefined {
  const isText = literal.type === "StringLiteral";
  const [, sign, digits, percent] =
    /^([<>=]*)\s*(-?\d[\d,]*(?:\.\d+)?|-?\.\d+)\s*(%?)$/.exec(String(literal.value)) ?? [];
  if (!digits || (sign && !isCriterion)) return undefined;
  const number = Number(digits.replaceAll(",", ""));
  const changeTo = (meant: string): ReturnType<typeof replaceWith> =>
    replaceWith(literal, sign ? `"${sign}${meant}"` : meant);
  const scale = `${name} is in %, where 30 stands for 30%`;
  if (percent && isPercent)
    return warning(literal, `${scale}. Compare it with the number ${number}.`, changeTo(String(number)));
  if (isPercent && number !== 0 && Math.abs(number) < 1)
    return warning(
      literal,
      `${scale}, so ${number} means ${number}%. For ${asWritten(number * 100)}%, write ${asWritten(number * 100)}.`,
      { ...changeTo(asWritten(number * 100)), isGuess: true },
    );
  if (!isText || isCriterion || !(percent || (isOrdered && digits.includes(",")))) return undefined;
  const readings = percent
    ? [asWritten(number * 0.01), String(number)]
    : /,\d{3}(?!\d)/.test(digits)
      ? [String(number)]
      : [digits.replace(",", ".")];
  return warning(
    literal,
    `"${literal.value}" is text, so no number is above it, below it or equal to it.`,
    ...readings.map(changeTo),
  );
}

/** `share > 0.3` and `share > "30%"` where the unit is % */
export const fractionForPercent: TreeCheck = (parsed) => {
  const found = new Map<Node, Diagnostic | undefined>();
  for (const { subject, other, isCriterion = false } of comparisonsIn(parsed)) {
    const { number, unit, category } = leafOf(shapeOf(subject, parsed));
    const { literals = [], sources } = leafOf(shapeOf(other, parsed));
    if (!number || category || sources?.length) continue;
    const isOrdered = !isBinary(other.parent as Node, EQUALITY);
    for (const literal of literals)
      found.set(
        literal,
        found.get(literal) ??
          problemWith(literal, textOf(parsed, subject), isPercentUnit(unit), isCriterion, isOrdered),
      );
  }
  return [...found.values()].filter((diagnostic) => diagnostic !== undefined);
};
