import { compileRules, RuleError, refuseDeep } from "../../files/rules/compile-rules";
import type { Rule } from "../../files/rules/rule";
import { RefusedError } from "../errors";

function asRefusal(check: () => unknown): void {
  try {
    check();
  } catch (thrown) {
    throw thrown instanceof RuleError ? new RefusedError(thrown.message) : thrown;
  }
}

/** All that a route must check, since a very deep rule can't be copied to the writer's thread. */
export function refuseDeepRule(rule: Rule): void {
  asRefusal(() => refuseDeep(rule));
}

export function refuseUnusable(rules: Rule[]): void {
  rules.forEach(refuseDeepRule);
  asRefusal(() => compileRules(rules));
}
