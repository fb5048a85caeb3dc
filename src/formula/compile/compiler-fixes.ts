// CoffeeScript 2.7 writes wrong JavaScript for `in` in a few places. It negates an `in` by setting a flag, which does
// nothing where `not in` has set it already, so `unless a not in list` runs as `if a not in list`. The same happens after
// `until`, and after `when` in a switch without a subject. These changes rely on its pinned version.

/** The part of the compiler's Op node that is used here. */
interface Operation {
  first: { unwrap(): Partial<Operation> };
  isInOperator(): boolean;
  invert(): unknown;
  compileNode(options: { level: number }): unknown[];
  wrapInParentheses(fragments: unknown[]): unknown[];
}

/** The compiler's level for an operand. */
const AS_OPERAND = 5;

/** It is given any one of the compiler's Op nodes, and any one of its Parens nodes. */
export function mendMembership(operation: object, parentheses: object): void {
  const operations: Operation = Object.getPrototypeOf(operation);
  const Parens = parentheses.constructor as new (inner: Operation) => Pick<Operation, "invert">;
  const { invert, compileNode } = operations;

  // Negating `a in list == b` also negates its left side. `!(…)` around it is always right.
  operations.invert = function (this: Operation): unknown {
    const isMembership = this.isInOperator() || this.first.unwrap().isInOperator?.();
    return isMembership ? new Parens(this).invert() : invert.call(this);
  };

  // `a in list` becomes a comparison, and needs parentheses beside another operator.
  operations.compileNode = function (this: Operation, options: { level: number }): unknown[] {
    const isOperand = this.isInOperator() && options.level >= AS_OPERAND;
    const fragments = compileNode.call(this, options);
    return isOperand ? this.wrapInParentheses(fragments) : fragments;
  };
}
