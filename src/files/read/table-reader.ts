// Stages the rows of one table, from CSV or from a worksheet.
import { formatNumber, listed, quoted } from "../../answers/wording";
import { unguarded } from "../cell-guards";
import { DEFAULT_DESIGNER, FileError } from "../problems";
import { type Field, findLayout, headerKey, LAYOUT_NAMES, type Layout } from "./layouts";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";
import { wikirateMetric } from "./wikirate-metric";

export type Cell = string | number;

const MOST_ROWS_ABOVE_HEADER = 60;
const TOTALS = /^(?:(?:grand |sub)?totals?|sum|average):?$/i;
const WIKIRATE_CUTS = [500, 5000];

export class TableReader {
  private layout?: Layout;
  /** Rows since a header that could also be a title, such as "Company, energy". A surer header replaces it. */
  private held?: [cells: Cell[], row: number][];
  private readonly above: string[][] = [];
  private rows = 0;
  private warnedOfTotal = false;
  private readonly fullNames = new Map<string, string>();

  constructor(
    private readonly staging: Staging,
    private readonly origin: Origin,
  ) {}

  add(cells: Cell[], row: number): void {
    let empty = true;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (typeof cell === "string") cells[index] = cleaned(cell);
      empty &&= cells[index] === "";
    }
    if (empty) return;
    if (this.layout && !this.held) {
      this.stage(this.layout, cells, row);
      return;
    }
    const texts = cells.map(String);
    const found = findLayout(texts);
    const isSure = found && (found.kind !== "metrics-across" || found.at.year >= 0);
    if (found && (isSure || !this.layout)) this.begin(found, row, Boolean(isSure));
    else if (this.held) {
      if (this.held.push([cells, row]) > 5) this.release();
    } else if (this.above.push(texts) > MOST_ROWS_ABOVE_HEADER) throw this.noHeader();
  }

  get hasHeader(): boolean {
    return this.layout !== undefined;
  }

  finish(): void {
    if (!this.layout) throw this.noHeader();
    this.release();
    const { staging, origin, rows } = this;
    origin.rows = rows;
    if (origin.machineWritten && WIKIRATE_CUTS.includes(rows)) {
      staging.problems.warn(
        origin.name,
        undefined,
        `This download has exactly ${formatNumber(rows)} rows. Wikirate cuts downloads there without notice, so some may be missing.`,
      );
    }
    if (this.layout.kind === "companies")
      staging.problems.warn(
        origin.name,
        undefined,
        "This is a list of companies. Their names are taken; it holds no answers.",
      );
    else if (!rows) staging.problems.warn(origin.name, undefined, "The table has a header and no rows.");
  }

  private begin(layout: Layout, row: number, isSure: boolean): void {
    if (layout.doubled)
      throw new FileError(`Two columns are headed ${quoted(layout.doubled)}. Remove or rename one.`, row);
    const preamble = this.above.map((cells) => cells.filter(Boolean).join(", ").replace(/^#\s*/, ""));
    this.origin.licence = preamble.find(
      (line) => /licen[cs]e|creative commons|\bCC[ -]BY\b/i.test(line) && !/^https?:/.test(line),
    );
    this.origin.machineWritten = layout.at.link >= 0 && !this.origin.semicolons;
    this.origin.layout = (layout.at.link >= 0 ? "Wikirate download: " : "") + LAYOUT_NAMES[layout.kind];
    this.origin.listsResults = layout.at.link >= 0 || layout.at.overridden >= 0;
    this.layout = layout;
    this.held = isSure ? undefined : [];
  }

  private release(): void {
    const { held = [], layout } = this;
    this.held = undefined;
    for (const [cells, row] of held) if (layout) this.stage(layout, cells, row);
  }

  private stage(layout: Layout, cells: Cell[], row: number): void {
    const { staging, origin } = this;
    const { at, header, kind } = layout;
    const text = (field: Field): string => (at[field] < 0 ? "" : String(cells[at[field]] ?? ""));
    const company = text("company");
    if (this.isAside(layout, cells, company, row)) return;
    this.rows++;
    if (TOTALS.test(company) && !this.warnedOfTotal) {
      this.warnedOfTotal = true;
      staging.problems.warn(
        origin.name,
        row,
        `${quoted(company)} is read as a company. If this row adds up the others, remove it.`,
      );
    }
    if (kind === "companies") staging.company(company);
    else if (kind === "groups") staging.group(text("group"), [company], origin.name, row);
    else if (kind === "metrics") this.declare(text, row);
    else if (kind === "answers" || kind === "relationships") {
      const object = kind === "relationships" ? text("object") : undefined;
      const value = at.value < 0 ? "Yes" : (cells[at.value] ?? "");
      staging.add(origin, row, {
        metric: this.metricOf(layout, cells, row),
        company,
        year: this.yearOf(layout, cells, row),
        value,
        source: text("source"),
        reason: text("reason"),
        comment: text("comment"),
        object,
      });
    } else {
      for (const column of layout.across) {
        const metric = kind === "years-across" ? this.metricOf(layout, cells, row) : this.fullName(header[column]);
        const year = kind === "years-across" ? header[column] : this.yearOf(layout, cells, row);
        staging.add(origin, row, { metric, company, year, value: cells[column] ?? "", source: text("source") });
      }
    }
  }

  /** True for a row that holds no data: a repeated header, a remark, or one that is reported as out of shape. */
  private isAside({ at, header, kind }: Layout, cells: Cell[], company: string, row: number): boolean {
    const { problems } = this.staging;
    if (
      cells.length > header.length &&
      kind !== "companies" &&
      cells.slice(header.length).some((cell) => cell !== "")
    ) {
      problems.error(
        this.origin.name,
        row,
        `This row has ${cells.length} cells, and the header ${header.length}. Does a value hold the delimiter without being in quotes?`,
      );
      return true;
    }
    if (
      company === header[at.company] &&
      cells.every((cell, index) => headerKey(String(cell)) === headerKey(header[index] ?? ""))
    )
      return true;
    if (cells[1] !== undefined && cells[1] !== "") return false;
    const filled = cells.filter((cell) => cell !== "");
    if (
      filled.length > 1 ||
      kind === "metrics" ||
      (company && kind.endsWith("across") && cells.length === header.length)
    )
      return false;
    if (!String(filled[0]).startsWith("#"))
      problems.warn(this.origin.name, row, `This row holds only ${quoted(String(filled[0]))}, and is left out.`);
    return true;
  }

  private metricOf({ at }: Layout, cells: Cell[], row: number): string {
    const { name } = this.origin;
    const column = at.metric < 0 ? at.title : at.metric;
    const written =
      column < 0
        ? (this.staging.choices.metrics?.[name] ?? this.staging.choices.metrics?.["*"])
        : String(cells[column] ?? "");
    if (written === undefined)
      throw new FileError("The table has no Metric column. Say which metric its values belong to.", row, {
        kind: "metrics",
        key: name,
      });
    const designer = at.designer < 0 || written.includes("+") ? "" : String(cells[at.designer] ?? "");
    const metric = this.fullName(designer && written ? `${designer}+${written}` : written);
    const unit = at.unit < 0 ? "" : String(cells[at.unit] ?? "");
    if (unit && metric && this.staging.metric(metric, name).entry.unit !== unit)
      this.staging.declare({ name: metric, unit }, name, row);
    return metric;
  }

  private yearOf({ at }: Layout, cells: Cell[], row: number): Cell {
    if (at.year >= 0) return cells[at.year] ?? "";
    const { name } = this.origin;
    const year = this.staging.choices.years?.[name] ?? this.staging.choices.years?.["*"];
    if (year === undefined)
      throw new FileError("The table has no Year column. Say which year its values belong to.", row, {
        kind: "years",
        key: name,
      });
    return year;
  }

  /** A metric's name has a designer; a table of one's own often gives only the title. */
  private fullName(written: string): string {
    if (!written || written.includes("+")) return written;
    const name = this.fullNames.get(written) ?? `${this.staging.choices.designer ?? DEFAULT_DESIGNER}+${written}`;
    this.fullNames.set(written, name);
    return name;
  }

  private declare(text: (field: Field) => string, row: number): void {
    const name = text("title")
      ? [text("designer"), text("title"), text("scorer")].filter(Boolean).join("+")
      : this.fullName(text("metric"));
    const facts = {
      name,
      metricType: text("metricType"),
      valueType: text("valueType"),
      unit: text("unit"),
      question: text("question"),
      inverseTitle: text("inverse"),
    };
    const id = Number(/~(\d+)/.exec(text("link"))?.[1]) || undefined;
    const list = (field: Field): string[] => text(field).split(/(?<!&#?\w+);/);
    wikirateMetric(this.staging, this.origin.name, row, {
      ...facts,
      id,
      options: list("options"),
      formula: text("formula"),
      variables: text("variables"),
      rubric: text("rubric"),
      hybrid: text("hybrid"),
      years: list("year"),
      groups: list("group"),
    });
  }

  private noHeader(): FileError {
    const widest = [...this.above].sort((a, b) => b.length - a.length)[0];
    if (!widest) return new FileError("The file is empty.");
    const seen = listed(widest.filter(Boolean).slice(0, 6).map(quoted));
    return new FileError(
      `No header row was found. A table needs a Company column, with Metric, Year and Value, or with years or metrics across. The widest row has ${seen}.`,
    );
  }
}

/** Trimmed, and without the marks that keep a spreadsheet from running or reformatting a cell. */
function cleaned(cell: string): string {
  const text = cell.trim();
  const first = text.charCodeAt(0);
  if (first === 61) return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  return first === 0x200b || text.endsWith("\u200B") ? text.replaceAll("\u200B", "").trim() : unguarded(text);
}
