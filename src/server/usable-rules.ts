import { compileRules, RuleError, refuseDeep } from "../files/rules/compile-rules";
import type { Rule } from "../files/rules/rule";
import { RequestError } from "./request-error";

export function refuseUnusable(rules: Rule[]): void {
  try {
    rules.forEach(refuseDeep);
    compileRules(rules);
  } catch (thrown) {
    throw thrown instanceof RuleError ? new RequestError(422, thrown.message) : thrown;
  }
}
