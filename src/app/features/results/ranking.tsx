// The companies of one year by their results, each with its move up or down.
import { Fragment, type ReactNode } from "react";
import { useStore } from "zustand";
import { counted, formatNumber } from "../../../answers/wording";
import type { ComparedRow, Sort } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { useBench, useDecimals, useDraft, useIsLive, useIsStale } from "../../state/workbench/workbench";
import { OptionList } from "../../ui/form";
import { Grid, type GridColumn } from "../../ui/grid";
import { Move } from "../../ui/move";
import { SearchField } from "../../ui/search-field";
import { useParameter, useSortParameter, useYearParameter } from "../../ui/use-parameter";
import { OverrideMark, Shown } from "../../ui/values";
import { useComparison } from "./use-comparison";

const columnsFor = (hasOverride: boolean): GridColumn[] => [
  { id: "rank", label: "Rank", className: "number rank" },
  { id: "company", label: "Company" },
  { id: "after", label: "Result", className: hasOverride ? "number with-mark" : "number figure" },
  { id: "move", label: "Move", className: "number move" },
];

const BY_RANK: Sort = { column: "rank", descending: false };

function cellsOf(row: ComparedRow, decimals?: number): ReactNode[] {
  return [
    row.rank && formatNumber(row.rank),
    <CompanyLink key="company" name={row.company} inGrid />,
    <Fragment key="after">
      <OverrideMark answer={row.override} />
      <Shown decimals={decimals} value={row.after} absent="No result" />
    </Fragment>,
    <Move key="move" row={row} />,
  ];
}

export function Ranking(): ReactNode {
  const { engine, editor } = useBench();
  const isLive = useIsLive();
  const isStale = useIsStale();
  const isNew = useDraft(({ baseVersion }) => !baseVersion);
  const isMarked = useStore(editor, (state) => state.isRankingMarked ?? false);
  const decimals = useDecimals();
  const [year, setYear] = useYearParameter();
  const [search, setSearch] = useParameter("ranking-company");
  const [sort, setSort] = useSortParameter(columnsFor(false), "ranking-sort");
  const isFromMark = isNew || isMarked;
  const { page, grid } = useComparison(
    { year: year ?? "usual", search, sort: sort ?? BY_RANK, showsAll: true, isFromMark },
    (row) => cellsOf(row, decimals),
  );
  const mark = (): void => {
    void engine.preview.markResults();
    editor.setState({ isRankingMarked: true });
  };
  const moved = page?.counts.moved ?? 0;
  return (
    <>
      <div className="tab-note comparison-bar">
        <select aria-label="Year" value={page?.year ?? ""} onChange={({ target }) => setYear(target.value)}>
          <OptionList options={page?.years.length ? page.years.map(String) : [["", "No year"]]} />
        </select>
        <SearchField label="Find a company" value={search} onChange={setSearch} />
        <span className="grow" />
        <button
          type="button"
          className="small"
          disabled={!isLive}
          title="Count the moves from the ranking as it is now"
          onClick={mark}
        >
          Measure from here
        </button>
        <small className="whole-line" role="status" aria-label="Moves">
          {isLive
            ? `${moved ? counted(moved, "company has", "companies have") : "No company has"} moved since ${isMarked ? "you measured from here" : isNew ? "its first ranking here" : "the stored ranking"}.`
            : "As it is stored."}
        </small>
      </div>
      <Grid
        label="Ranking"
        columns={columnsFor(page?.rows.some(({ override }) => override) ?? false)}
        {...grid}
        sort={sort}
        onSort={setSort}
        empty={
          search
            ? "No company with that name has a result."
            : page
              ? "No company has a result yet."
              : isStale
                ? "The ranking appears once the formula has no errors."
                : "Calculating…"
        }
      />
    </>
  );
}
