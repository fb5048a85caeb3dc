// Spots a header among the rows of a table: the same one again, or one that starts another table.
import type { Cell } from "../sheet";
import type { TableColumn } from "./columns";
import { type Header, headerStrength, holdsAmounts } from "./find-header";
import { headerKey, keysOf, LIKELY } from "./header-words";
import type { Plan } from "./plan";
import { isYear, type SampleRow } from "./sample";

/** Where a company should be, these give a header away. */
const HEADER_WORDS = new Set([...(["company", "metric", "year", "value"] as const).flatMap(keysOf), "company name"]);

function startsLikeYear(cell: Cell | undefined): boolean {
  return typeof cell === "number" ? cell >= 1900 && cell < 2100 : cell?.length === 4 && cell >= "1900" && cell < "2100";
}

export class FurtherHeaders {
  /** The column that says what a row is about. */
  private readonly label?: TableColumn;
  private readonly labelText: string;
  private readonly year: number;
  private readonly metric: number;
  /** The columns that are headed by a year alone. */
  private readonly dated: number[];
  private lastRow: number;
  private lastLabel: Cell = "";
  private followsGap = false;

  constructor(private readonly plan: Plan) {
    const { columns, header } = plan;
    [this.label] = [...columns.with("company"), ...columns.with("metric"), ...columns.all];
    this.labelText = this.label?.header.toLowerCase() ?? "";
    this.year = columns.with("year")[0]?.index ?? -1;
    this.metric = columns.with("metric")[0]?.index ?? -1;
    this.dated = columns.all.flatMap(({ year, index }) => (year?.rest === "" ? index : []));
    this.lastRow = header.lastRow;
  }

  /** A quick test, to be given every row that has several cells. */
  mayBe(line: Cell[], row: number): boolean {
    const label = line[this.label?.index ?? 0] ?? "";
    const isNew = label !== this.lastLabel;
    this.followsGap = row !== this.lastRow + 1;
    this.lastRow = row;
    this.lastLabel = label;
    if (this.followsGap || label === "" || (this.dated.length > 0 && startsLikeYear(line[this.dated[0]]))) return true;
    if (!isNew) return false;
    const word = String(label).toLowerCase();
    return (
      word === this.labelText ||
      HEADER_WORDS.has(word) ||
      (this.year >= 0 && line[this.year] === "Year") ||
      startsLikeYear(label)
    );
  }

  isRepeat({ texts }: SampleRow): boolean {
    const header = this.plan.header.texts;
    return (
      texts.size === header.size &&
      [...texts].every(([at, text]) => headerKey(text) === headerKey(header.get(at) ?? ""))
    );
  }

  /** With `roles` for the columns that keep theirs, since there is no sample to guess them from. */
  another(candidate: SampleRow): { header: Header; roles: Record<string, string> } | undefined {
    const texts = this.headerTexts(candidate);
    if (!texts) return undefined;
    const keys = (["company", "year", "metric"] as const).flatMap((role) => this.plan.columns.with(role));
    const roles = Object.fromEntries(
      keys.flatMap((column) => (column.role ? [[this.plan.columns.handleOf(column), column.role]] : [])),
    );
    return { header: { firstRow: candidate.row, lastRow: candidate.row, texts }, roles };
  }

  private headerTexts(candidate: SampleRow): Map<number, string> | undefined {
    const { texts } = candidate;
    const { header, kind } = this.plan;
    const label = texts.get(this.label?.index ?? 0) ?? "";
    if (!header.lastRow || kind === "metrics" || holdsAmounts(candidate) || (label && texts.size < 2)) return undefined;
    const hasYear = isYear(texts.get(this.year) ?? "");
    if (label && label.toLowerCase() === this.labelText)
      return hasYear && texts.get(this.metric)?.includes("+") ? undefined : texts;
    if (hasYear) return undefined;
    if (headerStrength(texts.values()) === "sure") return texts;
    const isMarked = this.followsGap || keysOf("year").includes(headerKey(texts.get(this.year) ?? ""));
    if (isMarked && this.label?.role === "company" && LIKELY.company.test(headerKey(label)))
      return new Map([...texts, [this.label.index, this.label.header]]);

    // Years may come without the rest of the header, or after the title of a section.
    const years = this.dated.flatMap((column) => texts.get(column) ?? []);
    const areYears = years.length > 0 && years.every(isYear) && new Set(years).size === years.length;
    const isBare = !label && years.length === texts.size;
    const isSection =
      years.length > 1 && (this.followsGap || this.label?.role !== "company") && this.isLikeHeader(years);
    if (!areYears || !(isBare || isSection)) return undefined;
    const dated = new Set(this.dated);
    return new Map([
      ...[...header.texts].filter(([at]) => !dated.has(at)),
      ...[...texts].filter(([at]) => dated.has(at)),
    ]);
  }

  /** A header's years follow each other. After no gap, they must be the same ones: a row of "target years" is data. */
  private isLikeHeader(years: string[]): boolean {
    const own = this.dated.map((column) => this.plan.header.texts.get(column));
    const steps = new Set(years.slice(1).map((year, at) => Number(year) - Number(years[at])));
    const isRun = steps.size === 1 && (steps.has(1) || steps.has(-1));
    return years.every((year, at) => year === own[at]) || (this.followsGap && isRun);
  }
}
