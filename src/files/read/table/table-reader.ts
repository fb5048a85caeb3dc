// Goes through the rows of one table, and tells its data from its titles, remarks and further headers.
import { formatNumber, listed, quoted } from "../../../answers/wording";
import { columnLetters } from "../../column-letters";
import { FileError } from "../../problems";
import type { Cell, MergedRange } from "../sheet";
import type { Origin } from "../staged-rows";
import type { Staging } from "../staging";
import { describeColumn, holdsValues } from "./columns";
import type { Header } from "./find-header";
import { FurtherHeaders } from "./further-headers";
import type { Given } from "./guess-keys";
import { LeftOut } from "./left-out";
import { LAYOUT_NAMES, type Plan, planTable } from "./plan";
import { lacksYear, questionsOf } from "./questions";
import { RowStager } from "./row-stager";
import { cleaned, isNumber, mostly, type Sample, type SampleRow, sampleRow, sectionYear } from "./sample";

const WIKIRATE_CUTS = [500, 5000];
const MOST_HEADERS_TOLD = 10;

export class TableReader {
  private stager: RowStager;
  private further: FurtherHeaders;
  private readonly leftOut: LeftOut;
  private readonly firstHeader: Header;
  /** How many cells the header has. Only in delimited text, where a row with more has been cut up wrongly. */
  private width = Number.POSITIVE_INFINITY;
  private rows = 0;
  private headers = 0;
  /** The last row below the header that had only one cell. */
  private title?: { row: number; text: string };

  constructor(
    private readonly staging: Staging,
    private readonly origin: Origin,
    plan: Plan,
    private readonly given: Given,
    sample: Sample,
  ) {
    this.firstHeader = plan.header;
    this.leftOut = new LeftOut(staging, origin);
    this.stager = new RowStager(staging, origin, plan, given, this.leftOut);
    this.further = new FurtherHeaders(plan);
    const preamble = sample.rows
      .filter(({ row }) => row < plan.header.firstRow)
      .map(({ texts }) => [...texts.values()].join(", ").replace(/^#\s*/, ""));
    origin.licence = preamble.find(
      (line) => /licen[cs]e|creative commons|\bCC[ -]BY\b/i.test(line) && !/^https?:/.test(line),
    );
    origin.machineWritten = plan.isDownload && !origin.semicolons;
    origin.layout = (plan.isDownload ? "Wikirate download: " : "") + LAYOUT_NAMES[plan.kind];
    origin.listsResults = plan.listsResults;
    this.warnOfGuesses(plan);
    this.warnOfMerged(plan, sample.merged);
  }

  add(cells: Cell[], row: number, columns?: number[]): void {
    let filled = 0;
    let first: Cell = "";
    for (let at = cells.length - 1; at >= 0; at--) {
      const cell = cleaned(cells[at]);
      cells[at] = cell;
      if (cell === "") continue;
      first = cell;
      filled++;
    }
    if (!filled) return;
    const isComment = typeof first === "string" && first.charCodeAt(0) === 35;
    if (filled === 1 && this.tookYear(sampleRow(cells, row, columns))) return;
    if (row <= this.firstHeader.lastRow) {
      if (row < this.firstHeader.firstRow) this.leftOut.row(isComment ? "comment" : "title", row, String(first));
      else if (!columns) this.width = Math.max(row > this.firstHeader.firstRow ? this.width : 0, cells.length);
      return;
    }
    if (filled === 1 && !isComment) this.title = { row, text: String(first) };
    const line = columns ? byColumn(cells, columns) : cells;
    if (filled === 1 && this.isRemark(line, !columns))
      this.leftOut.row(isComment ? "comment" : "remark", row, String(first));
    else if (typeof first === "string" && first.charCodeAt(0) === 45 && cells.every(isRule))
      this.leftOut.row("rule", row);
    else if (this.further.mayBe(line, row) && this.tookHeader(sampleRow(cells, row, columns))) {
      if (!columns) this.width = cells.length;
    } else if (
      cells.length > this.width &&
      this.stager.plan.kind !== "companies" &&
      cells.slice(this.width).some((cell) => cell !== "")
    ) {
      const cause = `This row has ${cells.length} cells, and the header ${this.width}.`;
      this.stager.faultAt(row, `${cause} Does a value hold the delimiter without being in quotes?`);
    } else {
      this.rows++;
      this.stager.stage(cells, row, columns, line);
    }
  }

  finish(): void {
    const { origin, rows, stager } = this;
    this.leftOut.tellRows();
    this.leftOut.tellColumns(stager.plan);
    origin.rows = rows;
    if (origin.machineWritten && WIKIRATE_CUTS.includes(rows))
      this.warn(
        `This download has exactly ${formatNumber(rows)} rows. Wikirate cuts downloads there without notice, so some may be missing.`,
      );
    if (stager.plan.kind === "companies")
      this.warn("This is a list of companies. Their names are taken; it holds no answers.");
    else if (!rows) this.warn("The table has a header and no rows.");
  }

  private warn(message: string, row?: number): void {
    this.staging.problems.warn(this.origin.name, row, message);
  }

  private warnOfGuesses({ columns, header }: Plan): void {
    const { name } = this.origin;
    for (const { message, column } of columns.doubts)
      this.staging.problems.warn(name, header.lastRow, message, {
        kind: "columns",
        key: name,
        value: `${columns.handleOf(column)}=ROLE`,
      });
    const guessed = columns.all.filter(({ role, chosenAs }) => !header.lastRow && role !== "skip" && !chosenAs);
    const roles = listed(guessed.map((column) => `${describeColumn(column)} for the ${column.role}`));
    if (guessed.length)
      this.staging.problems.warn(name, undefined, `The table has no header, so its cells decide: ${roles}.`, {
        kind: "columns",
        key: name,
      });
  }

  /** An amount in a merged cell may be each one's, or the sum of all. */
  private warnOfMerged({ columns, header }: Plan, merged: MergedRange[]): void {
    const values = new Map(columns.all.filter(holdsValues).map((column) => [column.index, column]));
    const doubtful = merged.filter(({ firstRow, firstColumn, lastColumn }) => {
      const column = values.get(firstColumn);
      return column && firstRow > header.lastRow && (lastColumn > firstColumn || mostly(column.cells, isNumber));
    });
    if (!doubtful.length) return;
    const [{ firstRow, lastRow, firstColumn, lastColumn }] = doubtful;
    const range = `${columnLetters(firstColumn)}${firstRow}:${columnLetters(lastColumn)}${lastRow}`;
    const others = doubtful.length > 1 ? `, as are ${formatNumber(doubtful.length - 1)} more` : "";
    this.warn(
      `${range} is a merged cell${others}. Such a value counts for each of its rows, and for its first column only.`,
      firstRow,
    );
  }

  /** For a row with one filled cell. */
  private isRemark(line: Cell[], isDelimited: boolean): boolean {
    const { plan, at } = this.stager;
    const isFilled = (column: number): boolean => (line[column] ?? "") !== "";
    if (
      plan.kind === "metrics" ||
      plan.columns.all.some((column) => holdsValues(column) && column.index > 0 && isFilled(column.index))
    )
      return false;
    if (!isFilled(at.company) || String(line[at.company]).startsWith("#")) return true;
    const isFullWidth = !isDelimited || line.length >= this.width;
    return plan.kind !== "companies" && !(plan.kind.endsWith("across") && isFullWidth);
  }

  /** True for the title of a year's section, in a table that has no other years. */
  private tookYear(title: SampleRow): boolean {
    const { plan } = this.stager;
    const { row, texts } = title;
    const isBelow = row > this.firstHeader.lastRow && texts.has(plan.columns.all[0]?.index);
    const year = isBelow || row === this.given.yearRow ? sectionYear(title) : undefined;
    if (!year || !lacksYear(plan)) return false;
    this.given.year = year;
    if (++this.headers <= MOST_HEADERS_TOLD)
      this.warn(`This row holds only a year, so the rows below are read as of ${year}.`, row);
    return true;
  }

  /** True for a header: the same again, or another that the rows below are read by. */
  private tookHeader(candidate: SampleRow): boolean {
    if (this.further.isRepeat(candidate)) {
      const { title } = this;
      if (title && title.row >= candidate.row - 2 && ++this.headers <= MOST_HEADERS_TOLD)
        this.warn(
          `The header comes again under ${quoted(title.text)}, and the rows below go to the same metrics. If they are of another, import them apart.`,
          candidate.row,
        );
      return true;
    }
    const found = this.further.another(candidate);
    if (!found) return false;
    const { row } = candidate;
    const given = { ...this.given, columns: { ...found.roles, ...this.given.columns } };
    const next = planTable(found.header, [], given);
    const [question] = questionsOf(next, given, this.origin.name);
    if (question) throw new FileError(`Another header starts here. ${question.message}`, row, question.choice);
    for (const handle of next.chosen) this.staging.usedColumns.add(handle);
    this.leftOut.tellColumns(this.stager.plan);
    this.stager = new RowStager(this.staging, this.origin, next, this.given, this.leftOut);
    this.further = new FurtherHeaders(next);
    if (++this.headers <= MOST_HEADERS_TOLD)
      this.warn("Another header starts here, and the rows below are read by it.", row);
    return true;
  }
}

function isRule(cell: Cell): boolean {
  return /^-*$/.test(String(cell));
}

/** With holes, so that a far cell costs no more than a near one. */
function byColumn(cells: Cell[], columns: number[]): Cell[] {
  const line: Cell[] = [];
  for (let at = 0; at < cells.length; at++) line[columns[at]] = cells[at];
  return line;
}
