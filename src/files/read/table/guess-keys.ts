// Finds the columns that say whose answer a row holds, and of when, where no header plainly does.
import { nameParts } from "../../company-names";
import { schemeOfCodes } from "../../identifiers";
import type { TableColumn, TableColumns } from "./columns";
import { LIKELY, mayNameYear, namesIdentifier, worldwideScheme } from "./header-words";
import { isWording, isYear, mostly } from "./sample";

/** What is known of a table from outside it. */
export interface Given {
  metric?: string;
  year?: number;
  /** The row whose title that year is, if nobody chose it. */
  yearRow?: number;
  company?: string;
  columns: Record<string, string>;
  isKnownCompany(name: string): boolean;
}

export function looksLikeCompany(name: string, { isKnownCompany }: Given): boolean {
  return name.length < 200 && (nameParts(name).form !== "" || isKnownCompany(name));
}

function isLink(text: string): boolean {
  return /^(?:https?:\/\/|www\.|Source-\d+)/i.test(text);
}

export function holdsWording({ cells }: TableColumn): boolean {
  return mostly(cells, (text) => isWording(text) && !isLink(text)) && !schemeOfCodes(cells);
}

export function guessCompany(columns: TableColumns, given: Given): void {
  const [first, second] = ["company1", "company2"].map((name) => columns.free.find(({ key }) => key === name));
  if (second && columns.can("value")) {
    columns.take("company", first);
    columns.take("object", second);
  }
  const texts = columns.free.filter(holdsWording);
  const worded = columns.free.filter(
    ({ key, cells }) =>
      LIKELY.company.test(key) && !mostly(cells, (text) => !isWording(text), 0.5) && !schemeOfCodes(cells),
  );
  worded.sort((a, b) => Number(!a.cells.length) - Number(!b.cells.length));
  columns.take("company", worded[0], worded.length > 1 ? "the company" : undefined);
  const byContent = texts.find(({ cells }) => mostly(cells, (text) => looksLikeCompany(text, given), 1 / 3));
  columns.take("company", byContent, "the company, since it holds companies' names");
}

/** Whether a company comes in several rows, and never twice with the same cell of `column`. */
function tellsRowsApart(column: TableColumn, columns: TableColumns): boolean {
  const [{ cells: companies } = column] = columns.with("company");
  const pairs = new Set(companies.map((company, row) => `${company}\n${column.cells[row]}`));
  return (
    companies.length === column.cells.length && pairs.size === companies.length && new Set(companies).size < pairs.size
  );
}

/** Unless it plainly has years. */
export function isGroupList(columns: TableColumns): boolean {
  return columns.can("group") && !columns.has("year") && !columns.can("value");
}

/** Whether some company has several rows of one year, as it would with a column of metrics. */
export function repeatsCompanies(columns: TableColumns): boolean {
  const [companies = [], years = []] = [columns.with("company")[0]?.cells, columns.with("year")[0]?.cells];
  return new Set(companies.map((company, row) => `${company}\n${years[row]}`)).size < companies.length;
}

export function yearCandidates(columns: TableColumn[]): TableColumn[] {
  return columns.filter(({ cells }) => mostly(cells, isYear, 0.95));
}

export function guessYear(columns: TableColumns, given: Given): void {
  const candidates = yearCandidates(columns.free);
  columns.take(
    "year",
    candidates.find(({ key }) => LIKELY.year.test(key)),
  );
  if (given.year || columns.free.some(({ written }) => written) || isGroupList(columns)) return;
  const likely = candidates.filter(({ header }) => mayNameYear(header));
  const apart = candidates.filter((column) => !/year/i.test(column.header) && tellsRowsApart(column, columns));
  const found = likely.length ? likely : apart;
  if (found.length === 1) columns.take("year", found[0], "the year");
}

export function schemeOf({ key, header, cells }: TableColumn): string | undefined {
  return worldwideScheme(key) ?? schemeOfCodes(cells) ?? (namesIdentifier(key) ? header : undefined);
}

/** For a table without a header, such as Wikirate's older import files: metric, company, year, value, source. */
export function guessByContent(columns: TableColumns): void {
  const find = (holds: (text: string) => boolean): TableColumn | undefined =>
    columns.free.find(({ cells }) => mostly(cells, holds, 0.95));
  columns.take("year", find(isYear));
  columns.take("source", find(isLink));
  const [year] = columns.with("year");
  if (!year) return;
  const names = (): TableColumn[] => columns.free.filter((column) => column.index < year.index && holdsWording(column));
  columns.take(
    "metric",
    names().find(
      ({ cells }) => cells.every((text) => /.\+./.test(text)) && names().length + columns.with("company").length > 1,
    ),
  );
  const [company, object, ...more] = names();
  if (!object || (columns.has("metric") && !more.length)) {
    columns.take("company", company);
    columns.take("object", object);
  }
  if (!columns.has("own"))
    columns.take(
      "value",
      columns.free.find(({ index }) => index > year.index),
    );
}
