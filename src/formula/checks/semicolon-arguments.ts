import { between, type Fix, type Patch, patch, warning } from "../syntax/diagnostic";
import { directlyInside, isWord, opensCall } from "../syntax/token-walk";
import { asDecimal, commaNumbers } from "./comma-in-number";
import type { TokenCheck } from "./context";

/** `IF(a > 0,5; 1; 0)`. One fix mends all of it, since the semicolons are what shows that the commas are decimal. */
export const semicolonArguments: TokenCheck = ({ tokens }) => {
  const semicolons = tokens.flatMap((token, open) => {
    if (!opensCall(tokens, open) && !isWord(token, "[")) return [];
    const found = directlyInside(tokens, open, (inner) => isWord(inner, ";", "->", "=>", "=")).map((at) => tokens[at]);
    // In a function's body they end statements.
    return found.some((inner) => isWord(inner, "->", "=>")) ? [] : found.filter((inner) => isWord(inner, ";"));
  });
  const numbers = semicolons.length ? commaNumbers(tokens).filter(({ groups }) => groups.length === 2) : [];
  if (!numbers.length) return [];
  const commas = semicolons.map((token) => patch(token, ","));
  const spelt = (asThousands: boolean): Patch[] =>
    numbers.map(({ first, last, groups, isThousands }) =>
      patch(between(tokens[first], tokens[last]), asThousands && isThousands ? groups.join("") : asDecimal(groups)),
    );
  const [decimal] = spelt(false);
  const large = numbers.findIndex(({ isThousands }) => isThousands);
  const message = `A comma separates two arguments, also between digits. Write ${decimal.insert} with a point, and commas in place of the semicolons.`;
  const fixFor = (asThousands: boolean): Fix => ({
    label: `Change to ${spelt(asThousands)[Math.max(0, large)].insert} and commas`,
    patches: [...spelt(asThousands), ...commas],
  });
  return [{ ...warning(decimal, message, fixFor(false), large >= 0 && fixFor(true)), explains: spelt(false) }];
};
