// Decides what each column of a table holds: as chosen, else by its header, else by its cells.
import { columnLetters } from "../../column-letters";
import { WIKIRATE_ID } from "../../identifiers";
import { holdsValues, type TableColumn, TableColumns } from "./columns";
import type { Header } from "./find-header";
import { type Given, guessByContent, guessCompany, guessYear, holdsWording, isGroupList, schemeOf } from "./guess-keys";
import {
  datedColumns,
  guessValue,
  hasOnlyYear,
  isTurned,
  takeCompaniesAcross,
  takeDated,
  takeMetric,
  takeMetricsAcross,
} from "./guess-values";
import { FIELD_NAMES, worldwideScheme } from "./header-words";
import { attachNeighbours, leaveOutSideTable } from "./neighbours";
import type { SampleRow } from "./sample";

export const LAYOUT_NAMES = {
  answers: "answers, one a row",
  relationships: "relationships, one a row",
  "years-across": "answers, with years across the columns",
  "metrics-across": "answers, with metrics across the columns",
  "companies-across": "answers, with companies across the columns",
  metrics: "a list of metrics",
  companies: "a list of companies",
  groups: "company groups",
};
export type LayoutKind = keyof typeof LAYOUT_NAMES;

export interface Plan {
  header: Header;
  kind: LayoutKind;
  columns: TableColumns;
  /** A header or a choice names its company column, so it is no sheet of notes or codes. */
  isPlain: boolean;
  /** It has the links that Wikirate's downloads have. */
  isDownload: boolean;
  /** It has calculated answers among its rows. */
  listsResults: boolean;
  /** The chosen headers and letters that it has. */
  chosen: string[];
}

const OF_ANSWERS = ["company", "object", "value", "source", "reason", "comment", "overridden"];
const OF_COMPANIES = ["company", "identifier", "group"];

function isMetricList(columns: TableColumns): boolean {
  if (columns.all.some(holdsValues)) return false;
  if (columns.can("designer") && columns.can("title") && !columns.can("value")) return true;
  return !columns.can("company") && columns.can("metric") && columns.can("valueType");
}

function takeCompany(columns: TableColumns, given: Given): void {
  const chosen = columns.with("company");
  if (chosen.length > 1 && new Set(chosen.map(({ key }) => key)).size > 1)
    for (const column of chosen) column.role = "company-values";
  if (columns.has("company-values")) return;
  const corner = columns.has("company") ? undefined : columns.named("company");
  const isWide = !columns.can("year") && !columns.can("value") && !columns.can("metric");
  if (corner && isWide && isTurned(columns, corner, given)) return;
  columns.take("company", corner);
  if (!columns.has("company") && !given.company) guessCompany(columns, given);
}

function takeValues(columns: TableColumns, given: Given): void {
  if (!columns.has("company") && !given.company) takeCompaniesAcross(columns, given);
  if (columns.has("company-values")) return;
  const dated = datedColumns(columns, given);
  const object = columns.named("object");
  const isRelated =
    columns.has("object") ||
    (object && (columns.can("metric") || (object.key !== "object" && columns.free.length === 1)));
  const hasValue =
    columns.with("value").some(({ written }) => !written) || (!columns.has("value") && columns.can("value"));
  if (dated.length && !(hasValue && given.year)) {
    if (isRelated) columns.takeNamed("object");
    takeDated(columns, dated, given);
  } else if (columns.can("value") || isRelated) {
    if (isRelated || object?.key !== "object") columns.takeNamed("object");
    columns.takeNamed("value", "reason", "comment");
    takeMetric(columns, given);
  } else if (
    columns.with("company")[0]?.key === "name" &&
    columns.can("link") &&
    columns.all.some(({ key }) => key === "id")
  ) {
    for (const column of columns.free)
      if (column.key === "id") Object.assign(column, { role: "identifier", scheme: WIKIRATE_ID });
  } else if (isGroupList(columns)) columns.takeNamed("group");
  else takeMetricsAcross(columns);
}

function guessRoles(columns: TableColumns, given: Given): void {
  const isPlain = columns.can("company");
  // Over the companies, "Year" can label a header's row of years.
  const year = columns.named("year");
  const isLabel = year && holdsWording(year) && columns.free.some(({ written }) => written);
  takeCompany(columns, given);
  leaveOutSideTable(columns);
  if (!isLabel) columns.takeNamed("year");
  columns.takeNamed("source");
  for (const column of columns.free) if (worldwideScheme(column.key)) column.role = "identifier";
  if (!columns.has("year") && !columns.free.some(hasOnlyYear)) guessYear(columns, given);
  if (columns.has("company") && !columns.can("metric")) guessValue(columns, isPlain);
  takeValues(columns, given);
  attachNeighbours(columns, "source");
  attachNeighbours(columns, "unit");
}

function finishColumn(column: TableColumn, hasCompanies: boolean): void {
  // A ticker among a table's metrics stays one of them, and identifies the company too.
  const mayIdentify = column.role === "identifier" || (!column.chosenAs && (!column.role || column.role === "own"));
  if (hasCompanies && mayIdentify) column.scheme ??= schemeOf(column);
  const name = column.header || `Column ${columnLetters(column.index)}`;
  column.role ??= column.scheme ? "identifier" : "skip";
  if (column.role === "identifier" && !hasCompanies) column.role = "skip";
  if (column.role === "identifier") column.scheme ??= name;
  if (column.role === "own" || column.role === "company-values") column.title ??= name;
}

function kindOf(columns: TableColumns): LayoutKind {
  if (columns.has("object")) return "relationships";
  if (columns.has("company-values")) return "companies-across";
  if (columns.all.some(({ year }) => year)) return "years-across";
  if (columns.has("value") || (columns.has("metric") && !columns.has("own"))) return "answers";
  if (columns.has("own")) return "metrics-across";
  // A chosen year or source has nothing to belong to until a value is chosen too.
  if (columns.all.some(({ role, chosenAs }) => chosenAs && (role === "year" || role === "source" || role === "unit")))
    return "answers";
  return columns.has("group") ? "groups" : "companies";
}

export function planTable(header: Header, body: SampleRow[], given: Given): Plan {
  const columns = new TableColumns(header, body);
  const isDownload = columns.can("link");
  const listsResults = isDownload || columns.can("overridden");
  const chosen = columns.choose(given.columns);
  const isMetrics = isMetricList(columns);
  const isPlain = isMetrics || columns.can("company") || columns.has("company-values");
  if (isMetrics) columns.takeNamed(...FIELD_NAMES.filter((field) => !OF_ANSWERS.includes(field)));
  else if (header.lastRow) guessRoles(columns, given);
  else guessByContent(columns);
  const hasCompanies = columns.has("company") || (Boolean(given.company) && !columns.has("company-values"));
  for (const column of columns.all) finishColumn(column, hasCompanies && !isMetrics);
  const kind = isMetrics ? "metrics" : kindOf(columns);
  const isList = hasCompanies && (kind === "companies" || kind === "groups");
  for (const column of isList ? columns.all : [])
    if (!column.chosenAs && !OF_COMPANIES.includes(column.role ?? "")) column.role = "skip";
  return { header, kind, columns, isPlain, isDownload, listsResults, chosen };
}
