// Stages the rows under one header, as its plan says.
import type { Identifier } from "../../../answers/company-details";
import { quoted } from "../../../answers/wording";
import { chosenForTable, fullMetricName, hasDesigner } from "../../choices";
import { nameParts } from "../../company-names";
import { identifiersIn } from "../../identifiers";
import { readYear } from "../numbers";
import type { Cell } from "../sheet";
import type { Origin } from "../staged-rows";
import type { Staging } from "../staging";
import { holdsValues, type TableColumn } from "./columns";
import type { Given } from "./guess-keys";
import { FIELD_NAMES, type Field } from "./header-words";
import type { LeftOut } from "./left-out";
import { stageMetricRow } from "./metric-list";
import type { Plan } from "./plan";
import { RowUnits } from "./row-units";
import { saysNothing } from "./sample";
import { onlyYear, type WrittenYear } from "./written-years";

const TOTALS =
  /^(?:grand |sub-?)?totals?\b|\s(?:total|average|mean|median):?$|^(?:sum|summe|gesamt|average|mean|median|all companies|max(?:imum|\.)? (?:score|points)|weight(?:ing)?s?):?$/i;
const MOST_TOLD = 20;
/** Stands for the value of a relationship in a table that has none. */
const RELATED: TableColumn = { index: -1, header: "", key: "", cells: [], role: "value" };

export class RowStager {
  /** Each field's column, or -1. */
  readonly at: Record<Field, number>;
  private readonly byIndex: (TableColumn | undefined)[] = [];
  private readonly units?: RowUnits;
  private readonly identifying: TableColumn[];
  private readonly hasValues: boolean;
  private readonly fullNames = new Map<string, string>();
  private readonly years = new Map<Cell, WrittenYear | undefined>();
  private readonly told = new Set<string>();
  /** The company, metric and year of the rows above, if empty cells are to repeat them. */
  private readonly above?: Map<number, Cell>;
  /** The row at hand, by column. */
  private line: Cell[] = [];
  private row = 0;
  private lastCompany = "";
  private faultyRow = 0;

  constructor(
    private readonly staging: Staging,
    private readonly origin: Origin,
    readonly plan: Plan,
    private readonly given: Given,
    private readonly leftOut: LeftOut,
  ) {
    const { columns } = plan;
    const indexes = FIELD_NAMES.map((field) => [field, columns.with(field)[0]?.index ?? -1]);
    this.at = Object.fromEntries(indexes) as Record<Field, number>;
    // A comment or a reason is kept only with an override, so it is named among what is left out.
    for (const column of columns.all)
      if (!["skip", "comment", "reason"].includes(column.role ?? "")) this.byIndex[column.index] = column;
    if (columns.has("unit") || staging.choices.units)
      this.units = new RowUnits(staging, origin.name, columns.with("unit"));
    // The first tells namesakes apart, so one that was chosen comes before the guessed ones.
    this.identifying = columns.all
      .filter(({ scheme }) => scheme)
      .sort((a, b) => Number(!a.chosenAs) - Number(!b.chosenAs));
    this.hasValues = columns.all.some(holdsValues);
    if (chosenForTable(staging.choices.blanks, origin.name)) this.above = new Map();
  }

  /** `line` has the same cells by column. */
  stage(cells: Cell[], row: number, columns: number[] | undefined, line: Cell[]): void {
    this.line = line;
    this.row = row;
    const { staging, origin, at, plan } = this;
    if (this.above) this.repeatAbove(this.above);
    const company = at.company < 0 ? (this.given.company ?? "") : this.text(at.company);
    if (company !== this.lastCompany && this.skipsTotal(company)) {
      this.leftOut.row("total", row);
      return;
    }
    this.lastCompany = company;
    const identifiers = this.identifying.length ? this.identifiers() : undefined;
    let values = 0;
    for (let place = 0; place < cells.length; place++) {
      if (cells[place] === "") continue;
      const index = columns ? columns[place] : place;
      const column = this.byIndex[index];
      if (!column) this.leftOut.cell(index);
      else if (holdsValues(column)) {
        values++;
        this.stageValue(column, cells[place], company, identifiers);
      }
    }
    if (plan.kind === "metrics") stageMetricRow(staging, origin.name, row, (field) => this.text(at[field]));
    else if (at.group >= 0) staging.group(this.text(at.group), [company], origin.name, row);
    else if (this.hasValues && !values) this.leftOut.row("valueless", row);
    if (this.hasValues || plan.kind === "metrics") return;
    if (plan.kind === "relationships") this.stageValue(RELATED, "Yes", company, identifiers);
    else if (company) staging.companies.identify(staging.company(company), identifiers ?? []);
    else if (at.group < 0) this.fault("The company is missing.");
  }

  fault(message: string, mayRepeat = false): void {
    const { staging, origin, row } = this;
    if (this.faultyRow === row) return;
    this.faultyRow = row;
    if (chosenForTable(staging.choices.faultyRows, origin.name))
      this.leftOut.row("faulty", row, message.split(". ")[0].replace(/\.$/, ""));
    else
      staging.problems.error(origin.name, row, message, {
        kind: mayRepeat ? "blanks" : "faultyRows",
        key: origin.name,
      });
  }

  faultAt(row: number, message: string): void {
    this.row = row;
    this.fault(message);
  }

  private stageValue(column: TableColumn, value: Cell, rowCompany: string, identifiers?: Identifier[]): void {
    const { staging, origin, at, row } = this;
    const company = column.role === "company-values" ? (column.title ?? "") : rowCompany;
    const year = column.year ? this.yearOf(column.year, column.header) : this.rowYear();
    if (year === undefined) return;
    const metric = this.metricOf(column, value);
    const fault = staging.add(origin, row, {
      metric,
      company,
      year,
      value,
      source: this.text(column.own?.source ?? at.source),
      reason: this.text(at.reason),
      comment: this.text(at.comment),
      object: at.object < 0 || column.role === "own" ? undefined : this.text(at.object),
      identifiers,
    });
    if (fault) this.fault(fault, !this.above && (!metric || !company || year === ""));
  }

  /** "Total" is also the name of a company, so such a row is read unless that is chosen. */
  private skipsTotal(company: string): boolean {
    if (!TOTALS.test(company) || nameParts(company).form) return false;
    const { staging, origin, row } = this;
    if (chosenForTable(staging.choices.totals, origin.name)) return true;
    const message = `${quoted(company)} is read as a company. If it sums up the others, leave it out.`;
    if (this.told.size < MOST_TOLD && this.isFirst(`total ${company}`))
      staging.problems.warn(origin.name, row, message, { kind: "totals", key: origin.name });
    return false;
  }

  private text(column: number): string {
    return column < 0 ? "" : String(this.line[column] ?? "");
  }

  private isFirst(matter: string): boolean {
    const isFirst = !this.told.has(matter);
    this.told.add(matter);
    return isFirst;
  }

  private repeatAbove(above: Map<number, Cell>): void {
    const { company, metric, title, designer, year } = this.at;
    const isSameCompany = !this.text(company);
    const identifiers = this.identifying.filter(({ role }) => role === "identifier").map(({ index }) => index);
    for (const column of [company, metric, title, designer, year, ...identifiers]) {
      if (column < 0) continue;
      if (!this.text(column) && (isSameCompany || !identifiers.includes(column)))
        this.line[column] = above.get(column) ?? "";
      above.set(column, this.line[column]);
    }
  }

  private identifiers(): Identifier[] {
    return this.identifying.flatMap(({ index, role, scheme = "" }) => {
      const text = this.text(index);
      if (!text) return [];
      const found = saysNothing(text) ? [] : identifiersIn(scheme, text);
      if (!found.length && role === "identifier") this.leftOut.row("code", this.row, text);
      return found;
    });
  }

  /** As written, if it is no year. Undefined while a question about it is open. */
  private rowYear(): Cell | undefined {
    if (this.at.year < 0) return this.given.year;
    const cell = this.line[this.at.year] ?? "";
    const plain = readYear(cell);
    if (plain) return plain;
    const written = this.years.get(cell) ?? onlyYear(String(cell));
    if (!written) return cell;
    if (this.years.size < 10_000) this.years.set(cell, written);
    return this.yearOf(written, String(cell));
  }

  private yearOf({ year, form }: WrittenYear, text: string): number | undefined {
    if (form === "plain") return year;
    const { problems, choices } = this.staging;
    const { name } = this.origin;
    const row = this.at.year < 0 ? this.plan.header.lastRow : this.row;
    if (form === "date") {
      if (this.isFirst(form))
        problems.warn(name, row, `Dates count for their year: ${quoted(text)} is read as ${year}.`);
      return year;
    }
    const chosen = chosenForTable(choices.splitYears, name);
    if (!chosen && this.isFirst(form))
      problems.error(name, row, `${quoted(text)} could count for ${year} or for ${year + 1}.`, {
        kind: "splitYears",
        key: name,
      });
    return chosen && (chosen === "end" ? year + 1 : year);
  }

  private metricOf({ role, title, own }: TableColumn, value: Cell): string {
    const { at } = this;
    let written = title ?? "";
    if (role !== "own") {
      const column = at.metric < 0 ? at.title : at.metric;
      written = column < 0 ? (this.given.metric ?? "") : this.text(column);
      if (written && at.designer >= 0 && this.text(at.designer) && !written.includes("+"))
        written = `${this.text(at.designer)}+${written}`;
      if (written && title && role === "value") written += ` ${title}`;
    }
    const metric = this.fullName(written);
    if (!metric || !this.units) return metric;
    if (own?.unit !== undefined) return this.units.metricFor(metric, value, [this.text(own.unit)], this.row);
    // Beside a Value column, a unit is that one's.
    return this.units.metricFor(
      metric,
      value,
      role === "own" && at.value >= 0 ? [] : this.units.partsIn(this.line),
      this.row,
    );
  }

  private fullName(written: string): string {
    if (hasDesigner(written)) return written;
    const name = this.fullNames.get(written) ?? fullMetricName(written, this.staging.choices);
    this.fullNames.set(written, name);
    return name;
  }
}
