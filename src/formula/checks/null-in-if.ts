import { argumentsNamed, builtInCalls } from "../compile/calls";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** `IF(b == 0, null, a / b)` */
export const nullInIf: TreeCheck = (parsed) =>
  builtInCalls(parsed)
    .flatMap((call) => argumentsNamed(call, "ifTrue", "ifFalse"))
    .filter(({ type, name }) => type === "NullLiteral" || name === "undefined")
    .map((node) =>
      warning(
        node,
        'As in a spreadsheet, IF turns an empty value into 0. Write "" for no answer, or "Unknown".',
        ...['""', '"Unknown"', "0"].map((meant) => replaceWith(node, meant)),
      ),
    );
