import { titleOf } from "../../answers/metric";
import { closest } from "../../answers/names";
import { isUnknownText, UNKNOWN } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import type { Parsed } from "../compile/parsed";
import { leafOf, type Shape, union } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import type { Node } from "../compile/tree";
import { asGuess, type Diagnostic, replaceWith, warning } from "../syntax/diagnostic";
import { setOptionsAlike } from "../syntax/rewrite";
import { meantBy } from "../syntax/slips";
import type { TreeCheck } from "./context";
import { type Match, matchesIn } from "./matches";

/** One text or number of the formula's own, and what it is compared with. */
interface Use {
  match: Match;
  subject: Shape;
}

const textsOf = ({ options = [], standIns = [], tested = [] }: Shape): string[] => [...options, ...standIns, ...tested];
const writtenIn = (literal: Node): string => (literal.type === "Identifier" ? literal.name : String(literal.value));

function subjectShape({ subject, amongItems, isDeep }: Match, parsed: Parsed): Shape {
  const whole = shapeOf(subject, parsed);
  if (isDeep) return leafOf(whole);
  // A whole list can be replaced by its stand-in.
  return amongItems
    ? { ...(whole.item ?? { any: true }), tested: [...textsOf(whole), ...textsOf(whole.item ?? {})] }
    : whole;
}

function literalsOf({ literal, inList, isDeep }: Match, parsed: Parsed): Node[] {
  if (literal.field === "key") return [literal];
  const whole = shapeOf(literal, parsed);
  const shape = isDeep ? leafOf(whole) : inList ? (whole.item ?? {}) : whole;
  return shape.sources?.length ? [] : (shape.literals ?? []);
}

/** For "<>Yes": "<>" and "Yes". Undefined for a criterion that names no one text. */
function partsOf(text: string, { isCriterion }: Match): [sign: string, text: string] | undefined {
  const [, sign = "", rest = text] = (isCriterion && /^(<>|=)?(.*)$/s.exec(text)) || [];
  return isCriterion && (!rest || /^[<>]|[*?~]/.test(rest)) ? undefined : [sign, rest];
}

function canMatch(literal: Node, { match, subject }: Use): boolean {
  if (subject.any || subject.item || subject.boolean || !(subject.text || subject.number)) return true;
  const isLoose = match.isCriterion || literal.field === "key";
  if (literal.type === "NumericLiteral" && !isLoose) return Boolean(subject.number);
  const [, text] = partsOf(writtenIn(literal), match) ?? [];
  if (text === undefined || (isLoose && subject.number && Number.isFinite(Number.parseFloat(text)))) return true;
  const same = (option: string): boolean =>
    match.ignoresCase ? option.toLowerCase() === text.toLowerCase() : option === text;
  // An empty text is a test for a gap, which has a check of its own.
  if (text === "" || textsOf(subject).some(same)) return true;
  return Boolean(subject.text && !subject.options && !(isUnknownText(text) && subject.sources?.length));
}

/** A table may well list more than a metric needs, but then it has all of the metric's options. */
function leavesOptionOut({ options = [] }: Shape, { nodes }: Parsed): boolean {
  const written = new Set(
    nodes.flatMap((node) =>
      node.type === "StringLiteral" || node.field === "key" ? writtenIn(node).toLowerCase() : [],
    ),
  );
  return options.some((option) => !written.has(option.toLowerCase()));
}

function problemWith(literal: Node, uses: Use[], parsed: Parsed): Diagnostic | undefined {
  const subject = union(uses.map((use) => use.subject));
  const { category, sources = [], options = [] } = subject;
  const [sign, text] = partsOf(writtenIn(literal), uses[0].match) as [string, string];
  const changeTo = (meant: string): ReturnType<typeof replaceWith> =>
    replaceWith(literal, JSON.stringify(sign + meant));
  if (literal.type === "NumericLiteral" && (!subject.options || options.includes(text)))
    return warning(literal, `This compares text with the number ${text}, which it never equals.`, changeTo(text));
  const isDirect =
    literal.field !== "key" &&
    uses.some(({ match }) => match.literal === literal && !(match.isDeep && literal.field === "elements"));
  if (isUnknownText(text) && sources.length) {
    const isSpeltRight = text === UNKNOWN || uses[0].match.ignoresCase;
    const isSeen = textsOf(subject).includes(UNKNOWN);
    const patches = [
      ...(isSeen ? [] : setOptionsAlike(parsed.references, sources, { unknown: UNKNOWN })),
      ...(isSpeltRight ? [] : changeTo(UNKNOWN).patches),
    ];
    if (isSeen) return warning(literal, `It is spelt "Unknown".`, { label: 'Change to "Unknown"', patches });
    const message = `The formula never sees "Unknown" here, unless the reference says unknown: Unknown.`;
    return warning(literal, message, { label: "Let the formula see Unknown", patches });
  }
  if (!subject.text) {
    const number = text.trim() && Number.isFinite(Number(text)) && replaceWith(literal, String(Number(text)));
    // A percentage as text has a check of its own.
    if (!isDirect || /^[\d.]+ ?%$/.test(text)) return undefined;
    return warning(literal, `A number never equals the text ${quoted(text)}.`, number || undefined);
  }
  const meant = meantBy(text, textsOf(subject));
  const near = meant.length ? meant : closest(text, textsOf(subject), 2);
  if (
    !meant.length &&
    !(category && (isDirect || (literal.type !== "NumericLiteral" && leavesOptionOut(subject, parsed))))
  )
    return undefined;
  if (!category && options.length < 2) return undefined;
  const hint = near.length
    ? `Did you mean ${listed(near.map(quoted), "or")}?`
    : `Its options are ${listed(options.slice(0, 8).map(quoted))}.`;
  const owner = category ? `an option of ${titleOf(category.name)}` : "one of the texts that this can be";
  const fixes = near.map(changeTo).map((fix) => (meant.length ? fix : asGuess(fix)));
  return warning(literal, `${quoted(text)} is not ${owner}, so this never matches. ${hint}`, ...fixes);
}

/** `policy == "yes"` where the option is `Yes`; `tier == 1` where it is `"1"`; `COUNTIF(topics, "Watre")` */
export const impossibleOption: TreeCheck = (parsed) => {
  const usesOf = new Map<Node, Use[]>();
  for (const match of matchesIn(parsed)) {
    const use = { match, subject: subjectShape(match, parsed) };
    // Of two texts of the formula's own, the one that is written in the comparison is the one to question.
    if (
      match.subject.type === "StringLiteral" ||
      (use.subject.literals?.length && !use.subject.sources?.length && match.literal.type !== "StringLiteral")
    )
      continue;
    for (const literal of literalsOf(match, parsed)) usesOf.set(literal, [...(usesOf.get(literal) ?? []), use]);
  }
  // A list of options may serve several metrics, so a text is wrong only where it fits none.
  return [...usesOf].flatMap(([literal, uses]) =>
    uses.some((use) => canMatch(literal, use)) ? [] : (problemWith(literal, uses, parsed) ?? []),
  );
};
