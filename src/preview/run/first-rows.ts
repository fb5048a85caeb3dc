// After a reference has changed, the few companies in view are gathered first, so that they need not wait for all.
import type { Applicability } from "../../answers/metric";
import { type Gathered, gather } from "../../calculate/gather/gather";
import { metricsRead } from "../../calculate/gather/readings";
import type { Reference } from "../../formula/syntax/references";
import type { DataCache, LoadedCatalog } from "../data/data-cache";
import type { Page, Place, TableView } from "../messages";

/** With fewer answers to read, all rows are gathered within a frame or two. */
const FEWEST_ANSWERS = 50_000;
/** Where so many companies give no screenful, the rest would take too long to try. */
const MOST_COMPANIES = 1024;

export interface FirstRows {
  /** The answers of companies that come into view or into the sample later may not be here. */
  view: TableView;
  choice: object;
  /** For each place in the table, its row; -1 out of view. */
  order: Int32Array;
  /** Whose sample to go on showing, where the table's first row is not among these. */
  place?: Place;
}

/** What is on screen. */
export interface Shown {
  view: TableView;
  choice: object;
  page?: Page;
  place?: Place;
}

function answersRead(references: Reference[], { metrics }: LoadedCatalog): number {
  const { answers, relationships } = metricsRead(references);
  const count = (names: string[]): number => names.reduce((sum, name) => sum + (metrics.get(name)?.answers ?? 0), 0);
  // A relationship metric's answer stands for several relationships.
  return count(answers) + count(relationships) * 10;
}

export async function gatherFirstRows(
  data: DataCache,
  {
    references,
    catalog,
    applicability,
  }: { references: Reference[]; catalog: LoadedCatalog; applicability: Applicability },
  { view, choice, page, place }: Shown,
): Promise<{ gathered: Gathered; firstRows: FirstRows } | undefined> {
  if (answersRead(references, catalog) < FEWEST_ANSWERS) return undefined;
  const { companies } = catalog;
  const sampled = place && companies.get(place.company)?.id;
  const gatherFor = async (only: number[]): Promise<Gathered> => {
    const loaded = await data.loadFor(references, catalog, sampled === undefined ? only : [...only, sampled]);
    return gather(references, loaded, { applicability, only, selections: loaded.selections });
  };
  const inTable = (first: number, rows: number[]): Int32Array => {
    const order = new Int32Array(Math.max(page?.total ?? 0, first + rows.length)).fill(-1);
    order.set(rows, first);
    return order;
  };

  if (!view.first && !view.sort && !view.filter && !view.search) {
    for (let count = 16; count <= MOST_COMPANIES; count *= 4) {
      const gathered = await gatherFor([...companies.byName.subarray(0, count)]);
      if (gathered.years.length >= view.count)
        return { gathered, firstRows: { view, choice, order: inTable(0, [...gathered.years.keys()]) } };
    }
    return undefined;
  }
  // Which rows belong elsewhere in the table is not known yet, so those that are there stay.
  const shown = (page?.rows ?? []).map(({ company, year }) => ({ id: companies.get(company)?.id ?? -1, year }));
  const only = [...new Set(shown.map(({ id }) => id))].filter((id) => id >= 0);
  if (!page || !only.length) return undefined;
  const gathered = await gatherFor(only);
  const rows = shown
    .map(({ id, year }) =>
      gathered.companies.findIndex((company, row) => company === id && gathered.years[row] === year),
    )
    .filter((row) => row >= 0);
  return rows.length ? { gathered, firstRows: { view, choice, order: inTable(page.first, rows), place } } : undefined;
}
