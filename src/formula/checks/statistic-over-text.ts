import { UNKNOWN } from "../../answers/values";
import { quoted } from "../../answers/wording";
import { spanIn, textOf } from "../compile/parsed";
import { isGuarded, leafOf, shapeOf } from "../compile/shapes";
import { calleeName, isCall } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const STATISTICS =
  /^(?:MEDIAN|MAXA?|MINA?|AVERAGEA?|STDEV\w*|VARP?|PERCENTILE\w*|QUARTILE\w*|LARGE|SMALL|MODE\w*|GEOMEAN|HARMEAN|PRODUCT|SUMPRODUCT)$/;

/** `MEDIAN [2, "Unknown", 8]` */
export const statisticOverText: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((call) => {
    const name = (isCall(call) && !parsed.scopes.variableOf.has(call.callee) && calleeName(call)) || "";
    if (!STATISTICS.test(name)) return [];
    const texts = call.arguments.filter((argument) => {
      const leaf = leafOf(shapeOf(argument, parsed));
      return (leaf.text || leaf.standIns?.length) && !isGuarded(argument, parsed);
    });
    if (!texts.length) return [];
    const shape = shapeOf(texts[0], parsed);
    const { standIns = [], category, text } = leafOf(shape);
    const what = standIns.length && !category ? quoted(standIns[0]) : "text";
    const message = `These values may hold ${what}, and ${name} then gives a wrong number without an error.`;
    const first = spanIn(parsed, call.arguments[0]);
    const last = spanIn(parsed, call.arguments[call.arguments.length - 1]);
    const span = { from: first.from, to: last.to };
    if (category || /^(?:SUMPRODUCT|PERCENTILE|QUARTILE|LARGE|SMALL)/.test(name))
      return [warning(spanIn(parsed, texts[0]), message)];
    const written = parsed.text.slice(span.from, span.to);
    const nested =
      call.arguments.some((argument) => shapeOf(argument, parsed).item) &&
      (call.arguments.length > 1 || shape.item?.item);
    // A list that is not researched is replaced whole by its stand-in, which has no filter.
    const mayBeBare =
      shape.reference?.notResearched.kind === "value" && !["range", "list"].includes(shape.reference.year.kind);
    const simple = call.arguments.length === 1 && shape.item && !texts[0].implicit;
    const list =
      nested || (shape.item && (mayBeBare || shape.standIns?.length))
        ? `FLATTEN(${written})`
        : simple
          ? textOf(parsed, texts[0])
          : `[${written}]`;
    const test = !text && standIns.every((standIn) => standIn === UNKNOWN) ? "isKnown" : "ISNUMBER";
    const filter = text && /"Unknown"/.test(written) ? "isKnown" : test;
    return [
      warning(
        span,
        `${message} Keep only the numbers with .filter(${filter}).`,
        replaceWith(span, `${list}.filter(${filter})`),
      ),
    ];
  });
