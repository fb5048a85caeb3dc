import { between, replaceWith, warning } from "../syntax/diagnostic";
import { isWord, lineOf, originOf } from "../syntax/token-walk";
import { startsValue } from "../syntax/tokens";
import type { TokenCheck } from "./context";
import { isPercentUnit } from "./fraction-for-percent";

const SAME_SCALE = ["<", "<=", ">", ">=", "==", "!=", "=", "<>", "is", "isnt", "+", "-"];

/** `10%` is 0.1 as a factor, and 10 beside a metric in %. */
export const percentSign: TokenCheck = ({ tokens, references }) => {
  const isInPercent = (index: number): boolean => {
    const origin = originOf(tokens, index);
    const reference = references.find(({ from }) => from === tokens[origin]?.from);
    const isWhole = origin === index || !tokens[origin + 1] || tokens[origin + 1].kind === "newline";
    return isWhole && isPercentUnit(reference?.metric.unit);
  };
  const isFactor = (index: number): boolean => isWord(tokens[index], "*", "/", "**", "^");
  const isTimesHundred = (index: number): boolean =>
    lineOf(tokens, originOf(tokens, index)).some(
      (at) => tokens[at].text === "100" && (isWord(tokens[at - 1], "*") || isWord(tokens[at + 1], "*")),
    );

  return tokens.flatMap((token, index) => {
    const sign = tokens[index + 1];
    const next = tokens[index + 2];
    if (token.kind !== "number" || !isWord(sign, "%") || startsValue(next)) return [];
    if (sign.spaced && isWord(next, "-", "+") && !tokens[index + 3]?.spaced) return [];
    const span = between(token, sign);
    const fraction = String(Number((Number(token.text) / 100).toPrecision(15)));
    const [asFraction, asPercent] = [fraction, token.text].map((meant) => replaceWith(span, meant));
    const start = "% gives the remainder of a division, not a percentage.";
    if (token.text === "100" && isWord(tokens[index - 1], "*"))
      return warning(span, `${start} Write 100 for a result in %, or 1 for a fraction.`, asPercent, asFraction);
    if (isFactor(index - 1) || isFactor(index + 2)) return warning(span, `${start} Write ${fraction}.`, asFraction);
    const standsBeside = (operator: number, step: number): boolean =>
      isWord(tokens[operator], ...SAME_SCALE) && isInPercent(operator + step) && !isFactor(operator + 2 * step);
    if (standsBeside(index - 1, -1) || standsBeside(index + 2, 1))
      return warning(span, `${start} The metric is in %, so write ${token.text}.`, asPercent);
    const fixes = lineOf(tokens, index).some((at) => at !== index && (isInPercent(at) || isTimesHundred(at)))
      ? [asPercent, asFraction]
      : [asFraction, asPercent];
    return warning(span, `${start} Write ${fraction} for a fraction, or ${token.text} beside values in %.`, ...fixes);
  });
};
