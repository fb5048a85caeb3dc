// Keeps the results' search, filter, sort and chosen row in the address.

import type { RowFilter } from "../../../preview/messages";
import { currentPath } from "../../ui/address";
import { getParameter, rowFrom, rowText, setParameters, sortFrom, sortText } from "../../ui/use-parameter";
import type { Engine } from "./engine";

const FILTER_KINDS: Record<RowFilter["kind"], true> = {
  outcome: true,
  failure: true,
  range: true,
  outliers: true,
  overridden: true,
  value: true,
  branch: true,
  breach: true,
};

function filterFrom(text: string): RowFilter | undefined {
  try {
    const filter = JSON.parse(text);
    return typeof filter.label === "string" && Object.hasOwn(FILTER_KINDS, filter.kind) ? filter : undefined;
  } catch {
    return undefined;
  }
}

export function keepPlace({ view, state, preview }: Engine): void {
  const path = currentPath();
  // The worker may answer after a link has been followed.
  const write: typeof setParameters = (changes) => void (currentPath() === path && setParameters(changes));
  const place = rowFrom(getParameter("row"));
  const asked = {
    search: getParameter("find"),
    sort: sortFrom(getParameter("sort")),
    filter: filterFrom(getParameter("filter")),
  };
  if (Object.values(asked).some(Boolean)) view.setState(asked);
  if (place) void preview.choose({ whatIf: {}, place });
  view.subscribe(({ search, sort, filter }, before) => {
    if (search !== before.search || sort !== before.sort || filter !== before.filter)
      write({ find: search, sort: sortText(sort), filter: filter && JSON.stringify(filter) });
  });
  state.subscribe(({ sample }, before) => {
    if (sample?.isChosen && sample !== before.sample && rowText(sample) !== getParameter("row"))
      write({ row: rowText(sample) });
  });
}
