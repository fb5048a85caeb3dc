import type { Scanned } from "../compile/parsed";
import { between, type Diagnostic, insertAt, patch, replaceWith, warning } from "../syntax/diagnostic";
import { isWord, lineOf, originOf } from "../syntax/token-walk";
import { endsValue, startsValue, type Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";
import { asWritten, isPercentUnit } from "./percentages";

const START = "% gives the remainder of a division, not a percentage.";
const SAME_SCALE = ["<", "<=", ">", ">=", "==", "!=", "=", "<>", "is", "isnt", "+", "-"];

const isFactor = (token: Token | undefined): boolean => isWord(token, "*", "/", "**", "^");

function isInPercent({ tokens, references }: Scanned, index: number): boolean {
  const origin = originOf(tokens, index);
  const reference = references.find(({ from }) => from === tokens[origin]?.from);
  const isWhole = origin === index || !tokens[origin + 1] || tokens[origin + 1].kind === "newline";
  return (
    isWhole &&
    isPercentUnit(reference?.metric.unit) &&
    !(isWord(tokens[index + 1], "/") && tokens[index + 2]?.text === "100")
  );
}

function isTimesHundred(tokens: Token[], index: number): boolean {
  return lineOf(tokens, originOf(tokens, index)).some(
    (at) => tokens[at].text === "100" && (isWord(tokens[at - 1], "*") || isWord(tokens[at + 1], "*")),
  );
}

function afterNumber(scanned: Scanned, index: number): Diagnostic {
  const { tokens } = scanned;
  const { text } = tokens[index];
  const span = between(tokens[index], tokens[index + 1]);
  const fraction = asWritten(Number(text) / 100);
  const [asFraction, asPercent] = [fraction, text].map((meant) => replaceWith(span, meant));
  const before = tokens[index - 1];
  if (text === "100" && isWord(before, "*"))
    return warning(span, `${START} Write 100 for a result in %, or 1 for a fraction.`, asPercent, asFraction);
  if (isFactor(before) || isFactor(tokens[index + 2])) return warning(span, `${START} Write ${fraction}.`, asFraction);

  const standsBeside = (operator: number, step: number): boolean =>
    isWord(tokens[operator], ...SAME_SCALE) &&
    isInPercent(scanned, operator + step) &&
    !isFactor(tokens[operator + 2 * step]);
  const metric = standsBeside(index - 1, -1) ? index - 2 : standsBeside(index + 2, 1) ? index + 3 : undefined;
  if (metric !== undefined) {
    const first = Math.min(metric, index);
    const last = Math.max(metric, index + 1);
    const isInProduct =
      isWord(tokens[first - 1], "(") &&
      isWord(tokens[last + 1], ")") &&
      (isFactor(tokens[first - 2]) || isFactor(tokens[last + 2]));
    if (!isInProduct || !isWord(tokens[metric < index ? index - 1 : index + 2], "+", "-"))
      return warning(span, `${START} The metric is in %, so write ${text}.`, asPercent);
    const fix = {
      label: "Make both fractions",
      patches: [patch(span, fraction), insertAt(tokens[metric].to, " / 100")],
    };
    return warning(span, `${START} In a factor, write ${fraction}, and divide the metric in % by 100.`, fix);
  }

  const looksInPercent = lineOf(tokens, index).some(
    (at) => at !== index && (isInPercent(scanned, at) || isTimesHundred(tokens, at)),
  );
  const isAdded =
    isWord(before, "+", "-") &&
    endsValue(tokens[index - 2]) &&
    !isWord(tokens[index - 2], ")") &&
    !isWord(tokens[index - 3], "+", "-");
  const factor = asWritten(1 + (before?.text === "-" ? -1 : 1) * Number(fraction));
  return warning(
    span,
    `${START} Write ${fraction} for a fraction, or ${text} beside values in %.`,
    ...(looksInPercent ? [asPercent, asFraction] : [asFraction, asPercent]),
    isAdded && { ...replaceWith(between(before, span), `* ${factor}`), label: `Change it by ${text}% of itself` },
  );
}

/** `10%` is 0.1 as a factor, and 10 beside a metric in %. `share%` is a hundredth of it. */
export const percentSign: TokenCheck = (scanned) =>
  scanned.tokens.flatMap((token, index, tokens) => {
    const sign = tokens[index + 1];
    const next = tokens[index + 2];
    if (!endsValue(token) || !isWord(sign, "%") || startsValue(next)) return [];
    if (isWord(next, "-", "+") && (sign.spaced || token.kind !== "number") && !tokens[index + 3]?.spaced) return [];
    if (token.kind !== "number" && sign.spaced && next?.kind === "newline") return [];
    if (token.kind === "number") return afterNumber(scanned, index);
    const isDivisor =
      isWord(tokens[index - 1], "/", "**", "^") ||
      isWord(token, ")", "]") ||
      token.kind === "property" ||
      isWord(next, "**", "^");
    return warning(sign, `${START} Divide by 100 instead.`, !isDivisor && replaceWith(sign, " / 100"));
  });
