// What a column means by where it stands: a source or unit beside each metric, or a second table beside the first.
import { holdsValues, type TableColumn, type TableColumns } from "./columns";
import { keysOf, LIKELY } from "./header-words";

/** After an empty column, another company column starts another table. Only the one with the company is read. */
export function leaveOutSideTable(columns: TableColumns): void {
  const { all } = columns;
  const [company] = columns.with("company");
  const namesCompany = ({ key }: TableColumn): boolean => keysOf("company").includes(key) || LIKELY.company.test(key);
  const start = all.findIndex((column, at) => at > 1 && all[at - 1].index < column.index - 1 && namesCompany(column));
  if (!company || start < 0 || start === all.length - 1 || !all.slice(0, start).some(namesCompany)) return;
  for (const column of company.index < all[start].index ? all.slice(start) : all.slice(0, start)) {
    column.isBeside = !column.role;
    column.role ??= "skip";
  }
}

/** Where several columns of a role stand among the values, each counts for the values next to it. */
export function attachNeighbours(columns: TableColumns, role: "source" | "unit"): void {
  const { all } = columns;
  const found = all.filter(
    (column) => column.role === role || (!column.chosenAs && !column.isBeside && column.key === role),
  );
  const members = new Set(found);
  const values = all.filter((column) => holdsValues(column) && !members.has(column));
  const isAmong = values.some(({ index }) => index > found[0]?.index && index < found[found.length - 1].index);
  if (!isAmong) {
    if (role === "source")
      for (const column of columns.with(role).slice(1)) Object.assign(column, { role: "skip", chosenAs: undefined });
    return;
  }
  let nearest: TableColumn | undefined;
  const used = new Set<TableColumn | undefined>();
  for (const column of found[0].index < values[0].index ? all : all.toReversed()) {
    if (members.has(column)) nearest = column;
    else if (holdsValues(column)) {
      column.own = { ...column.own, [role]: nearest?.index ?? -1 };
      used.add(nearest);
    }
  }
  for (const column of found)
    Object.assign(column, used.has(column) ? { role } : { role: "skip", chosenAs: undefined });
}
