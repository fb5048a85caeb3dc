// The league table itself. Any page of it can be fetched, so the last row is as near as the first.
import { useQueries } from "@tanstack/react-query";
import { Fragment, type ReactNode, useEffect, useMemo, useState } from "react";
import { columnDecimals, roundingNote } from "../../../answers/column-decimals";
import { shortTitleOf } from "../../../answers/metric";
import { isNumeric } from "../../../answers/values";
import { counted, formatNumber, formatValue } from "../../../answers/wording";
import { request } from "../../../api/request";
import type { TableAbout, TablePage, TableRow } from "../../../api/tables";
import { CompanyLink } from "../../state/company-link";
import { useGet } from "../../state/queries";
import { Grid, type GridColumn } from "../../ui/grid";
import { Move } from "../../ui/move";
import { Problem } from "../../ui/states";
import { type Query, setParameters, useParameter, useSortParameter } from "../../ui/use-parameter";
import { OverrideMark, Shown } from "../../ui/values";
import { companyPlace, PAGE_ROWS, tableApi } from "./league-view";

/** Room for the bar, and for the mark of an override, in characters. */
const BAR_CHARACTERS = 18;
const MARK_CHARACTERS = 24;

/** It starts at 0, so that its length is the value's. */
function Bar({ value, range }: { value: number; range: NonNullable<TableAbout["range"]> }): ReactNode {
  const low = Math.min(0, range.lowest);
  const high = Math.max(0, range.highest);
  // Halves, since the distance between two huge numbers may be beyond the largest one.
  const halfSpan = high / 2 - low / 2 || 1;
  const percent = (from: number, to: number): string => `${100 * ((to / 2 - from / 2) / halfSpan)}%`;
  return (
    <span className="cell-bar">
      <span
        className={value < 0 ? "negative" : undefined}
        style={{ marginLeft: percent(low, Math.min(0, value)), width: percent(0, Math.abs(value)) }}
      />
    </span>
  );
}

function sizeText({ total, ranked }: TableAbout, isSearched: boolean): string {
  const companies = counted(total, "company", "companies");
  if (!ranked || ranked === total) return `${companies}.`;
  return isSearched
    ? `${companies}, ranked among ${formatNumber(ranked)}.`
    : `${companies}, of which ${formatNumber(ranked)} have a number and a rank.`;
}

const longest = (texts: string[]): number => Math.max(0, ...texts.map(({ length }) => length));

interface Measures {
  decimals: ReturnType<typeof columnDecimals>[];
  valueCharacters: number[];
  rounding: string[];
}

function measure(metrics: TableAbout["metrics"], first: TableRow[], later: TableRow[]): Measures {
  const rows = [...first, ...later];
  const decimals = metrics.map((metric, at) =>
    columnDecimals(
      metric.decimals,
      rows.map(({ values }) => values[at]),
    ),
  );
  const textOf = ({ values }: TableRow, at: number): string => formatValue(values[at] ?? "", decimals[at](values[at]));
  return {
    decimals,
    valueCharacters: metrics.map((_, at) => longest(rows.map((row) => textOf(row, at)))),
    rounding: roundingNote(first.map((row) => ({ rank: row.rank, text: textOf(row, 0) }))),
  };
}

interface Props {
  query: Query;
  first: TablePage;
  about: TableAbout;
}

export function LeagueGrid({ query, first, about }: Props): ReactNode {
  const { metrics, total, range, hasMoves, year } = about;
  const [[start, count], setWindow] = useState([0, 20]);
  const [chosen, setChosen] = useParameter("row");
  const [wanted, setWanted] = useState<number>();
  const numbers = [
    ...new Set([start, Math.min(total - 1, start + count + PAGE_ROWS / 4)].map((row) => Math.floor(row / PAGE_ROWS))),
  ].filter((page) => page > 0);
  const later = useQueries({
    queries: numbers.map((page) => {
      const path = tableApi({ details: "true", limit: PAGE_ROWS, ...query, cursor: page * PAGE_ROWS });
      return {
        queryKey: [path],
        queryFn: ({ signal }: { signal: AbortSignal }) => request<TablePage>("GET", path, undefined, signal),
      };
    }),
  });
  const pages = new Map([
    [0, first.items],
    ...numbers.map((page, at): [number, TableRow[]] => [page, later[at].data?.items ?? []]),
  ]);
  const rowAt = (position: number): TableRow | undefined =>
    pages.get(Math.floor(position / PAGE_ROWS))?.[position % PAGE_ROWS];
  const loaded = [...pages].flatMap(([page, rows]) =>
    rows.map((row, at) => ({ row, position: page * PAGE_ROWS + at })),
  );

  // End can choose a row that has yet to be loaded.
  const arrived = wanted === undefined ? undefined : rowAt(wanted)?.company;
  useEffect(() => {
    if (arrived === undefined) return;
    setParameters({ row: arrived });
    setWanted(undefined);
  }, [arrived]);
  const inSight = loaded.find(({ row }) => row.company === chosen)?.position;
  const sought = useGet<TablePage>(tableApi({ ...query, details: "true", limit: 1, find: chosen }), {
    enabled: chosen !== "" && inSight === undefined,
  });
  const selected = wanted ?? inSight ?? sought.data?.about?.found?.position ?? -1;

  // The table is drawn again with every step of scrolling, and these change only with a page.
  const [next, last] = later.map(({ data }) => data);
  const { decimals, valueCharacters, rounding } = useMemo(
    () =>
      measure(
        metrics,
        first.items,
        [next, last].flatMap((page) => page?.items ?? []),
      ),
    [metrics, first, next, last],
  );
  const [lead, ...others] = metrics.map(
    ({ name, form, unit, valueType }, at): GridColumn => ({
      id: String(at),
      label: shortTitleOf({ name, form }),
      share: at ? undefined : 0.39,
      note: unit ?? (form === "Score" ? "score" : undefined),
      className: `${isNumeric(valueType) ? "number" : ""} ${at ? "" : "lead"}`,
      characters:
        valueCharacters[at] +
        (!at && range ? BAR_CHARACTERS : 0) +
        (at && loaded.some(({ row }) => row.overrides?.[at]) ? MARK_CHARACTERS : 0),
    }),
  );
  const columns: GridColumn[] = [
    {
      id: "rank",
      label: "Rank",
      className: "number",
      pinned: "left",
      characters: formatNumber(total).length,
      isFixed: true,
    },
    {
      id: "company",
      label: "Company",
      className: "covering",
      pinned: "left",
      share: 0.43,
      characters: longest(loaded.map(({ row }) => row.company)),
    },
    lead,
    ...(hasMoves
      ? [{ id: "move", label: `Since ${year - 1}`, className: "number", characters: 7, isFixed: true }]
      : []),
    ...others,
  ];
  const [sort, setSort] = useSortParameter(columns);

  const cellsOf = ({ company, rank, rankBefore, values, overrides }: TableRow): ReactNode[] => {
    const [own, ...rest] = values.map((value, at) => ({
      mark: overrides?.[at] && (
        <OverrideMark answer={overrides[at]} decimals={decimals[at](overrides[at].override?.calculated)} />
      ),
      text: <Shown value={value} decimals={decimals[at](value)} />,
    }));
    const move = rank && rankBefore ? rankBefore - rank : undefined;
    return [
      rank && formatNumber(rank),
      <CompanyLink key="company" name={company} at={companyPlace(about)} inGrid />,
      range ? (
        <span key="lead" className="with-bar">
          <span style={{ minWidth: `${valueCharacters[0]}ch` }}>{own.text}</span>
          {own.mark || (typeof values[0] === "number" && <Bar value={values[0]} range={range} />)}
        </span>
      ) : (
        <Fragment key="lead">
          {own.mark}
          {own.text}
        </Fragment>
      ),
      ...(hasMoves ? [<Move key="move" row={{ move, rank: rank ?? undefined, rankBefore }} />] : []),
      ...rest.map(({ mark, text }, at) => (
        <Fragment key={others[at].id}>
          {mark}
          {text}
        </Fragment>
      )),
    ];
  };
  const rows = Array.from({ length: Math.max(0, Math.min(count, total - start)) }, (_, index) => {
    const row = rowAt(start + index);
    return { position: start + index, cells: row ? cellsOf(row) : [] };
  });
  return (
    <>
      <p role="status" aria-label="Companies shown" className="muted table-scope">
        {[sizeText(about, Boolean(query.name)), ...about.scope, ...rounding].join(" ")}
      </p>
      <Problem error={later.find(({ error }) => error)?.error} />
      <Grid
        label="League table"
        columns={columns}
        rows={rows}
        total={total}
        onWindow={(from, length) => setWindow([from, length])}
        sort={sort}
        onSort={setSort}
        selected={selected}
        onSelect={(position) => {
          const row = rowAt(position);
          setWanted(row ? undefined : position);
          if (row) setChosen(row.company);
        }}
        resetKey={tableApi(query)}
        empty={
          about.scope.length
            ? "No company matches. Loosen the filters."
            : `No company has an answer for ${year}. Choose another year.`
        }
      />
    </>
  );
}
