import { shortened } from "../../../answers/wording";
import { columnLetters } from "../../column-letters";
import type { TablePreview } from "../../table-preview";
import { holdsValues } from "./columns";
import type { Given } from "./guess-keys";
import { hasMetricColumn } from "./guess-values";
import type { Plan } from "./plan";
import { lacksYear } from "./questions";
import type { Sample } from "./sample";

const MOST_COLUMNS = 200;
const ROWS_ABOVE_HEADER = 12;
const ROWS_BELOW_HEADER = 5;

export function previewOf(plan: Plan, { rows }: Sample, given: Given): Omit<TablePreview, "name" | "file"> {
  const { header, columns } = plan;
  const above = rows.filter(({ row }) => row <= header.lastRow).slice(-ROWS_ABOVE_HEADER);
  const below = rows.filter(({ row }) => row > header.lastRow).slice(0, ROWS_BELOW_HEADER);
  // A title may stand in a column that the table leaves empty.
  const filled = new Set([
    ...columns.all.map(({ index }) => index),
    ...above.flatMap(({ texts }) => [...texts.keys()]),
  ]);
  const shown = [...filled].sort((a, b) => a - b).slice(0, MOST_COLUMNS);
  const known = new Map(columns.all.map((column) => [column.index, column]));
  const values = columns.all.filter(holdsValues);
  return {
    headerRows: rows.flatMap(({ row }) => (row >= header.firstRow && row <= header.lastRow ? row : [])),
    columns: shown.map((index) => {
      const column = known.get(index) ?? { index, header: "", key: "", cells: [] };
      const { header: text, role = "skip", title, year, scheme } = column;
      return {
        letter: columnLetters(index),
        handle: columns.handleOf(column),
        header: text,
        role,
        title,
        year: year?.year,
        scheme,
      };
    }),
    moreColumns: filled.size - shown.length,
    rows: [...above, ...below].map(({ row, texts }) => ({
      row,
      cells: shown.map((index) => shortened(texts.get(index) ?? "", 200)),
    })),
    metric: !hasMetricColumn(columns) && values.some(({ role }) => role !== "own") ? given.metric : undefined,
    year: lacksYear(plan) ? given.year : undefined,
    company: columns.has("company") || columns.has("company-values") ? undefined : given.company,
  };
}
