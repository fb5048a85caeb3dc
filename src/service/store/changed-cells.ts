// What each change did to researched answers, overrides and relationships, and what an upgrade did to results.
import { sameValue } from "../../answers/values";
import { type ChangeCounts, kindOfDifference } from "../../calculate/compare/differences";
import { type ChangedCell, type PackedCells, packCells, unpackCells } from "./cell-block";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";

/** Stored as a position in this list. */
const CELL_KINDS = ["answers", "relationships", "overrides"] as const;
export type CellKind = (typeof CELL_KINDS)[number];

export interface Block extends ChangeCounts {
  id: number;
  activity: number;
  metric: number;
  /** As it was named then. */
  metricName: string;
  kind: CellKind;
}

const CELLS_PER_BLOCK = 1000;
/** So many are sorted together, so that a company's history is found in few blocks. */
const CELLS_PER_RUN = 100_000;
const BLOCKS = `SELECT id, activity, metric, metric_name AS metricName, '${JSON.stringify(CELL_KINDS)}' ->> kind AS kind,
  added, changed, removed FROM changed_cells`;

const keyOf = ({ company, year, object }: ChangedCell): string => `${company} ${year} ${object}`;

/** Records one metric's cells of one kind. A cell that one change writes twice is recorded once. */
export class CellRecorder {
  /** While it is held, it takes any number of writes to a cell, and `finish` waits. */
  isHeld = false;
  private waiting: ChangedCell[] = [];
  private readonly earlier = new Map<string, ChangedCell>();

  constructor(
    private readonly db: Db,
    private readonly activity: number,
    private readonly metric: StoredMetric,
    private readonly kind: CellKind,
  ) {
    const own = "WHERE activity = ? AND metric = ? AND changed_cells.kind = ?";
    const values = [activity, metric.id, CELL_KINDS.indexOf(kind)];
    const blocks = db.sql<Block>(`${BLOCKS} ${own}`).all(...values);
    for (const block of blocks) for (const cell of cellsOf(db, block)) this.earlier.set(keyOf(cell), cell);
    if (blocks.length) db.sql(`DELETE FROM changed_cells ${own}`).run(...values);
  }

  add(cell: ChangedCell): void {
    const first = this.earlier.size ? this.earlier.get(keyOf(cell)) : undefined;
    const { after, sourceAfter, reasonAfter, derived } = cell;
    if (first) Object.assign(first, { after, sourceAfter, reasonAfter, derived });
    else if (this.isHeld) this.earlier.set(keyOf(cell), cell);
    else this.keep(cell);
  }

  finish(): void {
    if (this.isHeld) return;
    for (const cell of this.earlier.values()) this.keep(cell);
    this.store();
  }

  private keep(cell: ChangedCell): void {
    if (
      sameValue(cell.before, cell.after) &&
      cell.sourceBefore === cell.sourceAfter &&
      cell.reasonBefore === cell.reasonAfter
    )
      return;
    if (this.waiting.push(cell) === CELLS_PER_RUN) this.store();
  }

  private store(): void {
    const sorted = this.waiting.sort((a, b) => a.company - b.company || a.year - b.year);
    this.waiting = [];
    for (let first = 0; first < sorted.length; first += CELLS_PER_BLOCK) {
      const cells = sorted.slice(first, first + CELLS_PER_BLOCK);
      const counts = { added: 0, changed: 0, removed: 0 };
      for (const cell of cells) if (!cell.derived) counts[kindOfDifference(cell)]++;
      this.db
        .sql(
          `INSERT INTO changed_cells VALUES (NULL, :activity, :metric, :name, :kind, :first, :last, :size,
           :added, :changed, :removed, :dictionary, :bytes)`,
        )
        .run({
          activity: this.activity,
          metric: this.metric.id,
          name: this.metric.name,
          kind: CELL_KINDS.indexOf(this.kind),
          first: cells[0].company,
          last: cells[cells.length - 1].company,
          size: cells.length,
          ...counts,
          ...packCells(cells),
        });
    }
  }
}

export function blocksOf(db: Db, activity: number): Block[] {
  return db.sql<Block>(`${BLOCKS} WHERE activity = ? ORDER BY id`).all(activity);
}

/** Those that may hold a company's cells, newest first. Without a company, all of the metric's. */
export function blocksAbout(db: Db, metric: number, company?: number): Block[] {
  return db
    .sql<Block>(`${BLOCKS} WHERE metric = ? AND first_company <= ? AND last_company >= ? ORDER BY activity DESC`)
    .all(metric, company ?? Number.MAX_SAFE_INTEGER, company ?? 0);
}

export function cellsOf(db: Db, { id }: Block): ChangedCell[] {
  return unpackCells(
    db.sql<PackedCells>("SELECT bytes, dictionary FROM changed_cells WHERE id = ?").get(id) as PackedCells,
  );
}

/** `size` takes in the derived cells too. */
export function countCells(db: Db, activity: number): ChangeCounts & { size: number } {
  const sums = "total(added) AS added, total(changed) AS changed, total(removed) AS removed, total(size) AS size";
  return db.sql(`SELECT ${sums} FROM changed_cells WHERE activity = ?`).get(activity) as ReturnType<typeof countCells>;
}
