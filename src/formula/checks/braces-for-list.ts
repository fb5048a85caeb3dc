import { between, patch, warning } from "../syntax/diagnostic";
import { directlyInside, isWord, partner } from "../syntax/token-walk";
import { comparesWithEquals } from "./assignment-in-condition";
import type { TokenCheck } from "./context";

/** `{0, 20, 40}` and `{"Yes", 10; "No", 0}`, as a spreadsheet writes a list and a table */
export const bracesForList: TokenCheck = ({ tokens }) =>
  tokens.flatMap((open, index) => {
    const startsWithValue =
      /^(?:number|string|reference)$/.test(tokens[index + 1]?.kind ?? "") || isWord(tokens[index + 1], "-");
    const close = isWord(open, "{") && startsWithValue ? tokens[partner(tokens, index)] : undefined;
    const signs = close
      ? directlyInside(tokens, index, (token) => isWord(token, ",", ";", ":")).map((at) => tokens[at])
      : [];
    if (!close || !isWord(close, "}") || signs.some((sign) => isWord(sign, ":"))) return [];
    const isTable = signs.some((sign) => isWord(sign, ",")) && signs.some((sign) => isWord(sign, ";"));
    const ends = signs.filter((sign) => isWord(sign, ";")).map((sign) => patch(sign, isTable ? "], [" : ","));
    const patches = [patch(open, isTable ? "[[" : "["), ...ends, patch(close, isTable ? "]]" : "]")];
    // `policy = {"Yes", "Partly"}` inside OR asks whether it is one of them.
    const equals = tokens[index - 1];
    const isTest = !isTable && index > 1 && (isWord(equals, "==") || comparesWithEquals(tokens, index - 1));
    if (isTest) patches.push(patch({ from: tokens[index - 2].to, to: open.from }, " in "));
    const message = isTable
      ? 'A table is a list of rows in square brackets, as in [["Yes", 10], ["No", 0]].'
      : "A list stands in square brackets, as in [0, 20, 40].";
    const span = between(open, close);
    return {
      ...warning(span, message, { label: "Use square brackets", patches }),
      explains: [isTest ? between(equals, close) : span],
    };
  });
