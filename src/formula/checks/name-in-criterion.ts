import { argumentsNamed, builtInCalls } from "../compile/calls";
import type { Parsed } from "../compile/parsed";
import { type Node, stringValue } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** The criteria that have a variable's name or a reference after their sign. */
export function namesInCriteria(parsed: Parsed): { criterion: Node; sign: string; name: string }[] {
  return builtInCalls(parsed)
    .flatMap((call) => argumentsNamed(call, "criterion"))
    .flatMap((criterion) => {
      const [, sign, name] = /^(<>|[<>]=?|=) *(\w+|\{\{[^{}]+\}\})$/.exec(stringValue(criterion) ?? "") ?? [];
      const isName =
        name && (name.startsWith("{{") || parsed.scopes.variables.some((variable) => variable.name === name));
      return isName ? { criterion, sign, name } : [];
    });
}

/** `COUNTIF(peers, ">own")` */
export const nameInCriterion: TreeCheck = (parsed) =>
  namesInCriteria(parsed).map(({ criterion, sign, name }) =>
    warning(
      criterion,
      `Inside the quotes, ${name} is only text. Join its value to the sign with +.`,
      replaceWith(criterion, `"${sign}" + ${name}`),
    ),
  );
