// The choices of earlier imports, kept in the browser under their tables' headers.
import type { Choices } from "../../../files/choices";
import type { TablePreview } from "../../../files/table-preview";
import { withChoice } from "./choosing";

const KEY = "formula-lab:import-choices";
const MOST_HEADERS = 100;

const OF_TABLES = ["columns", "splitYears", "blanks", "faultyRows", "totals"] as const;
const OF_METRICS = ["types", "decimals", "strayText", "conflicts", "units", "namesakes"] as const;
/** The next file with the same header is likely to be about another of these, so they are only offered. */
export const FACTS = ["metrics", "years", "companies"] as const;

interface Remembered {
  format: 1;
  header: string;
  sheet?: string;
  /** The table's name among the choices. */
  name: string;
  choices: Choices;
}

function headerOf(cells: string[]): string {
  return JSON.stringify(cells.filter(Boolean).map((cell) => cell.toLowerCase()));
}

function load(): Remembered[] {
  try {
    return (JSON.parse(localStorage.getItem(KEY) ?? "[]") as Remembered[]).filter(({ format }) => format === 1);
  } catch {
    return [];
  }
}

function store(entries: Remembered[]): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(entries.slice(0, MOST_HEADERS)));
  } catch {
    // The import has succeeded, and the choices can be made again.
  }
}

export function rememberChoices(tables: TablePreview[], choices: Choices): void {
  const ofMetrics = Object.fromEntries(OF_METRICS.map((kind) => [kind, choices[kind]]));
  const entries = tables.flatMap(({ name, sheet, headerRows, rows }): Remembered[] => {
    const cells = rows.find(({ row }) => row === headerRows[0])?.cells;
    let own: Choices = { ...ofMetrics, designer: choices.designer };
    for (const kind of [...OF_TABLES, ...FACTS, "tables", "headerRows"] as const)
      own = withChoice(own, kind, name, choices[kind]?.[name]);
    return cells ? [{ format: 1, header: headerOf(cells), sheet, name, choices: own }] : [];
  });
  const isReplaced = (old: Remembered): boolean =>
    entries.some(({ header, sheet }) => header === old.header && sheet === old.sheet);
  store([...entries, ...load().filter((old) => !isReplaced(old))]);
}

function find({ rows, sheet }: TablePreview): { entry: Remembered; row: number } | undefined {
  const headers = new Map(rows.toReversed().map(({ row, cells }) => [headerOf(cells), row]));
  const fitting = load().filter(({ header }) => headers.has(header));
  const entry = fitting.find((one) => one.sheet === sheet) ?? fitting[0];
  return entry && { entry, row: headers.get(entry.header) ?? 0 };
}

export function forgetChoices(tables: TablePreview[]): void {
  const headers = new Set(tables.map((table) => find(table)?.entry.header));
  store(load().filter(({ header }) => !headers.has(header)));
}

/** What the last table with this header was said to be about. */
export function earlierFact(
  table: TablePreview | undefined,
  kind: (typeof FACTS)[number],
): string | number | undefined {
  const entry = table && find(table)?.entry;
  return entry?.choices[kind]?.[entry.name];
}

/** Undefined where nothing is remembered that `choices` lack. */
export function withRemembered(choices: Choices, table: TablePreview): Choices | undefined {
  const found = find(table);
  if (!found) return undefined;
  const { name, sheet, choices: earlier } = found.entry;
  let next = choices;
  const add = (kind: Parameters<typeof withChoice>[1], key: string, value: unknown): void => {
    if (value !== undefined && next[kind]?.[key] === undefined) next = withChoice(next, kind, key, value);
  };
  for (const kind of OF_TABLES) add(kind, table.name, earlier[kind]?.[name]);
  for (const kind of OF_METRICS) for (const [key, value] of Object.entries(earlier[kind] ?? {})) add(kind, key, value);
  if (sheet === table.sheet) add("tables", table.name, earlier.tables?.[name]);
  if (earlier.headerRows?.[name]) add("headerRows", table.name, found.row);
  if (earlier.designer && !next.designer) next = { ...next, designer: earlier.designer };
  return next === choices ? undefined : next;
}
