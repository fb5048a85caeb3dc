import { closedText, type Parsed, spanIn, textOf } from "../compile/parsed";
import { shapeOf } from "../compile/shapes";
import { EQUALITY, isBinary, ORDERING } from "../compile/tree";
import { patch, replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

const MILLISECONDS = [1000, 60_000, 3_600_000, 86_400_000, 31_536_000_000, 31_557_600_000];

/** The formula has a number that turns milliseconds into a larger unit. */
const knowsMilliseconds = ({ nodes }: Parsed): boolean =>
  nodes.some(({ type, value }) => type === "NumericLiteral" && MILLISECONDS.includes(Number(value)));

/** `DATE(…) - DATE(…)`, `DATE(…) + 30`, `DATE(…) == DATE(…)` */
export const dateArithmetic: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    if (!isBinary(node, ["+", "-", "*", "/", ...EQUALITY, ...ORDERING])) return [];
    const sides = [node.left, node.right];
    const dates = sides.filter((side) => shapeOf(side, parsed).date);
    const other = sides.find((side) => !dates.includes(side));
    const { number, text, category } = other ? shapeOf(other, parsed) : {};
    if (!dates.length || (other ? !number && !text : ORDERING.includes(node.operator))) return [];
    if (!other && node.operator === "-") {
      const meant = `DAYS(${closedText(parsed, node.left)}, ${closedText(parsed, node.right)})`;
      const message = "Here the difference of two dates is in milliseconds, not in days. Use DAYS(end, start).";
      return knowsMilliseconds(parsed)
        ? []
        : warning(node, message, { ...replaceWith(node, meant), label: "Use DAYS" });
    }
    if (node.operator === "/" && knowsMilliseconds(parsed)) return [];
    if (text && !category && node.operator === "+")
      return warning(node, 'To join a date with text, write it as TEXT(date, "yyyy-mm-dd").');
    const patches = sides.flatMap((side) => {
      const convert = dates.includes(side) ? "N" : text && "VALUE";
      return convert ? patch(spanIn(parsed, side), `${convert}(${textOf(parsed, side)})`) : [];
    });
    const message = `Here a date is no number of days, so ${node.operator} does not work on it as in a spreadsheet. N(date) gives that number.`;
    return warning(node, message, { label: "Use the dates' numbers", patches });
  });
