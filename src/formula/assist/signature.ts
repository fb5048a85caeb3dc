// Which function the cursor is in, judged on tokens, since a call that is being typed does not parse.
import { type Parameter, parameterAt, type Signature, signatureNamed } from "../syntax/signatures";
import { dottedName, isImplicitCall, isWord, seek } from "../syntax/token-walk";
import type { Token } from "../syntax/tokens";
import { docFor, type FunctionDoc } from "./function-docs";

/** The function whose name ends with the token at `index`. */
export function functionNamedAt(tokens: Token[], index: number): FunctionDoc | undefined {
  const token = tokens[index];
  if (token?.kind !== "name" && token?.kind !== "property") return undefined;
  return docFor(dottedName(tokens, index));
}

export interface CallAtCursor {
  doc: FunctionDoc;
  /** The parameter that the cursor is at; -1 beyond the last. */
  active: number;
}

export function callAt(tokens: Token[], position: number): CallAtCursor | undefined {
  const before = tokens.findLastIndex(({ from }) => from < position);
  const startsCall = (index: number): boolean =>
    isImplicitCall(tokens, index) || (index === before && tokens[index].to < position);
  let commas = 0;
  for (let index = before; index >= 0; index--) {
    index = seek(tokens, index, -1, (token, at) => {
      if (isWord(token, ",")) commas++;
      return functionNamedAt(tokens, at) !== undefined && startsCall(at);
    });
    const token = tokens[index];
    if (!token || token.kind === "newline") return undefined;
    const doc = functionNamedAt(tokens, isWord(token, "(") && !token.spaced ? index - 1 : index);
    if (doc) {
      const signature = signatureNamed(doc.name) as Signature;
      return { doc, active: signature.parameters.indexOf(parameterAt(signature, commas) as Parameter) };
    }
    commas = 0;
  }
  return undefined;
}
