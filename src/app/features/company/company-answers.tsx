// All of a company's answers, perhaps beside another's.
import { Fragment, type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { designerOf, isOfKind, METRIC_KINDS, type MetricSummary, titleOf } from "../../../answers/metric";
import { compareText, sortKey } from "../../../answers/names";
import { searchable, searchWords } from "../../../answers/search";
import { agrees, valueText } from "../../../answers/values";
import { counted } from "../../../answers/wording";
import type { CompanyAnswer } from "../../../api/companies";
import { answerPath } from "../../state/paths";
import { Check, OptionList } from "../../ui/form";
import { Grid, type GridColumn, useWindow } from "../../ui/grid";
import { SearchField } from "../../ui/search-field";
import { useParameter, useYearParameter } from "../../ui/use-parameter";
import { FormulaBadge, OverrideMark, Shown, Source } from "../../ui/values";
import { YearSelect } from "../../ui/year-select";
import { AnswerPanel } from "../answers/answer-panel";
import type { Company } from "./use-company";
import "../answers/answers.css";

interface Row {
  /** As the address has it. */
  id: string;
  metric: MetricSummary;
  year: number;
  /** One place for each company. */
  answers: (CompanyAnswer | undefined)[];
  words: string;
}

/** Ratings first, then by title, so that a score follows its answer. The latest year comes first. */
function rowsOf(companies: Company[]): Row[] {
  const rows = new Map<string, Row>();
  for (const [at, { answers, metrics }] of companies.entries())
    for (const answer of answers) {
      const id = `${answer.year}:${answer.metric}`;
      const metric = metrics.get(answer.metric) as MetricSummary;
      const row = rows.get(id) ?? {
        id,
        metric,
        year: answer.year,
        answers: companies.map(() => undefined),
        words: searchable(`${metric.name} ${metric.question ?? ""} ${answer.year}`),
      };
      row.answers[at] = answer;
      row.words += ` ${searchable(valueText(answer.value))}`;
      rows.set(id, row);
    }
  const keyed = [...rows.values()].map((row) => ({
    row,
    key: `${row.metric.form === "Rating" ? 0 : 1}${sortKey(titleOf(row.metric.name))}${row.metric.name}`,
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key) || b.row.year - a.row.year).map(({ row }) => row);
}

export function CompanyAnswerTable({ company, other }: { company: Company; other?: Company }): ReactNode {
  const [search, setSearch] = useParameter("q");
  const [year, setYear] = useYearParameter();
  const [kind, setKind] = useParameter("kind", "all");
  const [only, setOnly] = useParameter("only");
  const [chosen, setChosen] = useParameter("row");
  const companies = useMemo(() => (other ? [company, other] : [company]), [company, other]);
  const all = useMemo(() => rowsOf(companies), [companies]);
  const onlyDiffering = other !== undefined && only === "differing";
  const rows = useMemo(() => {
    const words = searchWords(search);
    return all.filter(
      (row) =>
        (!year || row.year === year) &&
        isOfKind(row.metric, kind) &&
        !(onlyDiffering && agrees(row.answers[0]?.value, row.answers[1]?.value)) &&
        words.every((word) => row.words.includes(word)),
    );
  }, [all, search, year, kind, onlyDiffering]);
  const holderOf = ({ answers }: Row): number => answers.findIndex(Boolean);
  const columns: GridColumn[] = [
    { id: "metric", label: "Metric", className: "company-metric" },
    { id: "year", label: "Year", className: "year" },
    ...companies.map(({ name }, at) => ({ id: String(at), label: other ? name : "Answer" })),
    ...(other ? [] : [{ id: "source", label: "Source", className: "wide-only company-source" }]),
  ];
  const { end: _, ...window } = useWindow(rows, (row) => [
    <span key="metric" className="metric-cell" title={row.metric.name}>
      <Link
        href={answerPath(row.metric.name, { company: companies[holderOf(row)].name, year: row.year })}
        className="company-link one-line"
        tabIndex={-1}
      >
        {titleOf(row.metric.name)}
      </Link>
      <FormulaBadge metric={row.metric} />
      <small className="one-line">{designerOf(row.metric.name)}</small>
    </span>,
    row.year,
    ...row.answers.map((answer, at) => (
      <Fragment key={columns[at + 2].id}>
        <Shown value={answer?.value} decimals={row.metric.decimals} />{" "}
        {typeof answer?.value === "number" && row.metric.unit && <span className="muted">{row.metric.unit} </span>}
        <OverrideMark answer={answer} decimals={row.metric.decimals} />
      </Fragment>
    )),
    row.metric.isFormula && !row.answers[0]?.override ? (
      <span key="source" className="muted">
        Calculated
      </span>
    ) : (
      <Source key="source" text={row.answers[0]?.source} />
    ),
  ]);
  const selected = rows.findIndex(({ id }) => id === chosen);
  const row = rows[selected];
  return (
    <div className="answers">
      <div className="answers-table">
        <div className="line">
          <SearchField label="Search the answers" maxLength={500} value={search} onChange={setSearch} />
          <YearSelect years={all.map((each) => each.year)} value={year} onChange={setYear} offersAll />
          <select aria-label="Kind" value={kind} onChange={({ target }) => setKind(target.value)}>
            <OptionList options={METRIC_KINDS} />
          </select>
          {other && (
            <Check
              label="Only where they differ"
              checked={onlyDiffering}
              onChange={({ target }) => setOnly(target.checked ? "differing" : "")}
            />
          )}
          <small role="status">{counted(rows.length, "row")}</small>
        </div>
        <Grid
          label="Answers"
          columns={columns}
          {...window}
          selected={selected}
          onSelect={(position) => setChosen(rows[position].id)}
          resetKey={JSON.stringify([search, year, kind, onlyDiffering])}
          empty={all.length ? "No answer matches. Try fewer words, or all years." : "This company has no answers yet."}
        />
      </div>
      {row && (
        <div className="answer-side">
          {row.answers.map(
            (answer, at) =>
              answer && (
                <AnswerPanel
                  key={columns[at + 2].id}
                  namesMetric
                  metric={row.metric}
                  answer={{ ...answer, company: companies[at].name }}
                  onClose={() => setChosen("")}
                />
              ),
          )}
        </div>
      )}
    </div>
  );
}
