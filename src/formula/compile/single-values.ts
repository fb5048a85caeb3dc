// Which expressions certainly give a single value: no function, and no object that rows share. Two reads of a shared list
// are one object where two copies would be two, so a formula may compare only single values if it is to share.
// `shapes.ts` guesses much more, which is good enough for a warning but not for a result.
import { words } from "../syntax/built-in-names";
import { isSharedList } from "../syntax/company-option";
import { signatureNamed } from "../syntax/signatures";
import { isYearList } from "../syntax/year-option";
import { builtInPath } from "./calls";
import { certainVariable } from "./definitions";
import { type ListChanges, REORDERING_METHODS } from "./list-changes";
import type { Parsed } from "./parsed";
import { isPlainWrite } from "./scope";
import { endingsOf, isConditional, methodName, type Node, withItsDots } from "./tree";

const SINGLE_NODES = new Set(
  words(`NumericLiteral StringLiteral BooleanLiteral NullLiteral TemplateLiteral BinaryExpression ChainedComparison
    UpdateExpression`),
);
/** By their main names. */
const SINGLE_FUNCTIONS = new Set(
  words(`SUM PRODUCT AVERAGE MEDIAN MIN MAX GEOMEAN STDEV.S STDEV.P VAR.S VAR.P MODE.SNGL COUNT COUNTA COUNTIN COUNTUNIQUE
    COUNTIF COUNTIFS SUMIF SUMIFS AVERAGEIF AVERAGEIFS MAXIFS MINIFS SUMPRODUCT LARGE SMALL PERCENTILE.INC PERCENTILE.EXC
    QUARTILE.INC QUARTILE.EXC PERCENTRANK.INC PERCENTRANK.EXC RANK.EQ RANK.AVG ROUND ROUNDUP ROUNDDOWN INT ABS SQRT LN
    LOG10 LOWER UPPER TRIM isKnown numKnown anyKnown country iloRegion rubric weighted Number String Boolean`),
);
const SINGLE_METHODS = new Set(
  words("indexOf lastIndexOf findIndex includes join toLowerCase toUpperCase trim toFixed"),
);
/** Their items are some of the list's own. */
const SELECTING_METHODS = new Set([...REORDERING_METHODS, ...words("filter slice toSorted toReversed")]);

/** Whatever a parameter of another kind is given is read as numbers or text, or refused. */
const KINDS_TAKEN_AS_THEY_ARE = new Set(words("any cells table single"));
/** These take values as they are, and never compare one with another. */
const NEVER_COMPARING = new Set(
  words("IF IFERROR AND OR COUNT ISNUMBER SUMPRODUCT FLATTEN NUMBERS isKnown numKnown anyKnown rubric weighted"),
);

/**
 * None of the formula's built-in functions can tell two equal dates or tables from the same one twice, as COUNTUNIQUE
 * can. Only then may rows share those too. No function can tell with lists, which they all flatten or copy.
 */
export function mayShareObjects(parsed: Parsed): boolean {
  return parsed.scopes.free.every((name) => {
    const signature = signatureNamed(builtInPath(withItsDots(name), parsed) ?? "");
    if (!signature || NEVER_COMPARING.has(signature.name)) return true;
    return signature.parameters.every(({ kind }) => !KINDS_TAKEN_AS_THEY_ARE.has(kind));
  });
}

/** `=`, `?=`, `||=` and `&&=` store their right side as it is. The others store a number or text. */
export function storesRightSide({ operator }: Node): boolean {
  return /^(?:\?|\|\||&&|or|and)?=$/.test(operator);
}

/** Gives false for a node that is asked about while its own answer is being worked out, as in `a = a`. */
function remembered(decide: (node: Node) => boolean): (node: Node) => boolean {
  const answers = new Map<Node, boolean>();
  return (node) => {
    if (!answers.has(node)) {
      answers.set(node, false);
      answers.set(node, decide(node));
    }
    return answers.get(node) as boolean;
  };
}

export class SingleValues {
  constructor(
    private readonly parsed: Parsed,
    private readonly changes: ListChanges,
  ) {}

  /** A row's own input counts as one, even if it is a list, since no other row has it. */
  readonly isSingle = remembered((node): boolean => {
    if (SINGLE_NODES.has(node.type)) return true;
    if (isConditional(node)) return endingsOf(node).every((ending) => !ending || this.isSingle(ending));
    switch (node.type) {
      case "Identifier":
        return this.isSingleName(node);
      case "UnaryExpression":
        return node.operator !== "do";
      case "LogicalExpression":
        return this.isSingle(node.left) && this.isSingle(node.right);
      case "MemberExpression":
        return !node.computed && node.property.name === "length";
      case "CallExpression": {
        if (SINGLE_METHODS.has(methodName(node) ?? "")) return true;
        const path = builtInPath(node.callee, this.parsed) ?? "";
        return path.startsWith("Math.") || SINGLE_FUNCTIONS.has(signatureNamed(path)?.name ?? path);
      }
      default:
        return false;
    }
  });

  /** If it is a list, each of its items is a single value. */
  readonly holdsSingles = remembered((node): boolean => {
    if (node.type === "ArrayExpression") return node.elements.every((item) => !item || this.isSingle(item));
    if (node.type === "Identifier") return this.namesSingles(node);
    return SELECTING_METHODS.has(methodName(node) ?? "") && this.holdsSingles(node.callee.object);
  });

  private isSingleName(name: Node): boolean {
    const reference = this.parsed.inputs.get(name.name);
    if (reference) return !isSharedList(reference.company);
    if (!this.parsed.scopes.variableOf.has(name)) return /^(?:undefined|Infinity|NaN)$/.test(name.name);
    const variable = certainVariable(name, this.parsed);
    return variable !== undefined && !this.changes.changed.has(variable) && variable.writes.every(this.writesSingle);
  }

  private readonly writesSingle = ({ parent, field }: Node): boolean => {
    if (parent?.type === "UpdateExpression") return true;
    const isAssigned = parent?.type === "AssignmentExpression" && field === "left";
    return isAssigned && (!storesRightSide(parent) || this.isSingle(parent.right));
  };

  private namesSingles(name: Node): boolean {
    const reference = this.parsed.inputs.get(name.name);
    if (reference) {
      const { metric, company, year } = reference;
      // A formula may give lists, whatever its metric's type says.
      const mayNest = metric.isFormula || metric.valueType === "Multi-Category" || isYearList(year);
      return !isSharedList(company) || !mayNest;
    }
    const variable = certainVariable(name, this.parsed);
    if (!variable || this.changes.changed.has(variable)) return false;
    return variable.writes.every((write) => isPlainWrite(write) && this.holdsSingles((write.parent as Node).right));
  }
}
