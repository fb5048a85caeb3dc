// Completion inside a string that is compared with a category: that category's options.
import { titleOf } from "../../answers/metric";
import { search } from "../../answers/search";
import { type Reference, readReferences } from "../syntax/references";
import { isWord, originOf, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import { type Cursor, MOST_SUGGESTIONS, type Suggestion, type Suggestions } from "./suggestion";

const COMPARISONS = ["==", "!=", "is", "isnt", "in"];

/** The index of the token that the string at `index` is tested against. */
function subjectOf(tokens: Token[], index: number): number {
  const before = (operator: number): number => operator - (isWord(tokens[operator - 1], "not") ? 2 : 1);
  if (isWord(tokens[index - 1], ...COMPARISONS)) return before(index - 1);
  const after = index + (isWord(tokens[index + 1], "not") ? 2 : 1);
  if (isWord(tokens[after], ...COMPARISONS)) return after + 1;
  const opening = seek(tokens, index - 1, -1, (token) => isWord(token, "when", "then", "includes"));
  if (isWord(tokens[opening], "when"))
    return tokens.findLastIndex((token, at) => at < opening && isWord(token, "switch")) + 1;
  if (isWord(tokens[opening], "[") && isWord(tokens[opening - 1], "in")) return before(opening - 1);
  if (tokens[opening - 1]?.text === "includes") return opening - 3;
  if (tokens[index - 1]?.text === "includes") return index - 3;
  return isWord(tokens[opening - 1], "COUNTIN", "COUNTIF") ? opening + 1 : -1;
}

function referenceBehind({ tokens, catalog, shortNames }: Cursor, start: number): Reference | undefined {
  const origin = tokens[originOf(tokens, start)];
  return origin && readReferences([origin], catalog, shortNames).references[0];
}

export function completeCategory(cursor: Cursor, index: number): Suggestions | undefined {
  const { tokens, text, position } = cursor;
  const token = tokens[index];
  const [quote] = token.text;
  const reference = `"'`.includes(quote) ? referenceBehind(cursor, subjectOf(tokens, index)) : undefined;
  if (!reference) return undefined;
  const standIns = [reference.unknown, reference.notResearched].flatMap((policy) =>
    policy.kind === "value" && typeof policy.value === "string" ? [policy.value] : [],
  );
  const names = [...new Set([...(reference.metric.options ?? []), ...standIns])].map((name) => ({ name }));
  const options = search(names, text.slice(token.from + 1, position))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }): Suggestion => {
      const escaped = name.replace(/\\|#(?=\{)/g, "\\$&").replaceAll(quote, `\\${quote}`);
      return { label: name, insert: escaped + quote, detail: titleOf(reference.metric.name), kind: "value" };
    });
  // A string that is still open swallows the lines below, which must stay.
  const isWhole = !token.unclosed && !token.text.includes("\n") && token.text.endsWith(quote);
  return { from: token.from + 1, to: isWhole ? token.to : position, options };
}
