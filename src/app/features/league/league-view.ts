// What a league table shows. All of it is in the address, under the API's names.
import { keepPreviousData, type UseQueryResult } from "@tanstack/react-query";
import type { TableAbout, TablePage } from "../../../api/tables";
import { useGet } from "../../state/queries";
import { type Query, searchText, setParameters, useParameters, useYearParameter } from "../../ui/use-parameter";

export const PAGE_ROWS = 200;

export interface LeagueView {
  /** As chosen, without the inputs. The first one ranks. */
  metrics: string[];
  order: string;
  /** Which companies it is about. */
  filter: { group: string; where: string[]; is: string[]; anyYear: string[]; sameYear: string[]; name: string };
  /** For the whole table, in the order of its ranks. */
  query: Query;
  sort: string;
}

export function useLeagueView(): LeagueView {
  const parameters = useParameters();
  const [year] = useYearParameter();
  const one = (key: string): string => parameters.get(key) ?? "";
  const metrics = parameters.getAll("metric");
  const filter = {
    group: one("group"),
    where: parameters.getAll("where"),
    is: parameters.getAll("is"),
    anyYear: parameters.getAll("anyYear"),
    sameYear: parameters.getAll("sameYear"),
    name: one("name"),
  };
  const order = one("order");
  return { metrics, order, filter, sort: one("sort"), query: { metric: metrics, year, order, ...filter } };
}

export const tableApi = (query: Query): string => `/api/table${searchText(query)}`;

/** The last rows stay while the next load, so that typing in a filter does not flicker. */
export function useTablePage(query: Query, enabled = true): UseQueryResult<TablePage> {
  return useGet<TablePage>(tableApi({ details: "true", limit: PAGE_ROWS, ...query }), {
    placeholderData: keepPreviousData,
    enabled,
  });
}

/** Where a company's page opens from this table. */
export function companyPlace({ metrics: [{ name, form }], year }: TableAbout): Query {
  return form === "Rating" ? { tab: "points", metric: name, year } : { year };
}

/** Says whether a category's answers count for other years. */
export function setLasting({ anyYear, sameYear }: LeagueView["filter"], category: string, isLasting: boolean): void {
  const listWith = (names: string[], holds: boolean): string[] => [
    ...names.filter((name) => name !== category),
    ...(holds ? [category] : []),
  ];
  setParameters({ anyYear: listWith(anyYear, isLasting), sameYear: listWith(sameYear, !isLasting) });
}
