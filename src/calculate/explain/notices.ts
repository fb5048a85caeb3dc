// What the results as a whole give away, where no pattern in the text can.
import { NUMBER } from "../../answers/column";
import { counted, formatValue, quoted, shortened } from "../../answers/wording";
import type { Program } from "../../formula/compile/program";
import { lineAt } from "../../formula/syntax/diagnostic";
import type { Outcomes } from "../../sandbox/sandbox";
import { type Calculated, countOutcomes, rowsByCode } from "../run/calculate";
import { excerpt } from "../run/failures";
import { type Notice, peerNotices, unknownPeerNotices } from "../run/peer-notices";
import type { BranchCount } from "./branches";
import { scaleNotices } from "./rating-notices";

const FEWEST_ALIKE = 20;
const MOST_ABOUT_BRANCHES = 20;

function allTheSame(outcomes: Outcomes, byCode: Int32Array): string | undefined {
  const { known, unknown, empty, failed } = countOutcomes(outcomes, byCode);
  // Giving nothing for some rows is a way to tell them apart.
  if (empty) return undefined;
  if (!known)
    return unknown < FEWEST_ALIKE || failed
      ? undefined
      : `All ${counted(unknown, "result")} are Unknown, so they are all the same. The options unknown and not_researched decide that.`;
  const { codes, numbers } = outcomes;
  const first = codes.findIndex((_, row) => outcomes.kindAt(row) === "known");
  const isAlike =
    byCode[codes[first] + 1] === known &&
    codes.every((code, row) => code !== NUMBER || numbers[row] === numbers[first]);
  const outcome = outcomes.at(first);
  if (known < FEWEST_ALIKE || !isAlike || outcome.kind !== "known") return undefined;
  const shown = typeof outcome.value === "number" ? formatValue(outcome.value) : quoted(formatValue(outcome.value));
  return `All ${counted(known, unknown ? "known result" : "result")} are the same, ${shown}. Does a comparison never hold, or does a value cancel out?`;
}

function mixed({ dictionary }: Outcomes, byCode: Int32Array): string | undefined {
  const texts = dictionary.items.flatMap((outcome, code) =>
    outcome.kind === "known" && byCode[code + 1] ? { text: formatValue(outcome.value), rows: byCode[code + 1] } : [],
  );
  const [no, yes] = ["false", "true"].map((word) => texts.find(({ text }) => text === word));
  if (!byCode[0] && no && !yes && texts.length > 1)
    return `${counted(no.rows, "result")} among the texts ${no.rows === 1 ? "is" : "are"} "false". Does an IF lack its last argument?`;
  if (!byCode[0] || !texts.length) return undefined;
  const rows = texts.reduce((sum, text) => sum + text.rows, 0);
  const example = texts.reduce((commonest, text) => (text.rows > commonest.rows ? text : commonest)).text;
  const hint = example === "false" ? "Does an IF lack its last argument?" : 'For no known value, give "Unknown".';
  return `The results mix ${counted(byCode[0], "number")} with ${counted(rows, "text")}, such as ${quoted(shortened(example, 40))}, so they can't be ranked or added. ${hint}`;
}

function aboutBranches(program: Program, branches: BranchCount[]): Notice[] {
  // A choice that no row reaches lies inside a branch that has a notice already.
  const reached = new Set(branches.flatMap(({ choice, rows }) => (rows ? choice : [])));
  return branches.flatMap((branch, id) => {
    const { label, rows, choice, isGuard, from } = branch;
    if (choice < 0 ? !rows : rows || isGuard || !reached.has(choice)) return [];
    const line = lineAt(program.text, from);
    const written = excerpt(program, branch);
    if (label === "swallows") {
      const message = `In ${counted(rows, "row")}, ${written} is an error value or comes from a division by zero. The comparison or limit around it hides that, so those rows get a result and do not fail. Test for it first.`;
      return { line, message, branch: id };
    }
    if (label === "misses") {
      const message = `In ${counted(rows, "row")}, only capital letters keep the texts in ${written} apart. Unlike a spreadsheet, == minds them. To ignore them, compare LOWER(…) with a text in small letters.`;
      return { line, message, branch: id };
    }
    const which =
      label !== "else"
        ? `the branch for ${written}`
        : written === "else"
          ? "this else branch"
          : `the branch that gives ${written}`;
    return { line, message: `No row takes ${which}. Is the condition right?` };
  });
}

export function noticesOf(
  program: Program,
  { gathered, outcomes }: Calculated,
  branches: BranchCount[] = [],
): Notice[] {
  const byCode = rowsByCode(outcomes);
  const isExplained = unknownPeerNotices(program, gathered).length > 0;
  const overall = [isExplained ? undefined : allTheSame(outcomes, byCode), mixed(outcomes, byCode)].flatMap(
    (message) => (message ? { line: program.lastLine, message } : []),
  );
  const inBranches = aboutBranches(program, branches).sort(
    (a, b) => Number(a.branch === undefined) - Number(b.branch === undefined),
  );
  return [
    ...peerNotices(program, gathered),
    ...scaleNotices(program, gathered),
    ...inBranches.slice(0, MOST_ABOUT_BRANCHES),
    ...overall,
  ];
}
