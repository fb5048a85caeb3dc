// Every check, one a file. To add one, write it and list it here.
import type { Parsed, Scanned } from "../compile/parsed";
import type { Diagnostic } from "../syntax/diagnostic";
import { arithmeticOnText } from "./arithmetic-on-text";
import { assignmentInCondition } from "./assignment-in-condition";
import { bareYesOrNo } from "./bare-yes-or-no";
import { bitwiseOperator } from "./bitwise-operator";
import { blockOpener } from "./block-opener";
import { callTakesTooMuch } from "./call-takes-too-much";
import { callingAValue } from "./calling-a-value";
import { categoryAsCondition } from "./category-as-condition";
import { commaInNumber } from "./comma-in-number";
import type { TokenCheck, TreeCheck } from "./context";
import { foreignKeyword } from "./foreign-keyword";
import { foreignOperator } from "./foreign-operator";
import { impossibleOption } from "./impossible-option";
import { isNot } from "./is-not";
import { leadingEquals } from "./leading-equals";
import { listComparedWithValue } from "./list-compared-with-value";
import { lostValue } from "./lost-value";
import { missingTimes } from "./missing-times";
import { misspeltSetting } from "./misspelt-setting";
import { mixedUnits } from "./mixed-units";
import { negatedOperand } from "./negated-operand";
import { oddCharacter } from "./odd-character";
import { operatorStartsLine } from "./operator-starts-line";
import { orWithBareValue } from "./or-with-bare-value";
import { percentSign } from "./percent-sign";
import { questionMarkConditional } from "./question-mark-conditional";
import { reservedWord } from "./reserved-word";
import { singleBraces } from "./single-braces";
import { slashComment } from "./slash-comment";
import { spaceBeforeArguments } from "./space-before-arguments";
import { squareBracketCall } from "./square-bracket-call";
import { statisticOverText } from "./statistic-over-text";
import { undefinedName } from "./undefined-name";
import { unusedVariable } from "./unused-variable";
import { usedBeforeSet } from "./used-before-set";

const TOKEN_CHECKS: TokenCheck[] = [
  assignmentInCondition,
  isNot,
  questionMarkConditional,
  operatorStartsLine,
  spaceBeforeArguments,
  foreignOperator,
  foreignKeyword,
  leadingEquals,
  percentSign,
  commaInNumber,
  missingTimes,
  slashComment,
  oddCharacter,
  reservedWord,
  squareBracketCall,
  misspeltSetting,
  blockOpener,
  singleBraces,
];

const TREE_CHECKS: TreeCheck[] = [
  undefinedName,
  usedBeforeSet,
  negatedOperand,
  bareYesOrNo,
  orWithBareValue,
  bitwiseOperator,
  callingAValue,
  callTakesTooMuch,
  listComparedWithValue,
  impossibleOption,
  arithmeticOnText,
  statisticOverText,
  mixedUnits,
  unusedVariable,
  categoryAsCondition,
  lostValue,
];

/** Advice on longer texts would cost more than the calculation, so they get only the check that refuses. */
const MOST_TOKENS_ADVISED = 5000;

export function checkFormula(scanned: Scanned, parsed?: Parsed): Diagnostic[] {
  if (scanned.tokens.length > MOST_TOKENS_ADVISED) return parsed ? undefinedName(parsed) : [];
  const found = TOKEN_CHECKS.flatMap((check) => check(scanned));
  const comments = slashComment(scanned);
  const habits = found.filter(({ from }) => !comments.some((comment) => comment.from < from && from < comment.to));
  if (!parsed) return habits;

  // A habit makes a tree that nobody meant. What the tree shows at that place is a consequence, not a second fault.
  const others = TREE_CHECKS.flatMap((check) => check(parsed)).filter((diagnostic) => {
    const cause = habits.find(({ from, to }) => from < diagnostic.to && diagnostic.from < to);
    if (cause && diagnostic.severity === "error" && cause.severity !== "error") {
      Object.assign(cause, {
        severity: "error",
        message: `${diagnostic.message.split(". ")[0].replace(/\.$/, "")}. ${cause.message}`,
      });
    }
    return !cause;
  });
  return [...habits, ...others];
}
