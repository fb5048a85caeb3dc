// Every row in which the results differ from the stored answers, or from another metric's, with its move in rank.
import { Fragment, type ReactNode, useState } from "react";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { counted, formatNumber } from "../../../answers/wording";
import { totalChanges } from "../../../calculate/compare/differences";
import { downloadName } from "../../../files/write/download-name";
import type { ComparedRow, ComparisonPage, ComparisonView } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { useBench, useCatalog, usePreview } from "../../state/workbench/workbench";
import { Check } from "../../ui/form";
import { Grid, type GridColumn } from "../../ui/grid";
import { Move } from "../../ui/move";
import { saveFile } from "../../ui/save-file";
import { SearchField } from "../../ui/search-field";
import { Loading, Problem } from "../../ui/states";
import { useParameter, useSortParameter, useYearParameter } from "../../ui/use-parameter";
import { MetricName, OverrideMark } from "../../ui/values";
import { YearSelect } from "../../ui/year-select";
import { describeChanges, differenceCells } from "../changes/impact";
import { Picker } from "../picker/picker";
import { useComparison } from "./use-comparison";
import "./results.css";

function cellsOf(row: ComparedRow): ReactNode[] {
  const [, year, before, after, change] = differenceCells(row, row.differs);
  return [
    <CompanyLink key="company" name={row.company} inGrid />,
    year,
    before,
    <Fragment key="after">
      <OverrideMark answer={row.override} />
      {after}
    </Fragment>,
    change,
    row.rank && formatNumber(row.rank),
    <Move key="move" row={row} />,
  ];
}

function columnsOf(against: string | undefined, rows: ComparedRow[] = []): GridColumn[] {
  const number = (id: string, label: string, characters: number): GridColumn => ({
    id,
    label,
    characters,
    className: "number",
  });
  return [
    { id: "company", label: "Company", className: "company", pinned: "left", characters: 18 },
    { id: "year", label: "Year", className: "year", characters: 4 },
    number("before", against ? titleOf(against) : "Stored", 8),
    number("after", "New", rows.some(({ override }) => override) ? 30 : 8),
    number("change", "Change", 8),
    number("rank", "Rank", 5),
    { id: "move", label: "Move", characters: 6, className: "number result", pinned: "right" },
  ];
}

function Summary({ counts, against }: { counts: ComparisonPage["counts"]; against?: string }): ReactNode {
  const isEqual = against && counts.same > 0 && !totalChanges(counts);
  return (
    <p role="status" aria-label="Differences" className="breaks">
      Against {against ? <MetricName name={against} /> : "the stored answers"}:{" "}
      <b className={isEqual ? "passed" : undefined}>
        {isEqual ? `all ${counted(counts.same, "answer")} are equal` : describeChanges(counts)}
      </b>
      {!isEqual && counts.same > 0 && totalChanges(counts) > 0 && `, ${formatNumber(counts.same)} the same`}.{" "}
      {counts.moved > 0 && `${counted(counts.moved, "rank moves", "ranks move")}.`}
    </p>
  );
}

/** With `proposed`, the new answers are the server's, and nothing runs here. */
export function Changes({ proposed }: Pick<ComparisonView, "proposed">): ReactNode {
  const { engine, draft } = useBench();
  const sample = usePreview((state) => state.sample);
  const fault = usePreview((state) => state.fault);
  const [year, setYear] = useYearParameter("changes-year");
  const [search, setSearch] = useParameter("changes-company");
  const [sort, setSort] = useSortParameter(columnsOf(undefined), "changes-sort");
  const [rows, setRows] = useParameter("changes-rows");
  const [compared, setAgainst] = useParameter("against");
  const against = useCatalog().metrics.find(({ name }) => name === compared)?.name;
  const [isPicking, setPicking] = useState(false);
  const { page, grid } = useComparison({ against, year, sort, search, showsAll: rows === "all", proposed }, cellsOf);
  const download = async (): Promise<void> => {
    const name = proposed?.metric ?? draft.getState().name.trim();
    const csv = new Blob(["\uFEFF", await engine.preview.comparisonCsv()], { type: "text/csv" });
    saveFile(downloadName(name || "Draft", ", changes.csv"), csv);
  };
  if (!page && proposed) return fault ? <Problem error={fault} /> : <Loading />;
  if (!page)
    return <p className="empty">Once the formula gives results, they are compared here with the stored answers.</p>;
  const selected = page.rows.findIndex(({ company, year }) => company === sample?.company && year === sample.year);
  const choose = (position: number): void => {
    const row = page.rows[position - page.first];
    if (row) void engine.preview.choose({ whatIf: {}, place: { company: row.company, year: row.year } });
  };
  return (
    <>
      <div className="tab-note comparison-bar changes">
        <Summary counts={page.counts} against={against} />
        <span className="grow" />
        <span className="line">
          <SearchField label="Find a company" value={search} onChange={setSearch} />
          {page.years.length > 1 && <YearSelect years={page.years} value={year} onChange={setYear} offersAll />}
          <Check
            label="Unchanged too"
            checked={rows === "all"}
            onChange={({ target }) => setRows(target.checked ? "all" : "")}
          />
          <button type="button" className="small" onClick={() => (against ? setAgainst("") : setPicking(true))}>
            {against ? "Compare with the stored" : "Compare with a metric"}
          </button>
          <button type="button" className="small" disabled={!page.total} onClick={download}>
            Download
          </button>
        </span>
      </div>
      <Grid
        label="Changes"
        columns={columnsOf(against, page.rows)}
        {...grid}
        sort={sort}
        onSort={setSort}
        selected={selected < 0 ? -1 : page.first + selected}
        onSelect={sample && choose}
        empty={
          search
            ? "No row of that company is listed."
            : against
              ? "No answer differs, rounding in the last digits aside."
              : "These are exactly the stored answers."
        }
      />
      {isPicking && (
        <Picker
          accepts={hasAnswers}
          onChoose={(name) => {
            setAgainst(name);
            setPicking(false);
          }}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}

const hasAnswers = ({ answers }: MetricSummary): boolean => answers > 0;
