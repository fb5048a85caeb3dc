import { builtInCall, parameterOf } from "../compile/calls";
import { isBinary, ORDERING, stringValue } from "../compile/tree";
import { between, type Diagnostic, replaceWith, type Span, warning } from "../syntax/diagnostic";
import { isWord } from "../syntax/token-walk";
import type { TokenCheck, TreeCheck } from "./context";

/** Each date that the text can be, with its year first. Points mean that the day comes first. */
function datesIn(text: string): string[] {
  const [, first, mark, second, third] = /^(\d{1,2}|\d{4})([./-])(\d{1,2})\2(\d{1,2}|\d{4})$/.exec(text) ?? [];
  if (!mark || (first.length === 4) === (third.length === 4)) return [];
  const orders =
    first.length === 4
      ? [[first, second, third]]
      : [[third, second, first], ...(mark === "." ? [] : [[third, first, second]])];
  const dates = orders.filter(([, month, day]) => +month >= 1 && +month <= 12 && +day >= 1 && +day <= 31);
  return [...new Set(dates.map((parts) => parts.map((part) => part.padStart(2, "0")).join("-")))];
}

function about(span: Span, start: string, dates: string[]): Diagnostic {
  const fixes = dates.map((date) => replaceWith(span, `"${date}"`));
  return warning(span, `${start} Write a date in quotes with its year first, as in "${dates[0]}".`, ...fixes);
}

/** `30/06/2022` */
export const dateWithoutQuotes: TokenCheck = ({ tokens, text }) =>
  tokens.flatMap((token, index) => {
    const last = tokens[index + 4];
    if (token.kind !== "number" || last?.kind !== "number" || !isWord(tokens[index + 1], "/", "-")) return [];
    const span = between(token, last);
    const written = text.slice(span.from, span.to);
    const dates = /(?:^|\D)(?:19|20)\d\d(?:\D|$)/.test(written) && !written.endsWith("/2000") ? datesIn(written) : [];
    return dates.length ? about(span, "Without quotes, this is worked out as a sum.", dates) : [];
  });

/** `date > "30/06/2022"`, which compares letter by letter, and `DAYS(date, "01/07/2021")`, which is read as in the US */
export const dateInAnotherOrder: TreeCheck = (parsed) =>
  parsed.nodes.flatMap((node) => {
    const text = stringValue(node) ?? "";
    const dates = datesIn(text);
    if (!dates.length || dates[0] === text || !node.parent) return [];
    if (isBinary(node.parent, ORDERING))
      return about(node, "Texts are compared letter by letter, not as dates.", dates);
    const isRead =
      parameterOf(node, parsed)?.kind === "date" || /VALUE$/.test(builtInCall(node.parent, parsed)?.name ?? "");
    const isMisread =
      !/^\d{4}/.test(text) && (dates.length > 1 || text.includes(".") || Number.parseInt(text, 10) > 12);
    return isRead && isMisread ? about(node, "Here the month is read first, as in the United States.", dates) : [];
  });
