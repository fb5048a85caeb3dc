// What could stand at the cursor. It reads tokens only, since text that is being typed rarely parses.
import type { Catalog } from "../../answers/catalog";
import type { ShortNames } from "../syntax/name-lookup";
import { MAIN_NAMES } from "../syntax/signatures";
import { definedNames } from "../syntax/token-walk";
import { type Token, tokenize } from "../syntax/tokens";
import { completeCategory } from "./complete-category";
import { completeReference } from "./complete-reference";
import { docFor, FUNCTION_DOCS, type FunctionDoc } from "./function-docs";
import { type Cursor, MOST_SUGGESTIONS, type Suggestion, type Suggestions } from "./suggestion";

const FUNCTIONS: Suggestion[] = [...new Set([...FUNCTION_DOCS.map(({ name }) => name), ...MAIN_NAMES.keys()])].map(
  (label) => {
    const { parameters, description } = docFor(label) as FunctionDoc;
    return {
      label,
      insert: label.replace(".2T", '["2T"]'),
      detail: `(${parameters.join(", ")})`,
      description,
      kind: "function",
    };
  },
);

function completeWord({ text, position, tokens }: Cursor, word?: Token): Suggestions {
  const from = word?.from ?? position;
  const typed = text.slice(from, position).toLowerCase();
  const variables = [...definedNames(tokens)].map((label): Suggestion => ({ label, kind: "variable" }));
  const options = [...variables, ...FUNCTIONS].filter(({ label }) => label.toLowerCase().startsWith(typed));
  return { from, to: word?.to ?? position, options: options.slice(0, MOST_SUGGESTIONS) };
}

function suggestionsFor(cursor: Cursor, asked: boolean): Suggestions | undefined {
  const { tokens, position } = cursor;
  const index = tokens.findIndex(({ from, to }) => from < position && position <= to);
  const token: Token | undefined = tokens[index];
  const isInside = (marks: number): boolean => token.unclosed === true || position <= token.to - marks;
  if (token?.kind === "reference")
    return position >= token.from + 2 && isInside(2) ? completeReference(cursor, token) : undefined;
  if (token?.kind === "string") return isInside(1) ? completeCategory(cursor, index) : undefined;
  if (token?.kind === "name") return completeWord(cursor, token);
  return asked && (!token || token.kind === "operator" || token.kind === "newline") ? completeWord(cursor) : undefined;
}

/** Unless `asked`, nothing is offered for what is complete already, so that Enter still starts a new line. */
export function completionsAt(
  text: string,
  position: number,
  catalog: Catalog,
  shortNames: ShortNames = {},
  asked = false,
): Suggestions | undefined {
  const found = suggestionsFor({ text, position, tokens: tokenize(text), catalog, shortNames }, asked);
  const written = found && text.slice(found.from, found.to);
  const isComplete = !asked && found?.options.some(({ label, insert = label }) => insert === written);
  return found?.options.length && !isComplete ? found : undefined;
}
