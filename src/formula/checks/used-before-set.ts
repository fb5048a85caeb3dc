import { onlyValue } from "../compile/scope";
import { ancestors, isFunction } from "../compile/tree";
import { warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

/** `country = country(x)`, and a variable that is read above its only assignment */
export const usedBeforeSet: TreeCheck = ({ scopes }) =>
  scopes.variables.flatMap((variable) => {
    const value = onlyValue(variable);
    const early = variable.reads.find(
      (read) =>
        value &&
        read.from < value.to &&
        ![...ancestors(read)].some((outer) => isFunction(outer) || /^(?:For|While)/.test(outer.type)),
    );
    if (!early) return [];
    const hint =
      early.field === "callee"
        ? "The variable hides the function of that name: give it another name."
        : "Move its line up.";
    return [warning(early, `${variable.name} has no value yet at this point. ${hint}`)];
  });
