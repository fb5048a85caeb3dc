// A league table's rows, a page or a file at a time.
import { creditLines } from "../../answers/credits";
import { titleOf } from "../../answers/metric";
import type { Steps } from "../../answers/steps";
import { valueText } from "../../answers/values";
import { counted } from "../../answers/wording";
import type { TableAbout, TablePage, TablePageQuery, TableQuery, TableRow } from "../../api/tables";
import type { Cell, Sheet } from "../../files/write/sheet";
import { valuesIn, yearsOf } from "../store/answers";
import { companyNames, findCompany, groupNames } from "../store/companies";
import type { Db } from "../store/database";
import { summariseWithForm } from "../store/metrics";
import { overrideCount, overrideMark } from "../store/overrides";
import { creditsOf } from "./credits";
import { contributions } from "./points";
import { RatingTree } from "./rating-tree";
import { type Standings, standingsOf } from "./standings";

const CELLS_PER_STEP = 2000;
/** A page ends at these, whatever its limit. */
const MOST_CELLS = 1_000_000;
const MOST_ROWS_WITH_PARTS = 1000;

/** The rows from `first` up to `end`, a step's worth at a time. */
function* rowsOf(
  db: Db,
  { metrics, filled, year, now, before, order }: Standings,
  first: number,
  end: number,
  details: boolean,
): Generator<TableRow[]> {
  const size = Math.ceil(CELLS_PER_STEP / (metrics.length + 2));
  const overridden = [...metrics.entries()].filter(([, metric]) => metric.hybrid && overrideCount(db, metric));
  for (let start = first; start < end; start += size) {
    const ids = order.subarray(start, Math.min(end, start + size));
    const columns = metrics.map((metric, at) => {
      const category = filled[at];
      return category ? { get: (id: number) => category.valueFor(id, year) } : valuesIn(db, metric, year, ids);
    });
    yield companyNames(db, ids).map((company, at) => {
      const id = ids[at];
      const row = { company, rank: now.rankOf(id) ?? null, values: columns.map((values) => values.get(id) ?? null) };
      if (!details) return row;
      const marks = overridden
        .map(([column, metric]) => [column, overrideMark(db, metric, id, year)])
        .filter(([, mark]) => mark);
      return { ...row, rankBefore: before.rankOf(id), overrides: marks.length ? Object.fromEntries(marks) : undefined };
    });
  }
}

function aboutOf(
  db: Db,
  { metrics, filters, lasting, year, now, hasMoves, total, order, scope }: Standings,
  find?: string,
): TableAbout {
  const company = find === undefined ? undefined : findCompany(db, find);
  const position = company === undefined ? -1 : order.indexOf(company);
  return {
    metrics: metrics.map((metric) => summariseWithForm(db, metric)),
    year,
    years: yearsOf(db, metrics[0]),
    groups: groupNames(db),
    total,
    ranked: now.ranked,
    hasMoves,
    range: now.range,
    scope,
    lasting,
    credits: creditsOf(db, [...metrics, ...filters]),
    found: position < 0 ? undefined : { position, rank: now.rankOf(order[position]) ?? null },
  };
}

export function* tablePage(db: Db, query: TablePageQuery): Steps<TablePage> {
  const first = Number(query.cursor ?? 0);
  const standings = yield* standingsOf(db, query, query.find === undefined ? first + query.limit : undefined);
  const { metrics, year, total, order } = standings;
  const most = query.parts ? MOST_ROWS_WITH_PARTS : Math.ceil(MOST_CELLS / metrics.length);
  const end = Math.min(total, first + Math.min(query.limit, most));
  const items: TableRow[] = [];
  for (const rows of rowsOf(db, standings, first, end, query.details)) {
    items.push(...rows);
    yield;
  }
  const about = query.details ? aboutOf(db, standings, query.find) : undefined;
  if (query.parts) {
    const tree = new RatingTree(db);
    if (about) about.parts = tree.partsOf(metrics[0]);
    for (const [at, item] of items.entries())
      item.parts = contributions(yield* tree.nodeAt(metrics[0], order[first + at], year, 1));
  }
  return { items, next: end < total ? String(end) : null, about };
}

function moveOf({ rank, rankBefore }: TableRow): Cell {
  if (rank && rankBefore) return rankBefore - rank;
  return rank ? "new" : rankBefore ? "out" : null;
}

/** Titles alone, unless two metrics share one. */
function headersOf({ metrics }: Standings): string[] {
  const titles = metrics.map(({ name }) => titleOf(name));
  return metrics.map(({ name, unit }, at) => {
    const isShared = titles.indexOf(titles[at]) !== titles.lastIndexOf(titles[at]);
    return (isShared ? name : titles[at]) + (unit ? ` (${unit})` : "");
  });
}

export function* tableSheet(db: Db, query: TableQuery): Steps<Sheet> {
  const standings = yield* standingsOf(db, query);
  const { metrics, filters, year, now, hasMoves, order, scope } = standings;
  const hasOverrides = metrics.some((metric) => overrideCount(db, metric));
  const overrideText = ({ overrides = {} }: TableRow): string =>
    Object.entries(overrides)
      .map(([column, { source, override }]) => {
        const result = `${titleOf(metrics[Number(column)].name)}: the formula gives ${valueText(override?.calculated ?? "no answer")}`;
        return [result, override?.reason && `reason: ${override.reason}`, source && `source: ${source}`]
          .filter(Boolean)
          .join("; ");
      })
      .join(" | ");
  const cellsOf = (row: TableRow): Cell[] => [
    row.rank,
    row.company,
    ...row.values,
    ...(hasMoves ? [moveOf(row)] : []),
    ...(hasOverrides ? [overrideText(row)] : []),
  ];
  function* rows(): Generator<Cell[][]> {
    for (const some of rowsOf(db, standings, 0, order.length, true)) yield some.map(cellsOf);
  }
  const ranking = `Ranked among ${counted(now.ranked, "company", "companies")}, ${query.order === "asc" ? "lowest" : "highest"} first.`;
  return {
    name: "League table",
    columns: [
      { header: "Rank", width: 7 },
      { header: "Company", width: 36 },
      ...headersOf(standings).map((header, at) => ({ header, decimals: metrics[at].decimals })),
      ...(hasMoves ? [{ header: `Places up since ${year - 1}` }] : []),
      ...(hasOverrides ? [{ header: "Overridden", width: 60 }] : []),
    ],
    size: order.length,
    rows: rows(),
    notes: [
      `${metrics[0].name}, ${year}`,
      [...(now.ranked ? [ranking] : []), ...scope].join(" "),
      ...creditLines(creditsOf(db, [...metrics, ...filters])),
    ].filter(Boolean),
  };
}
