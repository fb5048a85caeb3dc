import type { ReactNode } from "react";
import "./small-table.css";

/** A short table in a box that scrolls. */
export function SmallTable({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: { label: string; className?: string }[];
  rows: ReactNode[][];
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="bounded" aria-label={label} tabIndex={0}>
      <table className="compact">
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.label} className={column.className}>
                {column.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the rows never move
            <tr key={row}>
              {columns.map((column, index) => (
                <td key={column.label} className={column.className}>
                  {cells[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
