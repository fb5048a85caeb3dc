import { UNKNOWN } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { argumentsNamed, builtInCalls } from "../compile/calls";
import { isGuarded } from "../compile/guards";
import { closedText, outerSpan, type Parsed, spanIn } from "../compile/parsed";
import { leafOf, onlySource, type Shape } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import type { Node } from "../compile/tree";
import { between, type Patch, patch, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const STATISTICS =
  /^(?:MEDIAN|MAXA?|MINA?|AVERAGEA?|STDEV.*|VAR.*|PERCENTILE.*|QUARTILE.*|LARGE|SMALL|MODE.*|GEOMEAN|HARMEAN|PRODUCT|SUMPRODUCT)$/;

function onlyNumbers(lists: Node[], filter: string, parsed: Parsed): Patch {
  const span = between(
    outerSpan(parsed, spanIn(parsed, lists[0])),
    outerSpan(parsed, spanIn(parsed, lists[lists.length - 1])),
  );
  const written = parsed.text.slice(span.from, span.to);
  const shapes = lists.map((list) => shapeOf(list, parsed));
  const [shape] = shapes;
  const reference = onlySource(shape);
  // A list that is not researched is replaced whole by its stand-in, which has no filter.
  const mayBeBare =
    shape.standIns?.length ||
    (reference?.notResearched.kind === "value" && !["range", "list"].includes(reference.year.kind));
  if (!shapes.some(({ item }) => item)) return patch(span, `[${written}].filter(${filter})`);
  const isPlain = lists.length === 1 && !shape.item?.item && !mayBeBare;
  return patch(span, `${isPlain ? closedText(parsed, lists[0]) : `FLATTEN(${written})`}.filter(${filter})`);
}

/** `MAX [a, "Unknown", 8]`. A category among the values has a check of its own. */
export const statisticOverText: TreeCheck = (parsed) =>
  builtInCalls(parsed).flatMap((call) => {
    const lists = STATISTICS.test(call.signature.name)
      ? argumentsNamed(call, "numbers", "items", "list", "factors")
      : [];
    const leaves = lists.map((list) => leafOf(shapeOf(list, parsed)));
    const holdsText = ({ text, standIns, number }: Shape, at: number): unknown =>
      number && (text || standIns?.length) && !isGuarded(lists[at], parsed);
    const leaf = leaves.find(holdsText);
    if (!leaf) return [];
    const texts = [...(leaf.standIns ?? []), ...(leaf.options ?? [])];
    const countsAsZero = /A$|^SUMPRODUCT$/.test(call.signature.name);
    const effect = countsAsZero
      ? "counts as 0 without a word"
      : "passes over without a word. With no number left, it gives 0 or an error";
    const message = `These values may hold ${texts.length && !leaf.category ? quoted(texts[0]) : "text"}, which ${call.name} ${effect}.`;
    const span = spanIn(parsed, lists[leaves.indexOf(leaf)]);
    if (call.signature.name === "SUMPRODUCT") return warning(span, message);
    const filter = texts.length && texts.every((text) => text === UNKNOWN) ? "isKnown" : "ISNUMBER";
    const kept = onlyNumbers(lists, filter, parsed);
    return warning(
      kept,
      `${message} If that is meant, say so with .filter(${filter}).`,
      replaceWith(kept, kept.insert),
    );
  });
