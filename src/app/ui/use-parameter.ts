// Values kept in the address, such as the open tab, so that Back and a shared link keep the place.
import { useMemo } from "react";
import { create } from "zustand";
import type { Place, Sort } from "../../preview/messages";
import { currentAddress, currentPath, currentQuery, navigate, useQueryText } from "./address";

/** Undefined and empty values are left out. */
export type Query = Record<string, string | number | readonly string[] | undefined>;

export function searchText(parameters: Query, start = ""): string {
  const all = new URLSearchParams(start);
  for (const [key, given] of Object.entries(parameters)) {
    all.delete(key);
    for (const value of [given ?? []].flat()) if (value !== "") all.append(key, String(value));
  }
  return all.size ? `?${all}` : "";
}

/** Browsers refuse a page that changes its address too often, as a held arrow key would. Safari allows 100 in 30 s. */
const BURST = 40;
const MILLISECONDS_EACH = 600;
let spentUntil = 0;
/** What is to follow the address `from`, and counts already. */
const useHeld = create<{ from?: string; search?: string }>(() => ({}));

function currentSearch({ from, search } = useHeld.getState()): string {
  return from === currentAddress() && search !== undefined ? search : currentQuery();
}

function release(): void {
  const search = currentSearch();
  if (search !== currentQuery()) {
    spentUntil = Math.max(spentUntil, performance.now()) + MILLISECONDS_EACH;
    navigate(currentPath() + search, { replace: true });
  }
  useHeld.setState({}, true);
}

export function getParameter(key: string): string {
  return new URLSearchParams(currentSearch()).get(key) ?? "";
}

export function setParameters(changes: Query): void {
  const isWaiting = useHeld.getState().from !== undefined;
  useHeld.setState({ from: currentAddress(), search: searchText(changes, currentSearch()) });
  if (spentUntil - performance.now() < BURST * MILLISECONDS_EACH) release();
  else if (!isWaiting) setTimeout(release, MILLISECONDS_EACH);
}

/** From the raw address: the router's own hook decodes it twice, which would confuse a % in a name. */
export function useParameters(): URLSearchParams {
  useQueryText();
  const search = currentSearch(useHeld());
  return useMemo(() => new URLSearchParams(search), [search]);
}

export function useParameter(key: string, usual = ""): [string, (value: string) => void] {
  return [useParameters().get(key) ?? usual, (value) => setParameters({ [key]: value === usual ? "" : value })];
}

export const sortText = (sort?: Sort): string => (sort ? (sort.descending ? "-" : "") + sort.column : "");

export function sortFrom(text: string): Sort | undefined {
  return text ? { column: text.replace(/^-/, ""), descending: text.startsWith("-") } : undefined;
}

/** A column that the table lacks counts as no sort. */
export function useSortParameter(columns: { id: string }[], key = "sort"): [Sort | undefined, (sort?: Sort) => void] {
  const [text, setText] = useParameter(key);
  const sort = useMemo(() => sortFrom(text), [text]);
  return [columns.some(({ id }) => id === sort?.column) ? sort : undefined, (next) => setText(sortText(next))];
}

export const rowText = (place?: Place): string => (place ? `${place.year}:${place.company}` : "");

export function rowFrom(text: string): Place | undefined {
  const [, year, company] = /^(\d{4}):(.+)$/.exec(text) ?? [];
  return company ? { company, year: Number(year) } : undefined;
}

export function useYearParameter(key = "year"): [number | undefined, (year?: string | number) => void] {
  const [text, setText] = useParameter(key);
  return [/^[1-9]\d{3}$/.test(text) ? Number(text) : undefined, (year = "") => setText(String(year))];
}
