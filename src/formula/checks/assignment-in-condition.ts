import { replaceWith, warning } from "../syntax/diagnostic";
import { isWord, partner, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const CONDITION_WORDS = ["if", "unless", "while", "until", "when"];

const isNamed = (token: Token | undefined, ...names: string[]): boolean =>
  token?.kind !== "property" && names.includes(token?.text.toUpperCase() ?? "");

function inCondition(tokens: Token[], index: number): boolean {
  let firstArgument = true;
  for (let at = index; ; ) {
    at = seek(tokens, at - 1, -1, (token) => isWord(token, ...CONDITION_WORDS, "then", "else", "->", ";", ","));
    if (isWord(tokens[at], ...CONDITION_WORDS)) return true;
    if (isWord(tokens[at], ",")) firstArgument = false;
    else if (!isWord(tokens[at], "(")) return isWord(tokens[at + 1], "IF", "IFS") && firstArgument;
    else if (isNamed(tokens[at - 1], "AND", "OR", "XOR", "NOT", "IFS")) return true;
    else if (isNamed(tokens[at - 1], "IF")) return firstArgument;
  }
}

/** `(policy = "Yes") * 5` and `good = policy = "Yes"`: a value that the formula has is set again inside an expression. */
function inExpression(tokens: Token[], index: number): boolean {
  const name = tokens[index - 1];
  if (name.kind === "reference") return true;
  if (name.kind !== "name" || !isWord(tokens[index - 2], "(", "[", ",", ";", "=", "and", "or")) return false;
  let open = seek(tokens, index, -1, (token) => isWord(token, "->", "=>", "then", "else"));
  while (tokens[open]?.kind === "newline" && isWord(tokens[open - 1], "(", ",")) open = seek(tokens, open - 1, -1);
  const next = isWord(tokens[open], "(", "[") ? tokens[partner(tokens, open) + 1] : undefined;
  const isInside = isWord(tokens[open], "(", "[") && !isWord(next, "->", "=>", "=", "for", "if", "unless", "while");
  const isLoop = isWord(tokens[seek(tokens, index, 1, (token) => isWord(token, "for", "while"))], "for", "while");
  const isSetBefore = tokens.some(
    (token, at) => at < index - 1 && isWord(token, name.text) && isWord(tokens[at + 1], "="),
  );
  return (
    isSetBefore && !isLoop && (isInside || (isWord(tokens[index - 2], "=") && tokens[index + 1]?.kind === "string"))
  );
}

export function comparesWithEquals(tokens: Token[], index: number): boolean {
  const isLeading =
    index === 0 || tokens[index - 1].kind === "newline" || isWord(tokens[index - 1], "<", ">", "!", "=");
  return isWord(tokens[index], "=") && !isLeading && (inCondition(tokens, index) || inExpression(tokens, index));
}

/** `if a = "Yes"` */
export const assignmentInCondition: TokenCheck = ({ tokens }) =>
  tokens
    .filter((_, index) => comparesWithEquals(tokens, index))
    .map((token) =>
      warning(
        token,
        "A single = sets a value instead of comparing it. To compare, write ==.",
        replaceWith(token, "=="),
      ),
    );
