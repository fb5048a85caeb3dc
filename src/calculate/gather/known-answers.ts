// What `only` does: a column without its Unknown answers, or without those that another lacks.
import { type Column, companyStarts, findRow, pickedColumn } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { UNKNOWN } from "../../answers/values";

const knownByColumn = new WeakMap<Column, Column>();

function narrowed(column: Column, keep: (row: number) => boolean): Column {
  const rows = positionsWhere(column.codes.length, keep);
  return rows.length === column.codes.length ? column : pickedColumn(column, rows);
}

export function knownAnswers(column: Column): Column {
  const unknown = column.dictionary.indexOf(UNKNOWN);
  if (unknown < 0) return column;
  const known = knownByColumn.get(column) ?? narrowed(column, (row) => column.codes[row] !== unknown);
  knownByColumn.set(column, known);
  return known;
}

/** The known answers for whose company and year every one of `others` has a known answer too. */
export function pairedAnswers(column: Column, others: Column[], companyCount: number): Column {
  return others.map(knownAnswers).reduce((kept, other) => {
    const starts = companyStarts(other, companyCount);
    return narrowed(kept, (row) => findRow(other, starts, kept.companies[row], kept.years[row]) >= 0);
  }, knownAnswers(column));
}
