import type { ReactNode } from "react";
import { VALUE_TYPES } from "../../../answers/values";
import { counted, formatNumber, formatValue } from "../../../answers/wording";
import type { ImportReport } from "../../../api/data";
import { DEFAULT_DESIGNER } from "../../../files/choices";
import { Field, OptionList } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { SmallTable } from "../../ui/small-table";
import { MetricName } from "../../ui/values";
import { Breaches, EffectView } from "../changes/impact";
import { type Chooser, withChoice } from "./choosing";
import { useChosenFiles } from "./dropped-files";
import { ChoicesMade } from "./import-choices";
import { ImportProblems } from "./import-problems";
import { ImportTables } from "./import-tables";
import { LookAlikes } from "./look-alikes";

const MOST_METRICS_SHOWN = 300;

interface Props extends Chooser {
  files: File[];
  report: ImportReport;
}

function Files({ files, report }: Pick<Props, "files" | "report">): ReactNode {
  const rows = files.map((file) => {
    const read = report.files.filter(
      ({ name, layout }) => layout && (name === file.name || name.startsWith(`${file.name} (`)),
    );
    const remove = (): void => useChosenFiles.setState({ files: files.filter((other) => other !== file) });
    return [
      file.name,
      [...new Set(read.map(({ layout, encoding }) => [layout, encoding].filter(Boolean).join(", ")))].join("; ") ||
        "not read",
      formatNumber(read.reduce((sum, { rows: count }) => sum + count, 0)),
      <small key="licence">{read[0]?.licence}</small>,
      <button key="remove" type="button" className="small" aria-label={`Leave out ${file.name}`} onClick={remove}>
        Leave out
      </button>,
    ];
  });
  const columns = [
    { label: "File", className: "breaks" },
    { label: "Read as" },
    { label: "Rows", className: "number" },
    { label: "Licence", className: "breaks wide-only" },
    { label: "Action" },
  ];
  return <SmallTable label="Files" columns={columns} rows={rows} />;
}

function Metrics({ report: { metrics, errors }, choices, onChoices }: Omit<Props, "files">): ReactNode {
  const rows = metrics
    .slice(0, MOST_METRICS_SHOWN)
    .map(({ name, valueType, inferred, isNew, isFormula, examples, added, changed, unchanged, largest }) => {
      const change = largest.find(({ before }) => before !== undefined);
      return [
        <>
          <MetricName name={name} /> {isNew && <span className="badge formula">new</span>}
        </>,
        isFormula || valueType === "Relationship" ? (
          isFormula ? (
            "Formula"
          ) : (
            valueType
          )
        ) : (
          <>
            <select
              aria-label={`Value type of ${name}`}
              value={choices.types?.[name] ?? valueType}
              onChange={({ target }) => onChoices(withChoice(choices, "types", name, target.value))}
            >
              <OptionList options={VALUE_TYPES.filter((type) => type !== "Relationship")} />
            </select>{" "}
            {inferred && <small>inferred</small>}
          </>
        ),
        <small key="examples">
          {change
            ? `${change.company}, ${change.year}: ${formatValue(change.before ?? "")} → ${formatValue(change.after ?? "")}`
            : examples.join(" · ")}
        </small>,
        ...[added, changed, unchanged].map((count) => (errors ? "–" : formatNumber(count))),
      ];
    });
  const counts = ["New", "Changed", "Unchanged"].map((label) => ({ label, className: "number" }));
  return (
    <>
      <SmallTable
        label="Metrics in the files"
        columns={[
          { label: "Metric" },
          { label: "Value type" },
          { label: "For example", className: "wide-only" },
          ...counts,
        ]}
        rows={rows}
      />
      {metrics.length > rows.length && <small>And {counted(metrics.length - rows.length, "more metric")}.</small>}
    </>
  );
}

export function ImportPreview({ files, ...props }: Props): ReactNode {
  const { report, choices, onChoices } = props;
  return (
    <>
      <ChoicesMade choices={choices} onChoices={onChoices} />
      {report.metrics.some(
        ({ name, isNew }) => isNew && name.startsWith(`${choices.designer ?? DEFAULT_DESIGNER}+`),
      ) && (
        <Field
          key={choices.designer}
          label="Designer"
          hint="For metrics that the files name only by title."
          maxLength={200}
          defaultValue={choices.designer ?? DEFAULT_DESIGNER}
          onBlur={({ target }) =>
            target.value !== target.defaultValue &&
            onChoices({ ...choices, designer: target.value.trim() || undefined })
          }
          onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        />
      )}
      <ImportProblems {...props} />
      <LookAlikes {...props} />
      <ImportTables {...props} />
      <Files files={files} report={report} />
      <div className="stack impact">
        <Breaches groups={report.breaches} />
        {report.metrics.length > 0 && <Metrics {...props} />}
        {report.others.length > 0 && <h3>Apart from answers</h3>}
        <Sentences items={report.others} />
        {!report.errors && <EffectView effect={{ ...report, breaches: [] }} />}
      </div>
    </>
  );
}
