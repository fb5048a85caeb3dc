// Every row in which the results differ from the stored answers, or from another metric's, with its move in rank.
import { Fragment, type ReactNode, useState } from "react";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { counted, formatNumber } from "../../../answers/wording";
import { totalChanges } from "../../../calculate/differences";
import { fileNameFor } from "../../../files/formula-files";
import type { ComparedRow, ComparisonPage, ComparisonView } from "../../../preview/messages";
import { useBench, usePreview } from "../../state/workbench/workbench";
import { Check, OptionList } from "../../ui/form";
import { Grid, type GridColumn } from "../../ui/grid";
import { SearchField } from "../../ui/search-field";
import { Loading, Problem } from "../../ui/states";
import { MetricName, OverrideMark } from "../../ui/values";
import { describeChanges, differenceCells } from "../changes/impact";
import { Picker } from "../picker/picker";
import { Move, useComparison } from "./use-comparison";
import "./results.css";

function cellsOf(row: ComparedRow): ReactNode[] {
  const [company, year, before, after, change] = differenceCells(row, row.differs);
  return [
    <span key="company" title={row.company}>
      {company}
    </span>,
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
  const [view, setView] = useState<Pick<ComparisonView, "against" | "year" | "sort" | "search" | "showsAll">>({
    search: "",
    showsAll: false,
  });
  const set = (part: Partial<typeof view>): void => setView({ ...view, ...part });
  const [isPicking, setPicking] = useState(false);
  const { page, grid } = useComparison({ ...view, proposed }, cellsOf);
  const { against } = view;
  const download = async (): Promise<void> => {
    const url = URL.createObjectURL(new Blob(["\uFEFF", await engine.preview.comparisonCsv()], { type: "text/csv" }));
    const name = proposed?.metric ?? draft.getState().name.trim();
    Object.assign(document.createElement("a"), {
      href: url,
      download: `${fileNameFor(name || "Draft")}, changes.csv`,
    }).click();
    URL.revokeObjectURL(url);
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
          <SearchField label="Find a company" value={view.search} onChange={(search) => set({ search })} />
          {page.years.length > 1 && (
            <select
              aria-label="Year"
              value={view.year ?? ""}
              onChange={({ target }) => set({ year: Number(target.value) || undefined })}
            >
              <OptionList options={[["", "All years"], ...page.years.map(String)]} />
            </select>
          )}
          <Check
            label="Unchanged too"
            checked={view.showsAll}
            onChange={({ target }) => set({ showsAll: target.checked })}
          />
          <button
            type="button"
            className="small"
            onClick={() => (against ? set({ against: undefined }) : setPicking(true))}
          >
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
        sort={view.sort}
        onSort={(sort) => set({ sort })}
        selected={selected < 0 ? -1 : page.first + selected}
        onSelect={sample && choose}
        empty={
          view.search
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
            set({ against: name });
            setPicking(false);
          }}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}

const hasAnswers = ({ answers }: MetricSummary): boolean => answers > 0;
