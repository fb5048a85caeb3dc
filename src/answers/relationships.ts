import { type Column, ColumnBuilder, valueAt } from "./column";

/** The same relationships, seen from their objects. */
export function inverted(relationships: Column): Column {
  const builder = new ColumnBuilder(relationships.codes.length);
  relationships.objects?.forEach((object, row) => {
    builder.add(object, relationships.years[row], valueAt(relationships, row), relationships.companies[row]);
  });
  return builder.finish();
}

/** A relationship metric's answers: the number of related companies, or a given answer where none is listed. */
export function relationshipCounts(relationships: Column, given: Column): Column {
  const builder = new ColumnBuilder();
  const { companies, years } = relationships;
  const countedRows = new Set<string>();
  for (let row = 0, first = 0; row < companies.length; row++) {
    if (companies[row + 1] === companies[row] && years[row + 1] === years[row]) continue;
    builder.add(companies[row], years[row], row + 1 - first);
    if (given.codes.length) countedRows.add(`${companies[row]} ${years[row]}`);
    first = row + 1;
  }
  given.companies.forEach((company, row) => {
    if (!countedRows.has(`${company} ${given.years[row]}`)) builder.add(company, given.years[row], valueAt(given, row));
  });
  return builder.finish();
}
