// A table's first rows, under each column's role.
import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { type ColumnRole, fullMetricName, isColumnRole } from "../../../files/choices";
import type { TablePreview } from "../../../files/table-preview";
import { OptionList } from "../../ui/form";
import { type Chooser, withRole } from "./choosing";

const ROLE_NAMES: Record<ColumnRole, string> = {
  company: "Company",
  year: "Year",
  metric: "Metric",
  value: "Value",
  source: "Source",
  unit: "Unit",
  identifier: "Identifier",
  own: "A metric of its own",
  "company-values": "A company of its own",
  object: "Related company",
  group: "Group",
  skip: "Left out",
};

type Column = TablePreview["columns"][number];
type Props = Chooser & { table: TablePreview };

/** Wikirate's own columns have further roles, such as "valueType". */
function nameOfRole(role: string): string {
  return role[0].toUpperCase() + role.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function Role({ table, column, choices, onChoices }: Props & { column: Column }): ReactNode {
  const { letter, handle, header, title = "", year, scheme } = column;
  const chosen = choices.columns?.[table.name]?.[handle];
  const role = chosen ? (isColumnRole(chosen) ? chosen : "own") : column.role;
  const name = `column ${letter}${header && `, ${header}`}`;
  const metric = chosen && !isColumnRole(chosen) ? chosen : fullMetricName(title, choices);
  const rename = (text: string): void => {
    // The years of one metric are renamed together.
    const series = table.columns.filter(
      (other) => other === column || (year && other.year && other.role === "own" && other.title === title),
    );
    const handles = series.map((other) => other.handle);
    if (text !== metric) onChoices(withRole(choices, table, handles, fullMetricName(text, choices) || "own"));
  };
  const facts = [
    year,
    role === "company-values" || role === "value" ? title : "",
    scheme && (role === "own" ? "also an identifier" : scheme),
  ];
  return (
    <div className="role">
      <select
        aria-label={`Role of ${name}`}
        value={role}
        onChange={({ target }) => onChoices(withRole(choices, table, [handle], target.value))}
      >
        <OptionList
          options={[...Object.entries(ROLE_NAMES), ...(isColumnRole(role) ? [] : [[role, nameOfRole(role)] as const])]}
        />
      </select>
      {role === "own" && (
        <input
          key={metric}
          aria-label={`Metric of ${name}`}
          title={metric}
          defaultValue={metric}
          maxLength={400}
          onBlur={({ target }) => rename(target.value.trim())}
          onKeyDown={({ key, currentTarget }) => key === "Enter" && rename(currentTarget.value.trim())}
        />
      )}
      <small>{role === column.role && facts.filter(Boolean).join(", ")}</small>
    </div>
  );
}

export function TableColumns(props: Props): ReactNode {
  const { name, columns, rows, headerRows, moreColumns } = props.table;
  const classOf = (row: number): string | undefined =>
    headerRows.includes(row) ? "header" : row < (headerRows[0] ?? 0) ? "left-out" : undefined;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section className="bounded first-rows" aria-label={`First rows of ${name}`} tabIndex={0}>
        <table className="compact">
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th key={column.letter} scope="col">
                  {column.letter}
                  <Role column={column} {...props} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ row, cells }) => (
              <tr key={row} className={classOf(row)}>
                <th scope="row">{row}</th>
                {columns.map(({ letter, role }, at) => (
                  <td key={letter} className={role === "skip" ? "left-out" : undefined} title={cells[at]}>
                    {cells[at]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {moreColumns > 0 && <small>And {counted(moreColumns, "more column")}, read as guessed.</small>}
    </>
  );
}
