import { replaceWith, warning } from "../syntax/diagnostic";
import { isWord, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import type { TokenCheck } from "./context";

const CONDITION_WORDS = ["if", "unless", "while", "until", "when"];

function inCondition(tokens: Token[], index: number): boolean {
  let firstArgument = true;
  for (let at = index; ; ) {
    at = seek(tokens, at - 1, -1, (token) => isWord(token, ...CONDITION_WORDS, "then", "else", "->", ";", ","));
    if (isWord(tokens[at], ...CONDITION_WORDS)) return true;
    if (isWord(tokens[at], ",")) firstArgument = false;
    else if (!isWord(tokens[at], "(")) return isWord(tokens[at + 1], "IF") && firstArgument;
    else if (isWord(tokens[at - 1], "AND", "OR", "NOT", "IFS")) return true;
    else if (isWord(tokens[at - 1], "IF")) return firstArgument;
  }
}

/** `if a = "Yes"` */
export const assignmentInCondition: TokenCheck = ({ tokens }) =>
  tokens
    .filter((token, index) => isWord(token, "=") && index > 0 && inCondition(tokens, index))
    .map((token) =>
      warning(
        token,
        "A single = sets a value instead of comparing it. To compare, write ==.",
        replaceWith(token, "=="),
      ),
    );
