// Which of a table's first rows name its columns.
import type { MergedRange } from "../sheet";
import { FIELD_NAMES, type Field, headerKey, keysOf, LIKELY, REMARKS, worldwideScheme } from "./header-words";
import {
  cellsByColumn,
  isNumber,
  isWording,
  isYear,
  MOST_ROWS_ABOVE_HEADER,
  mostly,
  type Sample,
  type SampleRow,
  saysNothing,
} from "./sample";
import { onlyYear, yearIn } from "./written-years";

export interface Header {
  /** Both are 0 in a table without one. */
  firstRow: number;
  lastRow: number;
  texts: Map<number, string>;
}

const NO_HEADER: Header = { firstRow: 0, lastRow: 0, texts: new Map() };
/** A surer header this near replaces one that could be a title, such as "Company, energy". */
const ROWS_TO_SURER_HEADER = 6;
const FIELD_KEYS = new Set(FIELD_NAMES.flatMap(keysOf));

/** How well a row's words alone make it a header. */
export function headerStrength(texts: Iterable<string>): "sure" | "possible" | undefined {
  const cells = [...texts];
  if (cells.length < 2) return undefined;
  const keys = new Set(cells.map(headerKey));
  const has = (field: Field): boolean => keysOf(field).some((key) => keys.has(key));
  if (has("designer") && has("title") && !has("value")) return "sure";
  if (!has("company")) return has("metric") && has("valueType") ? "sure" : undefined;
  const isList = has("group") || (has("link") && keys.has("id"));
  if (isList || has("value") || has("year") || (has("object") && has("metric")) || cells.some(onlyYear)) return "sure";
  return "possible";
}

function isKeyWord(text: string): boolean {
  const key = headerKey(text);
  return FIELD_KEYS.has(key) || LIKELY.company.test(key) || LIKELY.year.test(key);
}

export function holdsAmounts({ texts }: SampleRow): boolean {
  return [...texts.values()].some((text) => isNumber(text) && !isYear(text));
}

/** Undefined where it is all text above text. */
function standsOut(row: SampleRow, below: SampleRow[]): boolean | undefined {
  const columns = cellsByColumn(below);
  const cells = [...row.texts].filter(([, text]) => !saysNothing(text));
  if (cells.filter(([, text]) => isKeyWord(text)).length > (holdsAmounts(row) ? 1 : 0)) return true;
  if (holdsAmounts(row)) return false;
  const years = cells.filter(([, text]) => isYear(text));
  if (years.length) return below.length > 0 && years.every(([column]) => !mostly(columns.get(column), isYear));
  return cells.some(([column]) => mostly(columns.get(column), isNumber)) || undefined;
}

function guessedRow(rows: SampleRow[], chosenColumns: string[]): SampleRow | undefined {
  const top = rows.slice(0, MOST_ROWS_ABOVE_HEADER + 1);
  const strengths = top.map(({ texts }) => headerStrength(texts.values()));
  const first = strengths.findIndex(Boolean);
  const surer = strengths.findIndex((strength, at) => strength === "sure" && at <= first + ROWS_TO_SURER_HEADER);
  const named: SampleRow | undefined = top[surer >= 0 ? surer : first];

  const widest = Math.max(...rows.map(({ texts }) => texts.size));
  const isWide = ({ texts }: SampleRow): boolean => texts.size >= Math.max(2, widest * 0.6);
  const words = (row: SampleRow): number => [...row.texts.values()].filter(isKeyWord).length;
  const [upper, lower] = top.filter(isWide);
  // A row of captions may stand over the header.
  const isCaptioned =
    lower && lower.texts.size > upper.texts.size && !words(upper) && words(lower) && !holdsAmounts(lower);
  const wide: SampleRow | undefined = isCaptioned ? lower : upper;
  const isHeader = wide && standsOut(wide, rows.slice(rows.indexOf(wide) + 1));
  // A company called "Brand" below the header, and a line such as "Name, Annual report" above it, are no headers.
  const isOutdone =
    named &&
    wide &&
    isHeader &&
    (wide.row < named.row ? words(wide) > 0 && words(named) < 2 && holdsAmounts(named) : surer < 0 && !isWide(named));
  if (named && !isOutdone) return named;

  const isLetter = (text: string): boolean => /^\$?[A-Z]{1,3}$/i.test(text);
  const wanted = new Set(chosenColumns.filter((text) => !isLetter(text)).map(headerKey));
  const chosen = top.find((row) => isWide(row) && [...row.texts.values()].some((text) => wanted.has(headerKey(text))));
  const isByLetter = chosenColumns.length > 0 && !wanted.size;
  return chosen ?? ((isHeader ?? !isByLetter) ? wide : undefined);
}

/** An upper cell counts for the columns up to the next one, or for those that it is merged over. */
function spread(upper: SampleRow, lower: SampleRow, merged: MergedRange[]): Map<number, string> {
  const ranges = merged.filter(({ firstRow, lastRow }) => firstRow <= upper.row && upper.row <= lastRow);
  const ends = new Map(ranges.map(({ firstColumn, lastColumn }) => [firstColumn, lastColumn]));
  const texts = new Map(upper.texts);
  for (const [start, text] of upper.texts) {
    const end = ends.get(start) ?? Number.POSITIVE_INFINITY;
    if (!lower.texts.has(start) || lower.texts.get(start) === text) continue;
    for (let at = start + 1; at <= end && lower.texts.has(at) && !upper.texts.has(at); at++) texts.set(at, text);
  }
  return texts;
}

/** "Company" or "Notes" keeps its meaning whatever stands over it. */
function standsAlone(text: string): boolean {
  const key = headerKey(text);
  if (!key) return false;
  return (isKeyWord(text) && !keysOf("value").includes(key)) || REMARKS.test(key) || Boolean(worldwideScheme(key));
}

/** "2019.0" would not be found as a year beside other words. */
function plainly(text: string): string {
  const written = onlyYear(text);
  return written && written.form !== "split" ? String(written.year) : text;
}

function joined(upper: SampleRow, lower: SampleRow, merged: MergedRange[]): Header {
  const texts = spread(upper, lower, merged);
  for (const [column, text] of lower.texts) {
    const over = texts.get(column);
    // A row of years may be labelled "Year".
    if (over && upper.texts.has(column) && standsAlone(over) && keysOf("year").includes(headerKey(text))) continue;
    texts.set(column, !over || over === text || standsAlone(text) ? text : `${plainly(over)} ${plainly(text)}`);
  }
  return { firstRow: upper.row, lastRow: lower.row, texts };
}

function repeats(texts: Map<number, string>): number {
  return texts.size - new Set([...texts.values()].map(plainly)).size;
}

/** The row above belongs to the header if it tells repeated headers apart, or gives the columns their years. */
function isGroupedBy(upper: SampleRow, header: SampleRow, merged: MergedRange[]): boolean {
  if (upper.row !== header.row - 1) return false;
  if (repeats(header.texts) > 0) return repeats(joined(upper, header, merged).texts) < repeats(header.texts);
  const hasYears = [...header.texts.values()].some((text) => yearIn(text) || keysOf("year").includes(headerKey(text)));
  const [firstColumn] = header.texts.keys();
  return !hasYears && upper.texts.size > 1 && [...upper.texts].every(([at, text]) => at > firstColumn && isYear(text));
}

/** The row below belongs to the header if it has no company, and years, parts or units where the others have amounts. */
function isContinuedBy(lower: SampleRow, header: SampleRow, body: SampleRow[]): boolean {
  if (lower.row !== header.row + 1 || holdsAmounts(lower) || !body.length) return false;
  const columns = cellsByColumn(body);
  const label = [...columns.keys()].sort((a, b) => a - b).find((at) => mostly(columns.get(at), isWording));
  const labelText = lower.texts.get(label ?? -1);
  const isYearRow = labelText !== undefined && keysOf("year").includes(headerKey(labelText));
  if (labelText && !isYearRow && labelText !== header.texts.get(label ?? -1)) return false;
  const others = [...lower.texts].filter(([at, text]) => at !== label && text !== header.texts.get(at));
  const fits = ([at, text]: [number, string]): boolean =>
    !saysNothing(text) &&
    !mostly(columns.get(at), isYear) &&
    (isYear(text) || (!isYearRow && (!header.texts.has(at) || mostly(columns.get(at), isNumber, 0.5))));
  return others.length > 0 && others.every(fits);
}

/** `chosenColumns` are the headers or letters that roles were chosen for. */
export function findHeader({ rows, merged }: Sample, chosenRow: number | undefined, chosenColumns: string[]): Header {
  if (chosenRow === 0) return NO_HEADER;
  const header = chosenRow ? rows.find(({ row }) => row === chosenRow) : guessedRow(rows, chosenColumns);
  if (!header) return NO_HEADER;
  const at = rows.indexOf(header);
  let whole = header;
  for (let above = at - 1; above >= 0 && isGroupedBy(rows[above], whole, merged); above--)
    whole = { row: rows[above].row, texts: joined(rows[above], whole, merged).texts };
  if (whole !== header) return { firstRow: whole.row, lastRow: header.row, texts: whole.texts };
  if (rows[at + 1] && isContinuedBy(rows[at + 1], header, rows.slice(at + 2)))
    return joined(header, rows[at + 1], merged);
  return { firstRow: header.row, lastRow: header.row, texts: header.texts };
}
