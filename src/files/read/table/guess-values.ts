// Finds the columns that hold values, and what their headers say of these: a year, a metric, a company.
import { nameKey } from "../../../answers/names";
import { describeColumn, holdsValues, type TableColumn, type TableColumns } from "./columns";
import { type Given, holdsWording, isGroupList, looksLikeCompany, repeatsCompanies } from "./guess-keys";
import { DESCRIPTIONS, headerKey, keysOf, LIKELY, REMARKS } from "./header-words";
import { isNumber, mostly } from "./sample";

/** The year in "Net zero by 2050" is part of the question. */
const ASKS_OF_YEAR = /(?:\b(?:by|since|until|before|after|vs|from|to)\.? |:)(?:FY ?)?\d/i;
const AIM = /target|goal|base|net.?zero/i;
const ABOUT_VALUES = new Set([...keysOf("source"), ...keysOf("unit"), "currency"]);

function titleKey({ written }: TableColumn): string {
  return nameKey(written?.rest ?? "");
}

export function hasOnlyYear({ written }: TableColumn): boolean {
  return written?.rest === "";
}

function mayHoldValues({ key, role }: TableColumn): boolean {
  return !role && !REMARKS.test(key);
}

/** The columns whose values are of the year in their header. */
export function datedColumns(columns: TableColumns, given: Given): TableColumn[] {
  if (columns.has("year")) return [];
  const open = columns.all.filter((column) => mayHoldValues(column) || holdsValues(column));
  const titled = open.filter(({ written, header }) => {
    const key = headerKey(written?.rest ?? "");
    const isAside = REMARKS.test(key) || ABOUT_VALUES.has(key);
    return !isAside && !ASKS_OF_YEAR.test(header) && !(given.year && AIM.test(header));
  });
  const years = new Map<string, Set<number | undefined>>();
  for (const column of titled)
    years.set(titleKey(column), (years.get(titleKey(column)) ?? new Set()).add(column.written?.year));
  const isInSeries = (column: TableColumn): boolean => (years.get(titleKey(column))?.size ?? 0) > 1;

  const plain = open.filter(hasOnlyYear);
  if (plain.length) return [...plain, ...titled.filter((column) => column.role || isInSeries(column))];
  if (titled.some(isInSeries)) return titled;
  const amounts = open.filter((column) => !column.written && mostly(column.cells, isNumber));
  const isDoubtful = titled.length <= amounts.length || titled.some(({ header }) => AIM.test(header));
  if (given.year || isDoubtful || isGroupList(columns)) return [];
  const [column] = titled;
  columns.doubts.push({ column, message: `${describeColumn(column)} is taken for values of ${column.written?.year}.` });
  return titled;
}

export function takeUnits(columns: TableColumns): void {
  if (columns.has("unit")) return;
  columns.takeNamed("unit");
  columns.take(
    "unit",
    columns.free.find(({ key }) => LIKELY.unit.test(key)),
  );
  for (const column of columns.free) if (/^(?:currency(?:code)?|ccy|währung)$/.test(column.key)) column.role = "unit";
}

/** For a table whose rows each belong to one metric. */
export function takeMetric(columns: TableColumns, given: Given): void {
  columns.takeNamed("metric", "title", "designer");
  const find = (holds: (key: string) => boolean): TableColumn | undefined =>
    columns.free.find((column) => holds(column.key) && holdsWording(column));
  if (!given.metric && !columns.has("metric") && !columns.has("title")) {
    if (columns.has("designer"))
      columns.take(
        "title",
        find((key) => key === "title"),
      );
    columns.take(
      "metric",
      find((key) => LIKELY.metric.test(key)),
    );
  }
  takeUnits(columns);
  // The rows of one company's table can only be its metrics.
  if (given.company && !given.metric && !columns.has("company") && !hasMetricColumn(columns))
    columns.take(
      "metric",
      find((key) => !REMARKS.test(key) || !key),
      "the metric",
    );
}

/** Columns such as "Question" and "Response" can be metrics of their own, so it takes more than their headers. */
export function guessValue(columns: TableColumns, isPlain: boolean): void {
  if (columns.can("value") || columns.has("own") || (isPlain && !repeatsCompanies(columns))) return;
  const { free } = columns;
  const metric = free.find((column) => LIKELY.metric.test(column.key) && holdsWording(column));
  const value = free.find(({ key }) => LIKELY.value.test(key));
  if (!metric || !value) return;
  columns.take("metric", metric);
  columns.take("value", value);
}

export function hasMetricColumn(columns: TableColumns): boolean {
  return columns.has("metric") || columns.has("title");
}

export function takeDated(columns: TableColumns, dated: TableColumn[], given: Given): void {
  const hasPlain = dated.some(hasOnlyYear);
  if (hasPlain || columns.can("metric")) takeMetric(columns, given);
  const byRow = hasMetricColumn(columns);
  const isOneSeries = new Set(dated.map(titleKey)).size === 1;
  for (const column of dated) {
    const title = column.written?.rest;
    column.year = column.written;
    column.role ??= byRow || !title ? "value" : "own";
    if (column.role !== "value" || (byRow && !isOneSeries && !column.chosenAs)) column.title ??= title;
  }
  if (given.year && !hasPlain && !byRow) takeMetricsAcross(columns);
}

export function takeMetricsAcross(columns: TableColumns): void {
  const open = columns.all.filter(mayHoldValues);
  if (columns.can("metric")) {
    columns.takeNamed("metric");
    takeUnits(columns);
    const rest = columns.all.filter(mayHoldValues);
    const amounts = rest.filter(({ cells }) => mostly(cells, isNumber, 0.5));
    const likely = rest.length === 1 ? rest : amounts;
    if (likely.length === 1 && !columns.has("own")) columns.take("value", likely[0], "the value");
    return;
  }
  for (const column of open) {
    column.role = "own";
    const doubt = (cause: string): number =>
      columns.doubts.push({ column, message: `${describeColumn(column)} ${cause}.` });
    if (/\d ?\+ ?\d|\w\+ \w/.test(column.header) && !/^[^+\d]+\+\S/.test(column.header))
      doubt("is read as a full name, whose designer stands before the +");
    const { written, header } = column;
    if (written && !columns.has("year") && !AIM.test(header) && !ASKS_OF_YEAR.test(header))
      doubt(`is read for the table's year, though its header names ${written.year}`);
    if (/^(?:currency|units?)$/.test(column.key) && new Set(column.cells).size > 1)
      columns.doubts.push({
        column,
        message: `${describeColumn(column)} differs between rows, so their amounts may not be comparable. It is read as a metric of its own, and no value is converted.`,
      });
  }
}

function companyOf({ written, header }: TableColumn): string {
  return written?.rest || header;
}

/** Whether the headers name companies, and the first column does not. */
export function isTurned(columns: TableColumns, label: TableColumn | undefined, given: Given): boolean {
  const headers = columns.all.filter((column) => column !== label && mayHoldValues(column)).map(companyOf);
  const isCompany = (name: string): boolean => looksLikeCompany(name, given);
  return new Set(headers).size > 1 && mostly(headers, isCompany, 0.51) && !label?.cells.some(isCompany);
}

/** For a table with no company column. */
export function takeCompaniesAcross(columns: TableColumns, given: Given): void {
  if (columns.can("value") || (!columns.has("year") && columns.free.some(hasOnlyYear))) return;
  const [label] = columns.free.filter(holdsWording);
  const isSure = columns.has("company-values");
  const isLikely = isSure || isTurned(columns, label, given);
  takeMetric(columns, given);
  if (isLikely && !given.metric && label && !label.role && !hasMetricColumn(columns)) columns.take("metric", label);
  const isOneMetric = given.metric && columns.has("year") && !label;
  if (!isLikely && !hasMetricColumn(columns) && !isOneMetric) return;
  const across = columns.all.filter((column) => mayHoldValues(column) && !DESCRIPTIONS.test(column.key));
  // A lone column of words beside one of amounts is more likely a company column under another name.
  if (!isLikely && across.some(holdsWording) && across.some(({ cells }) => mostly(cells, isNumber, 1))) return;
  for (const column of across) column.role = "company-values";
  for (const column of columns.with("company-values")) {
    if (columns.has("year") || !column.written?.rest) continue;
    column.year = column.written;
    column.title = column.written.rest;
  }
  const [column] = across;
  if (column && !isSure)
    columns.doubts.push({ column, message: `The headers from ${describeColumn(column)} on are taken for companies.` });
}
