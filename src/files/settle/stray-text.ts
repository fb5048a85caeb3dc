// Text that stands where a value should: "n/a" among numbers, or a spreadsheet's error in any metric.
import { UNKNOWN } from "../../answers/values";
import { counted, quoted } from "../../answers/wording";
import type { Problems } from "../problems";
import { isErrorText } from "../read/numbers";
import type { StagedRows } from "../read/staged-rows";

/** The code of a cell that is left out. */
export const SKIPPED = -3;

export type StrayChoice = "unknown" | "skip" | undefined;

/** Asks about a metric's stray cells, or says what the choice did with them. */
export class Strays {
  private count = 0;
  private first?: { at: number; text: string };

  constructor(
    private readonly staged: StagedRows,
    private readonly metric: string,
    private readonly problems: Problems,
    private readonly choice: StrayChoice,
  ) {}

  add(at: number, text: string, fault: string): void {
    const { problems, metric } = this;
    this.count++;
    this.first ??= { at, text };
    if (this.choice) return;
    problems.repeated(`stray ${metric}`, () => {
      const { file, row } = this.staged.placeOf(at);
      const cause =
        text === "#UNCALCULATED"
          ? `This cell of ${metric} has a formula that was never calculated`
          : `${quoted(text)} ${fault}`;
      problems.error(file, row, `${cause}. It could mean Unknown, or not researched.`, {
        kind: "strayText",
        key: metric,
      });
    });
  }

  finish(): void {
    if (!this.first || !this.choice) return;
    const { file, row } = this.staged.placeOf(this.first.at);
    const fate = this.choice === "skip" ? "Left out" : "Read as Unknown";
    this.problems.warn(
      file,
      row,
      `${fate}, as chosen: ${counted(this.count, "cell")} of ${this.metric} with text such as ${quoted(this.first.text)}.`,
    );
  }
}

/** For a metric that holds text. */
export function settleErrorCells(staged: StagedRows, metric: string, problems: Problems, choice: StrayChoice): void {
  const { codes, texts, length } = staged;
  const errors = new Set([...texts.keys()].filter((code) => isErrorText(String(texts[code]))));
  if (!errors.size) return;
  const strays = new Strays(staged, metric, problems, choice);
  const unknown = texts.push(UNKNOWN) - 1;
  for (let at = 0; at < length; at++) {
    if (!errors.has(codes[at]) || staged.originOf(at)?.machineWritten) continue;
    strays.add(at, String(texts[codes[at]]), `is a spreadsheet's error, and no value of ${metric}`);
    codes[at] = choice === "unknown" ? unknown : SKIPPED;
  }
  strays.finish();
}
