import { between, replaceWith, warning } from "../syntax/diagnostic";
import type { TokenCheck } from "./context";

/** `10.000`, `1.000.000` and `10 000`. A last decimal of 0 is what tells `1.500` from `1.609`. */
export const groupedDigits: TokenCheck = ({ tokens, text }) =>
  tokens.flatMap((token, index) => {
    if (token.kind !== "number" || tokens[index - 1]?.kind === "number") return [];
    let last = index;
    while (tokens[last + 1]?.kind === "number") last++;
    const span = between(token, tokens[last]);
    const written = text.slice(span.from, span.to);
    const isGrouped =
      last > index ? /^[1-9]\d{0,2}(?:[.\s]\d{3})+$/.test(written) : /^[1-9]\d{0,2}\.\d\d0$/.test(written);
    if (!isGrouped) return [];
    const meant = written.replace(/\D/g, "");
    if (last > index)
      return warning(span, `Write ${meant}, without anything between the thousands.`, replaceWith(span, meant));
    const decimal = String(Number(written));
    const message = `A point marks decimals, so ${written} is ${decimal}. If you mean ${meant}, write it without the point.`;
    return warning(span, message, replaceWith(span, meant), replaceWith(span, decimal));
  });
