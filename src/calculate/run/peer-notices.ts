// What is amiss with the lists that many rows read. Both can be told before any row has run.
import { counted, formatNumber, quoted } from "../../answers/wording";
import type { Program } from "../../formula/compile/program";
import { type Fix, lineAt } from "../../formula/syntax/diagnostic";
import { answersKey, describeReference } from "../../formula/syntax/references";
import { setOptionsAlike } from "../../formula/syntax/rewrite";
import { writtenValue } from "../../formula/syntax/written-options";
import { cellsIn } from "../../sandbox/shared-values";
import type { Rows } from "../gather/row-writer";

export interface Notice {
  line: number;
  message: string;
  /** The branch whose rows it is about. */
  branch?: number;
  fixes?: Fix[];
}

/** About a second in the sandbox. */
const SLOW_STEPS = 10_000_000;

const ADVICE = {
  loop: "Here every row goes through its whole list of companies, %STEPS. RANK, PERCENTRANK and COUNTIF look their answer up instead, and an expression that uses nothing but the list is worked out only once.",
  change:
    "This changes a list of companies, so every row needs a copy of its own, %STEPS. toSorted, filter and concat leave the list as it is.",
  doubt:
    "This might change a list of companies, so every row gets a copy of its own and works everything out again, %STEPS. Spreadsheet functions, filter and map are known to leave the list as it is.",
};

export function slowWalkNotice({ walk, text }: Program, { columns, runnable }: Rows): Notice | undefined {
  let steps = 0;
  for (const input of new Set(walk?.inputs)) {
    const { shared = [], codes } = columns[input];
    const sizes = shared.map((value) => cellsIn(value) - 1);
    for (let index = 0; index < runnable.length; index++) steps += sizes[codes[runnable[index]]];
  }
  if (!walk || !(steps >= SLOW_STEPS)) return undefined;
  const about = `which is slow: about ${formatNumber(Number(steps.toPrecision(2)))} steps in all`;
  return { line: lineAt(text, walk.from), message: ADVICE[walk.cause].replace("%STEPS", about) };
}

/** One Unknown peer makes the result Unknown for all who read that list, unless the reference says otherwise. */
export function unknownPeerNotices({ references, text }: Program, { columns, losses }: Rows): Notice[] {
  const places = [...references.keys()].filter(
    (index) =>
      columns[index].shared && losses[index].madeUnknown && !writtenValue(references[index].written, "unknown"),
  );
  const distinct = new Map(places.toReversed().map((index) => [answersKey(references[index]), index]));
  return [...distinct.values()].map((index) => {
    const reference = references[index];
    const rows = counted(losses[index].madeUnknown, "result is", "results are");
    return {
      line: lineAt(text, reference.from),
      message: `${rows} Unknown, since one Unknown among ${quoted(describeReference(reference))} is enough for that. only: known leaves those companies out.`,
      fixes: [{ label: "Leave out Unknown", patches: setOptionsAlike(references, [reference], { only: "known" }) }],
    };
  });
}

export function peerNotices(program: Program, rows: Rows): Notice[] {
  return [...unknownPeerNotices(program, rows), slowWalkNotice(program, rows) ?? []].flat();
}
