// Each table of the files as it is read, with all that can be said about it.
import { type ReactNode, useState } from "react";
import { counted } from "../../../answers/wording";
import type { ImportReport } from "../../../api/data";
import type { TablePreview } from "../../../files/table-preview";
import { Check, OptionList } from "../../ui/form";
import { type Chooser, withChoice } from "./choosing";
import { FACT_NAMES, FactForm } from "./import-choices";
import { FACTS } from "./remembered-choices";
import { TableColumns } from "./table-columns";

/** Further ones start folded, unless they have a question about their columns. */
const TABLES_OPEN = 3;

type Props = Chooser & { table: TablePreview };

function Settings({ table, ...chooser }: Props): ReactNode {
  const { choices, onChoices } = chooser;
  const { name, headerRows, rows } = table;
  const facts = { metrics: table.metric, years: table.year, companies: table.company };
  return (
    <div className="line">
      <label className="line">
        Header
        <select
          aria-label={`Header of ${name}`}
          value={choices.headerRows?.[name] ?? headerRows.at(-1) ?? 0}
          onChange={({ target }) =>
            onChoices(withChoice(withChoice(choices, "columns", name), "headerRows", name, Number(target.value)))
          }
        >
          <OptionList options={[["0", "None"], ...rows.map(({ row }) => [String(row), `Row ${row}`] as const)]} />
        </select>
      </label>
      {FACTS.filter((kind) => facts[kind] !== undefined).map((kind) => (
        <div key={kind} className="line">
          {FACT_NAMES[kind]}
          <FactForm kind={kind} keys={[name]} value={facts[kind]} {...chooser} />
        </div>
      ))}
      {(choices.columns?.[name] || choices.headerRows?.[name] !== undefined) && (
        <button
          type="button"
          className="small"
          onClick={() => onChoices(withChoice(withChoice(choices, "columns", name), "headerRows", name))}
        >
          Guess again
        </button>
      )}
    </div>
  );
}

function Table({ report, startsOpen, ...props }: Props & { report: ImportReport; startsOpen: boolean }): ReactNode {
  const { table, choices, onChoices } = props;
  const { name, file, sheet, leftOut } = table;
  const [isOpen, setOpen] = useState(startsOpen);
  const read = report.files.find((other) => other.name === name);
  const isRead = choices.tables?.[name] ? choices.tables[name] === "read" : !leftOut;
  return (
    <div className="stack import-table">
      <div className="line">
        {name === file && !leftOut ? (
          <b className="breaks">{name}</b>
        ) : (
          <Check
            label={<b className="breaks">{report.tables.every((other) => other.file === file) ? sheet : name}</b>}
            aria-label={`Read ${name}`}
            checked={isRead}
            onChange={({ target }) => onChoices(withChoice(choices, "tables", name, target.checked ? "read" : "skip"))}
          />
        )}
        <span className="muted grow wraps">
          {leftOut ??
            (read?.layout ? `${read.layout}, ${counted(read.rows, "row")}` : "Not read yet: see the problems above.")}
        </span>
        <button
          type="button"
          className="small"
          aria-expanded={isOpen}
          aria-label={`${isOpen ? "Hide" : "Show"} rows of ${name}`}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? "Hide rows" : "Show rows"}
        </button>
      </div>
      {isOpen && (
        <>
          <Settings {...props} />
          <TableColumns {...props} />
          {read && read.leftOut.length > 0 && <small className="breaks">Left out: {read.leftOut.join("; ")}.</small>}
        </>
      )}
    </div>
  );
}

export function ImportTables({ report, ...chooser }: Chooser & { report: ImportReport }): ReactNode {
  const asked = new Set(
    report.problems.flatMap(({ severity, choice }) =>
      severity === "error" && choice?.kind === "columns" ? choice.key : [],
    ),
  );
  return report.tables.map((table, at) => (
    <Table
      key={table.name}
      table={table}
      report={report}
      startsOpen={at < TABLES_OPEN || asked.has(table.name)}
      {...chooser}
    />
  ));
}
