// The corrections that were made by hand with a reason, as the history has them.
import type { Db } from "./database";

export interface CorrectionEntry {
  activity: number;
  metric: number;
}

/**
 * Newest first, undone ones too. An import, a merge or an undo may have a reason as well, and in the history of
 * released databases only an entry's first word tells a correction from those.
 */
export function correctionEntries(db: Db): CorrectionEntry[] {
  const select = `SELECT DISTINCT activity.id AS activity, metric
    FROM activity CROSS JOIN changed_cells ON changed_cells.activity = activity.id
    WHERE reason IS NOT NULL AND (what GLOB 'Set *' OR what GLOB 'Removed *') ORDER BY activity.id DESC`;
  return db.sql<CorrectionEntry>(select).all();
}
