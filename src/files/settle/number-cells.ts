// Turns a number metric's staged cells into numbers, in place. Each file may have its own decimal mark.
import { NUMBER } from "../../answers/column";
import type { Metric } from "../../answers/metric";
import { isUnknownText } from "../../answers/values";
import { formatExactly, quoted } from "../../answers/wording";
import type { Problems } from "../problems";
import { type DecimalMark, type NumberReading, readAmount, readNumber } from "../read/numbers";
import { NUMBER_TEXT, type Origin, type StagedRows } from "../read/staged-rows";
import { SKIPPED, type StrayChoice, Strays } from "./stray-text";

/** The dictionary of a converted number metric is just Unknown. */
const UNKNOWN_CODE = 0;

interface Evidence {
  /** The first cell that only a decimal point explains, that only a comma explains, and that both explain. */
  point?: number;
  comma?: number;
  either?: number;
}

const SCALE_WORDS = /thousand|million|billion|\b(?:mio|mn|bn|tsd|000s?)\b|\p{Sc} ?[kmb]\b|\([kmb]\)/iu;

/** "3 bn" in a metric of millions, and "5 kg" in one of tonnes, are not to be read as they stand. */
function fits({ scale, symbol = "" }: NumberReading, { name, unit }: Pick<Metric, "name" | "unit">): boolean {
  if (scale && SCALE_WORDS.test(`${name} ${unit ?? ""}`)) return false;
  return !unit || !/\p{L}/u.test(symbol) || symbol === unit;
}

export class NumberCells {
  private readonly readings: (NumberReading | undefined)[];
  readonly evidence = new Map<Origin, Evidence>();

  constructor(
    private readonly staged: StagedRows,
    metric: Pick<Metric, "name" | "unit">,
  ) {
    this.readings = staged.texts.map((text) => {
      const reading = typeof text === "string" ? readAmount(text) : undefined;
      return reading && fits(reading, metric) ? reading : undefined;
    });
    this.eachPart((origin, from, to) => this.evidence.set(origin, this.weigh(from, to)));
  }

  /** The signs, such as % or €, that stood beside the numbers. */
  get symbols(): string[] {
    return [...new Set(this.readings.flatMap((reading) => reading?.symbol ?? []))];
  }

  /** `marksElsewhere` tells the marks that other metrics of a file prove. */
  convert(
    metric: string,
    problems: Problems,
    chosen: { mark?: DecimalMark; strayText?: StrayChoice },
    marksElsewhere: (origin: Origin) => Set<DecimalMark>,
  ): void {
    const { codes, numbers, texts } = this.staged;
    const strays = new Strays(this.staged, metric, problems, chosen.strayText);
    let isScaleTold = false;
    this.warnOfFractions(metric, problems);
    this.eachPart((origin, from, to) => {
      const mark = this.markFor(origin, metric, problems, chosen.mark, marksElsewhere(origin));
      for (let at = from; at < to; at++) {
        const code = codes[at];
        if (code === NUMBER || (code === NUMBER_TEXT && (mark !== "comma" || Number.isInteger(numbers[at])))) {
          codes[at] = NUMBER;
          continue;
        }
        const text = this.textAt(at);
        const reading = code < 0 ? readNumber(text) : this.readings[code];
        const number = mark ? reading?.[mark] : (reading?.point ?? reading?.comma);
        codes[at] = number === undefined ? SKIPPED : NUMBER;
        if (number !== undefined) numbers[at] = number;
        else if (isUnknownText(text)) codes[at] = UNKNOWN_CODE;
        else if (reading)
          this.report(
            problems,
            at,
            `${quoted(text)} is no number with a decimal ${mark}, which ${metric} is read with.`,
            "decimals",
            metric,
          );
        else {
          strays.add(at, text, `is no number, but ${metric} holds numbers`);
          if (chosen.strayText === "unknown") codes[at] = UNKNOWN_CODE;
        }
        if (number === undefined || !reading?.scale || isScaleTold) continue;
        isScaleTold = true;
        const { file, row } = this.staged.placeOf(at);
        problems.warn(
          file,
          row,
          `Amounts of ${metric} are written out in full: ${quoted(text)} is read as ${formatExactly(number)}.`,
        );
      }
    });
    strays.finish();
    texts.length = 0;
  }

  /** A cell that lost its percent format holds 0.4 for 40%. */
  private warnOfFractions(metric: string, problems: Problems): void {
    if (!this.symbols.includes("%")) return;
    const { codes, numbers, length } = this.staged;
    const at = codes
      .subarray(0, length)
      .findIndex((code, row) => code < 0 && numbers[row] !== 0 && Math.abs(numbers[row]) <= 1);
    if (at < 0) return;
    const { file, row } = this.staged.placeOf(at);
    problems.warn(
      file,
      row,
      `${numbers[at]} has no % sign, as other values of ${metric} have. It is read as ${numbers[at]}%, and not as a fraction.`,
    );
  }

  private markFor(
    origin: Origin,
    metric: string,
    problems: Problems,
    chosen: DecimalMark | undefined,
    elsewhere: Set<DecimalMark>,
  ): DecimalMark | undefined {
    const { point, comma, either } = this.evidence.get(origin) ?? {};
    if (point !== undefined && comma !== undefined) {
      if (chosen) return chosen;
      const other = `row ${this.staged.rows[point]} has ${quoted(this.textAt(point))}`;
      this.report(
        problems,
        comma,
        `${metric} mixes decimal marks: this row has ${quoted(this.textAt(comma))}, and ${other}. Make them alike, or say which mark counts where a value could have either.`,
        "decimals",
        metric,
      );
      return undefined;
    }
    if (point !== undefined || comma !== undefined) return point === undefined ? "comma" : "point";
    if (either === undefined) return "point";
    const text = this.textAt(either);
    if (origin.machineWritten && !text.includes(",")) return "point";
    if (chosen) return chosen;
    // "2.727" is an ordinary decimal, unless the file gives reason for doubt.
    if (!text.includes(",") && !elsewhere.has("comma") && (!origin.semicolons || elsewhere.has("point")))
      return "point";
    const { point: asPoint = 0, comma: asComma = 0 } = readAmount(text) ?? {};
    const readings = `${asPoint} (with a decimal point) or ${asComma} (with a decimal comma)`;
    this.report(
      problems,
      either,
      `${quoted(text)} could be ${readings}, and no other value of ${metric} settles it.`,
      "decimals",
      metric,
    );
    return undefined;
  }

  private weigh(from: number, to: number): Evidence {
    const { codes, numbers } = this.staged;
    const evidence: Evidence = {};
    for (let at = from; at < to; at++) {
      const code = codes[at];
      if (code === NUMBER || (code === NUMBER_TEXT && (evidence.point !== undefined || Number.isInteger(numbers[at]))))
        continue;
      const reading = code < 0 ? readNumber(this.textAt(at)) : this.readings[code];
      if (!reading || reading.point === reading.comma) continue;
      if (reading.comma === undefined) evidence.point ??= at;
      else if (reading.point === undefined) evidence.comma ??= at;
      // A comma is the more doubtful, so it is the one to remember.
      else if (
        evidence.either === undefined ||
        (this.textAt(at).includes(",") && !this.textAt(evidence.either).includes(","))
      )
        evidence.either = at;
    }
    return evidence;
  }

  private textAt(at: number): string {
    const { codes, numbers, texts } = this.staged;
    return String(codes[at] < 0 ? numbers[at] : texts[codes[at]]);
  }

  private report(problems: Problems, at: number, message: string, kind?: "decimals", key = ""): void {
    const { file, row } = this.staged.placeOf(at);
    problems.error(file, row, message, kind && { kind, key });
  }

  private eachPart(visit: (origin: Origin, from: number, to: number) => void): void {
    const { parts, length } = this.staged;
    parts.forEach(({ origin, from }, index) => void visit(origin, from, parts[index + 1]?.from ?? length));
  }
}
