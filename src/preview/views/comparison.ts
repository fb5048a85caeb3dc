// The rows of Changes and of the ranking: today's results beside earlier ones, with each company's move in rank.
import type { Catalog, Companies } from "../../answers/catalog";
import { type Column, EMPTY_COLUMN, filledYears } from "../../answers/column";
import { positionsWhere } from "../../answers/growing";
import { valueText } from "../../answers/values";
import { changeOf, type Difference, kindOfDifference, sizeOf } from "../../calculate/compare/differences";
import type { Backend, DataCache, LoadedCatalog } from "../data/data-cache";
import type { Overrides } from "../data/overrides";
import type { ComparedRow, ComparisonPage, ComparisonView, PreviewState } from "../messages";
import { inChunks } from "../pacing";
import { Compared, type Side } from "./compared";
import { searchTest } from "./row-filter";
import { sorted } from "./row-order";

/** What the preview has of its own metric. */
export interface Own {
  catalog: LoadedCatalog;
  name: string;
  /** Absent while nothing runs here. Its stored answers then stand for its results. */
  results?: () => Column;
}

interface Listing {
  compared: Compared;
  key: string;
  order: Int32Array;
  facts: Pick<ComparisonPage, "counts" | "year" | "years">;
}

function sortValue(compared: Compared, column: string, { ranks }: Companies): (row: number) => number | string {
  const LAST = "\uFFFF";
  const value = (side: Side, row: number): number | string => {
    const found = compared.value(side, row) ?? LAST;
    return typeof found === "number" ? found : valueText(found);
  };
  const sides = (row: number): Pick<Difference, Side> => ({
    before: compared.value("before", row),
    after: compared.value("after", row),
  });
  switch (column) {
    case "company":
      return (row) => ranks[compared.companies[row]];
    case "year":
      return (row) => compared.years[row];
    case "before":
    case "after":
      return (row) => value(column, row);
    case "rank":
      return (row) => compared.rank("after", row) ?? value("after", row);
    case "move":
      return (row) => compared.move(row) ?? LAST;
    case "change":
      return (row) => changeOf(sides(row)) ?? kindOfDifference(sides(row));
    default:
      return (row) => (compared.differs(row) ? -sizeOf(sides(row)) : 1);
  }
}

async function listingOf(
  compared: Compared,
  view: ComparisonView,
  { companies }: Catalog,
  signal: AbortSignal,
): Promise<Omit<Listing, "key">> {
  const year = view.year === "usual" ? compared.usualYear : view.year;
  const isFound = searchTest(compared, companies, view.search);
  const counts = { added: 0, removed: 0, changed: 0, same: 0, moved: 0 };
  const shown = new Uint8Array(compared.years.length);
  await inChunks(shown.length, signal, (from, to) => {
    for (let row = from; row < to; row++) {
      if (year && compared.years[row] !== year) continue;
      const differs = compared.differs(row);
      const moves = Boolean(compared.move(row));
      counts[
        differs
          ? kindOfDifference({ before: compared.value("before", row), after: compared.value("after", row) })
          : "same"
      ]++;
      if (moves) counts.moved++;
      if ((view.showsAll || differs || moves) && (!isFound || isFound(row))) shown[row] = 1;
    }
  });
  const rows = positionsWhere(shown.length, (row) => shown[row] === 1);
  const order = await sorted(
    rows,
    sortValue(compared, view.sort?.column ?? "", companies),
    view.sort?.descending ?? false,
    signal,
  );
  const years = [...new Set([...filledYears(compared.columns.before), ...filledYears(compared.columns.after)])].sort(
    (a, b) => b - a,
  );
  return { compared, order, facts: { counts, year, years } };
}

export class Comparison {
  private view?: ComparisonView;
  private own?: Own;
  /** The results that moves are measured from, for a formula that has no stored ones. */
  private mark?: Column;
  private proposed?: { key: string; column: Promise<Column> };
  private listing?: Listing;
  private stop = new AbortController();

  constructor(
    private readonly data: DataCache,
    private readonly backend: Backend,
    private readonly emit: (parts: PreviewState) => void,
  ) {}

  /** Without a view, nothing is compared. */
  setView(view?: ComparisonView): Promise<void> {
    this.view = view;
    return this.show();
  }

  setOwn(own: Own): Promise<void> {
    this.own = own;
    return this.show();
  }

  markNow(): Promise<void> {
    this.mark = undefined;
    return this.show();
  }

  /** All rows that are listed, in their order. */
  async csv(): Promise<string> {
    const { csvLines, valueCell } = await import("../../files/write/csv");
    const { listing, view } = this;
    if (!listing) return "";
    const header = [
      "Company",
      "Year",
      view?.against ?? "Before",
      "New",
      "Change",
      "Rank before",
      "Rank",
      "Places up",
      "Overridden",
    ];
    const rows = this.rowsIn(listing, 0, listing.order.length, await this.overrides()).map((row) => [
      row.company,
      row.year,
      valueCell(row.before),
      valueCell(row.after),
      ...[changeOf(row), row.rankBefore, row.rank, row.move].map((number) => number ?? ""),
      row.override ? "yes" : "",
    ]);
    return csvLines([header, ...rows]);
  }

  private async show(): Promise<void> {
    this.stop.abort();
    this.stop = new AbortController();
    const {
      view,
      own,
      stop: { signal },
    } = this;
    if (!view || !own) return this.emit({ comparison: undefined });
    const [columns, overrides] = await Promise.all([this.columnsFor(view, own), this.overrides()]);
    signal.throwIfAborted();
    const key = JSON.stringify({ ...view, first: 0, count: 0 });
    const isExact = !view.against;
    let compared = this.listing?.compared;
    if (
      compared?.columns.before !== columns.before ||
      compared.columns.after !== columns.after ||
      compared.isExact !== isExact
    )
      compared = new Compared(columns, own.catalog.companies, isExact);
    if (this.listing?.compared !== compared || this.listing.key !== key) {
      const listing = await listingOf(compared, view, own.catalog, signal);
      signal.throwIfAborted();
      this.listing = { ...listing, key };
    }
    const { order, facts } = this.listing;
    const first = Math.max(0, Math.min(view.first, order.length - view.count + 1));
    const rows = this.rowsIn(this.listing, first, view.first + view.count, overrides);
    this.emit({ comparison: { ...facts, first, total: order.length, rows } });
  }

  private async columnsFor(
    { proposed, against, isFromMark }: ComparisonView,
    { catalog, name, results }: Own,
  ): Promise<Record<Side, Column>> {
    const stored = (metric: string): Promise<Column> | Column => {
      const found = catalog.stored.get(metric);
      return found && (found.isFormula || metric === against) ? this.data.column(found) : EMPTY_COLUMN;
    };
    const after = await (proposed ? this.proposedColumn(proposed) : (results?.() ?? stored(name)));
    if (isFromMark && !this.mark?.years.length) this.mark = after;
    return { before: (isFromMark && this.mark) || (await stored(against ?? proposed?.metric ?? name)), after };
  }

  private proposedColumn(proposed: NonNullable<ComparisonView["proposed"]>): Promise<Column> {
    const key = JSON.stringify(proposed);
    if (this.proposed?.key !== key) {
      const column = this.backend.proposedColumn(proposed.id, proposed.metric);
      this.proposed = { key, column };
      column.catch(() => {
        if (this.proposed?.column === column) this.proposed = undefined;
      });
    }
    return this.proposed.column;
  }

  private async overrides(): Promise<Overrides | undefined> {
    return this.own && this.data.overrides(this.view?.proposed?.metric ?? this.own.name, this.own.catalog);
  }

  private rowsIn({ compared, order }: Listing, from: number, to: number, overrides?: Overrides): ComparedRow[] {
    return Array.from(order.subarray(from, to), (row) => ({
      company: this.own?.catalog.companies.nameOf(compared.companies[row]) ?? "",
      year: compared.years[row],
      before: compared.value("before", row),
      after: compared.value("after", row),
      differs: compared.differs(row),
      rankBefore: compared.rank("before", row),
      rank: compared.rank("after", row),
      move: compared.move(row),
      override: overrides?.at(compared.companies[row], compared.years[row]),
    }));
  }
}
