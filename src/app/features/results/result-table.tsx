import { type ReactNode, useRef } from "react";
import { useStore } from "zustand";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { counted, formatValue } from "../../../answers/wording";
import type { Answer } from "../../../api/metrics";
import { describeOutcome } from "../../../calculate/run/answer-of";
import type { ResultRow } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { showRows, showTable } from "../../state/workbench/filters";
import { formKindOf, useBench, useDecimals, useDraft, usePreview } from "../../state/workbench/workbench";
import { Grid, type GridColumn } from "../../ui/grid";
import { OutcomeText } from "../../ui/outcome";
import { SearchField } from "../../ui/search-field";
import { OverrideMark, Shown } from "../../ui/values";

export function TableFilters(): ReactNode {
  const { engine } = useBench();
  const search = useStore(engine.view, (view) => view.search);
  const filter = useStore(engine.view, (view) => view.filter);
  const total = usePreview(({ page }) => page?.total);
  const type = (text: string): void => {
    engine.view.setState({ search: text, first: 0 });
    showTable();
  };
  return (
    <div className="line table-filters">
      {(search || filter) && total !== undefined && <small>{counted(total, "row")}</small>}
      {filter && (
        <button
          type="button"
          className="small"
          aria-label={`Remove the filter: ${filter.label}`}
          onClick={() => showRows(engine)}
        >
          {filter.label} ×
        </button>
      )}
      <SearchField label="Filter by company or year" value={search} onChange={type} />
    </div>
  );
}

function InputCell({ text, override }: { text: string; override?: Answer }): ReactNode {
  return (
    <span title={text} className={text === UNKNOWN || text === "Not researched" ? "unknown" : undefined}>
      {override && <OverrideMark answer={override} />}
      {text}
    </span>
  );
}

/** About as long as the mark of an override. */
const MARK = "override; formula: 10.000";

function ResultCell({ row: { outcome, override }, decimals }: { row: ResultRow; decimals?: number }): ReactNode {
  if (!override) return <OutcomeText outcome={outcome} decimals={decimals} />;
  return (
    <>
      <OverrideMark answer={override}>{describeOutcome(outcome)}</OverrideMark>
      <Shown value={override.value} decimals={decimals} />
    </>
  );
}

function resultText({ outcome, override }: ResultRow, decimals?: number): string {
  if (override) return MARK + formatValue(override.value, decimals);
  return outcome.kind === "failed"
    ? outcome.message
    : outcome.kind === "known"
      ? formatValue(outcome.value, decimals)
      : "";
}

/** The longest text that each column has shown, so that scrolling never narrows one. Other columns start afresh. */
function useLongest(columns: string | undefined): (id: string, texts: string[]) => number {
  const seen = useRef({ columns, lengths: new Map<string, number>() });
  if (seen.current.columns !== columns) seen.current = { columns, lengths: new Map() };
  const { lengths } = seen.current;
  return (id, texts) => {
    const most = Math.max(lengths.get(id) ?? 0, ...texts.map(({ length }) => length));
    lengths.set(id, most);
    return most;
  };
}

export function ResultTable(): ReactNode {
  const { engine } = useBench();
  const page = usePreview((state) => state.page);
  const selected = usePreview(({ sample }) => sample?.position);
  const unit = useDraft((draft) => draft.unit);
  const decimals = useDecimals();
  const { search, filter, sort } = useStore(engine.view);
  const isCalculating = usePreview(({ reading, refusal, fault }) => Boolean(reading?.javascript) && !refusal && !fault);
  const isRefused = usePreview(({ reading }) => reading !== undefined && !reading.isBlank && !reading.javascript);
  const hasForm = useDraft(formKindOf) !== undefined;
  const longest = useLongest(page?.columns.map(({ key }) => key).join());
  const lengthOf = (id: string, text: (row: ResultRow) => string): number => longest(id, page?.rows.map(text) ?? []);
  const columns: GridColumn[] = [
    {
      id: "company",
      label: "Company",
      className: "company",
      pinned: "left",
      characters: lengthOf("company", (row) => row.company),
    },
    { id: "year", label: "Year", className: "year pinned", pinned: "left", characters: 4 },
    ...(page?.columns ?? []).map(({ key, label, metric }, at) => ({
      id: key,
      label,
      note: metric.unit,
      className: isNumeric(metric.valueType) ? "number" : undefined,
      characters: lengthOf(key, (row) => (row.inputOverrides[at] ? MARK : "") + row.inputs[at]),
    })),
    {
      id: "result",
      label: "Result",
      note: unit,
      className: "number result",
      pinned: "right",
      characters: Math.max(
        10,
        lengthOf("result", (row) => resultText(row, decimals)),
      ),
    },
  ];
  const rows = (page?.rows ?? []).map((row, index) => ({
    position: (page?.first ?? 0) + index,
    cells: [
      <CompanyLink key="company" name={row.company} inGrid />,
      row.year,
      ...row.inputs.map((text, at) => (
        <InputCell key={columns[at + 2].id} text={text} override={row.inputOverrides[at]} />
      )),
      <ResultCell key="result" row={row} decimals={decimals} />,
    ],
  }));
  let empty = "No company and year gets a result. The Coverage tab says why.";
  if (!page && isRefused) empty = "The results appear here once the formula has no errors.";
  else if (!page)
    empty = isCalculating
      ? "Calculating…"
      : hasForm
        ? "Every result appears here once the form has its metrics."
        : 'Press "Add metric" to start, or take a recipe from Help. Every result appears here as you type.';
  else if (search || filter) empty = "No row matches. The Coverage tab can say why a company has no result.";
  return (
    <Grid
      label="Results"
      columns={columns}
      rows={rows}
      total={page?.total ?? 0}
      onWindow={(first, count) => engine.view.setState({ first, count })}
      sort={sort}
      onSort={(next) => engine.view.setState({ sort: next, first: 0 })}
      selected={selected}
      onSelect={(position) => engine.preview.selectAt(position)}
      resetKey={JSON.stringify([search, filter, sort])}
      empty={empty}
    />
  );
}
