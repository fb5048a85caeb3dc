import { between, patch, warning } from "../syntax/diagnostic";
import { MAIN_NAMES } from "../syntax/signatures";
import { definedNames, isWord, partner } from "../syntax/token-walk";
import type { TokenCheck } from "./context";

/** From other systems, and from spreadsheets in German, French and Spanish. */
const OTHER_NAMES = new Map(
  Object.entries({
    SUM: "total summe somme suma",
    AVERAGE: "mean avg mittelwert moyenne promedio",
    COUNTA: "length",
    IF: "wenn si",
    AND: "und",
    OR: "oder",
    IFERROR: "wennfehler sierreur",
    ROUND: "runden arrondi redondear",
    COUNTIF: "zählenwenn",
    VLOOKUP: "sverweis recherchev buscarv",
  }).flatMap(([meant, names]) => names.split(" ").map((name) => [name, meant] as const)),
);
const BY_LOWER_CASE = new Map([...MAIN_NAMES.keys()].map((name) => [name.toLowerCase(), name]));

/** The built-in function that a name in the wrong case, or from another system, stands for. */
export function functionMeant(name: string): string | undefined {
  return OTHER_NAMES.get(name.toLowerCase()) ?? BY_LOWER_CASE.get(name.toLowerCase());
}

/** `Total[…]`, `If[…]` */
export const squareBracketCall: TokenCheck = ({ tokens }) => {
  const defined = definedNames(tokens);
  return tokens.flatMap((token, index) => {
    const open = tokens[index + 1];
    const meant = token.kind === "name" && !defined.has(token.text) && functionMeant(token.text);
    if (!meant || !isWord(open, "[") || open.spaced) return [];
    const close = tokens[partner(tokens, index + 1)];
    const patches = [patch(between(token, open), `${meant}(`), ...(close ? [patch(close, ")")] : [])];
    const message = `${token.text}[…] is an older way to write formulas. Write ${meant}(…).`;
    return [warning(between(token, open), message, { label: `Change to ${meant}(…)`, patches })];
  });
};
