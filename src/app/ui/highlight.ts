// Colours come from the language's own tokens, so the editor and the checks agree on what is a string or a reference.
import { FUNCTION_NAMES } from "../../formula/syntax/built-in-names";
import type { Token } from "../../formula/syntax/tokens";

const FUNCTIONS = new Set(FUNCTION_NAMES);
const COLOURED = new Set(["reference", "keyword", "number", "string", "regex", "comment", "javascript"]);

export function classOf({ kind, text }: Token): string | undefined {
  if (kind === "name") return FUNCTIONS.has(text) ? "token-function" : undefined;
  return COLOURED.has(kind) ? `token-${kind}` : undefined;
}
