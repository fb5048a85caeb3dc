// The record of who changed what. It is read newest first.
import type { Activity } from "../../api/activity";
import type { LogQuery } from "../../api/data";
import type { Role } from "../../api/roles";
import { countCells } from "./changed-cells";
import { type Db, now } from "./database";
import { getSetting, setSetting } from "./settings";

/** Room for the largest import and its undoing. */
export const MOST_CELLS_KEPT = 60_000_000;

const ENTRIES =
  "SELECT id, at, actor, what, reason, added, changed, removed, undo_role AS undoRole, undoes FROM activity";

export function logActivity(db: Db, actor: string, what: string): number {
  return Number(
    db.sql("INSERT INTO activity (at, actor, what) VALUES (?, ?, ?)").run(now(), actor, what).lastInsertRowid,
  );
}

/** For an entry whose change turned out to be none. */
export function removeActivity(db: Db, id: number): void {
  db.sql("DELETE FROM activity WHERE id = ?").run(id);
}

/** Completes the entry of a change of data, once its cells and parts are recorded. */
export function completeActivity(
  db: Db,
  id: number,
  { reason, undoRole }: { reason?: string; undoRole?: Role },
  mostCellsKept = MOST_CELLS_KEPT,
): void {
  const { added, changed, removed, size } = countCells(db, id);
  db.sql("UPDATE activity SET reason = ?, added = ?, changed = ?, removed = ?, undo_role = ? WHERE id = ?").run(
    reason || null,
    added,
    changed,
    removed,
    undoRole ?? null,
    id,
  );
  let kept = (getSetting(db, "cellsKept") ?? 0) + size;
  while (kept > mostCellsKept) {
    const oldest = db.sql<number>("SELECT min(activity) FROM changed_cells").pluck().get() ?? id;
    if (oldest === id) break;
    kept -= countCells(db, oldest).size;
    // The parts stay: they are small, and tell what the names in formulas' old versions meant.
    db.sql("DELETE FROM changed_cells WHERE activity <= ?").run(oldest);
    db.sql("UPDATE activity SET undo_role = NULL WHERE id <= ? AND undo_role IS NOT NULL").run(oldest);
  }
  setSetting(db, "cellsKept", kept);
}

/** With `null` for `undone`, the entry counts as no undoing. */
export function markAsUndoing(db: Db, id: number, undone: number | null, inPart = false): void {
  db.sql("UPDATE activity SET undoes = ?, in_part = ? WHERE id = ?").run(undone, inPart ? 1 : null, id);
}

/** The latest undoing of an entry that has not been undone itself. */
function undoingOf(db: Db, id: number): { id: number; inPart: number | null } | undefined {
  return db
    .sql<{ id: number; inPart: number | null }>(
      "SELECT id, in_part AS inPart FROM activity WHERE undoes = ? ORDER BY id DESC",
    )
    .all(id)
    .find((undoing) => !undoingOf(db, undoing.id));
}

function entryOf(db: Db, row: Record<string, unknown>): Activity {
  const entry = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Activity;
  const undoing = undoingOf(db, entry.id);
  return undoing ? { ...entry, undone: { by: undoing.id, inPart: Boolean(undoing.inPart) } } : entry;
}

export function findActivity(db: Db, id: number): Activity | undefined {
  const row = db.sql<Record<string, unknown>>(`${ENTRIES} WHERE id = ?`).get(id);
  return row && entryOf(db, row);
}

export function listActivity(db: Db, { limit, before }: LogQuery): Activity[] {
  return db
    .sql<Record<string, unknown>>(`${ENTRIES} WHERE id < ? ORDER BY id DESC LIMIT ?`)
    .all(before, limit)
    .map((row) => entryOf(db, row));
}
