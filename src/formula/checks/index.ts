// Every check, one a file. To add one, write it and list it here.
import type { Parsed, Scanned } from "../compile/parsed";
import type { Diagnostic, Span } from "../syntax/diagnostic";
import { argumentCount } from "./argument-count";
import { arithmeticOnText } from "./arithmetic-on-text";
import { assignmentInCondition } from "./assignment-in-condition";
import { bareYesOrNo } from "./bare-yes-or-no";
import { bitwiseOperator } from "./bitwise-operator";
import { blockOpener } from "./block-opener";
import { bracesForList } from "./braces-for-list";
import { callTakesTooMuch } from "./call-takes-too-much";
import { callingAValue } from "./calling-a-value";
import { categoryAsCondition } from "./category-as-condition";
import { categoryAsNumber } from "./category-as-number";
import { commaInNumber } from "./comma-in-number";
import type { Habit, TokenCheck, TreeCheck } from "./context";
import { countsNothing } from "./counts-nothing";
import { dateArithmetic } from "./date-arithmetic";
import { foreignFormat } from "./foreign-format";
import { foreignKeyword } from "./foreign-keyword";
import { foreignOperator } from "./foreign-operator";
import { fractionForPercent } from "./fraction-for-percent";
import { gapNeverArrives } from "./gap-never-arrives";
import { groupedDigits } from "./grouped-digits";
import { hiddenCharacter } from "./hidden-character";
import { impossibleOption } from "./impossible-option";
import { isNot } from "./is-not";
import { leadingEquals } from "./leading-equals";
import { listAsOneValue } from "./list-as-one-value";
import { listComparedWithValue } from "./list-compared-with-value";
import { listsOutOfLine } from "./lists-out-of-line";
import { loopOverPositions } from "./loop-over-positions";
import { looseLookup } from "./loose-lookup";
import { lostValue } from "./lost-value";
import { lowerCaseFunction } from "./lower-case-function";
import { missingTimes } from "./missing-times";
import { misspeltSetting } from "./misspelt-setting";
import { misusedFunction } from "./misused-function";
import { mixedUnits } from "./mixed-units";
import { nameInCriterion } from "./name-in-criterion";
import { nameWithSpace } from "./name-with-space";
import { negatedOperand } from "./negated-operand";
import { nullInIf } from "./null-in-if";
import { numberInQuotes } from "./number-in-quotes";
import { oddCharacter } from "./odd-character";
import { operatorStartsLine } from "./operator-starts-line";
import { optionsOutside } from "./options-outside";
import { orWithBareValue } from "./or-with-bare-value";
import { percentAsFraction } from "./percent-as-fraction";
import { percentSign } from "./percent-sign";
import { questionMarkConditional } from "./question-mark-conditional";
import { referenceAsColumn } from "./reference-as-column";
import { reservedWord } from "./reserved-word";
import { semicolonArguments } from "./semicolon-arguments";
import { singleBraces } from "./single-braces";
import { slashComment } from "./slash-comment";
import { sortAsText } from "./sort-as-text";
import { spaceBeforeArguments } from "./space-before-arguments";
import { squareBracketCall } from "./square-bracket-call";
import { standInAmongPeers } from "./stand-in-among-peers";
import { statisticOverText } from "./statistic-over-text";
import { swappedArguments } from "./swapped-arguments";
import { twoTails } from "./two-tails";
import { undefinedName } from "./undefined-name";
import { unusedVariable } from "./unused-variable";
import { usedBeforeSet } from "./used-before-set";
import { dateInAnotherOrder, dateWithoutQuotes } from "./written-date";
import { wrongFunction } from "./wrong-function";

/** Where one explains a place, the later ones keep quiet about it. */
const TOKEN_CHECKS: TokenCheck[] = [
  hiddenCharacter,
  slashComment,
  nameWithSpace,
  twoTails,
  optionsOutside,
  bracesForList,
  semicolonArguments,
  lowerCaseFunction,
  dateWithoutQuotes,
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
  groupedDigits,
  missingTimes,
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
  argumentCount,
  misusedFunction,
  referenceAsColumn,
  listsOutOfLine,
  categoryAsNumber,
  listAsOneValue,
  countsNothing,
  gapNeverArrives,
  fractionForPercent,
  percentAsFraction,
  numberInQuotes,
  dateArithmetic,
  dateInAnotherOrder,
  foreignFormat,
  looseLookup,
  nullInIf,
  sortAsText,
  loopOverPositions,
  swappedArguments,
  nameInCriterion,
  wrongFunction,
  standInAmongPeers,
];

/** Advice on longer texts would cost more than the calculation. They get only what refuses, or hides code. */
const MOST_TOKENS_ADVISED = 5000;

const overlap = (a: Span, b: Span): boolean => a.from < b.to && b.from < a.to;

function habitsIn(scanned: Scanned): Habit[] {
  const habits: Habit[] = [];
  for (const check of TOKEN_CHECKS) {
    const explained = habits.flatMap(({ explains = [] }) => explains);
    habits.push(...check(scanned).filter((habit) => !explained.some((span) => overlap(span, habit))));
  }
  return habits;
}

export function checkFormula(scanned: Scanned, parsed?: Parsed): Diagnostic[] {
  if (scanned.tokens.length > MOST_TOKENS_ADVISED)
    return [...hiddenCharacter(scanned), ...(parsed ? undefinedName(parsed) : [])];
  const habits = habitsIn(scanned);

  // A habit makes a tree that nobody meant. What the tree shows at that place is a consequence, not a second fault.
  const others = (parsed ? TREE_CHECKS.flatMap((check) => check(parsed)) : []).filter((diagnostic) => {
    const cause = habits.find((habit) => [habit, ...(habit.explains ?? [])].some((span) => overlap(span, diagnostic)));
    if (cause && diagnostic.severity === "error" && cause.severity !== "error") {
      cause.severity = "error";
      if (!cause.explains) cause.message = `${diagnostic.message.split(". ")[0].replace(/\.$/, "")}. ${cause.message}`;
    }
    return !cause;
  });
  return [...habits.map(({ explains: _, ...diagnostic }) => diagnostic), ...others];
}
