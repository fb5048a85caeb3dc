// The corrections that were made by hand, as the history has them.
import type { Db } from "./database";

export interface CorrectionEntry {
  activity: number;
  metric: number;
}

/**
 * Newest first, undone ones too. In the history of released databases, only an entry's first words tell a correction
 * from the other changes to answers: imports, merges, undos and new value types.
 */
export function correctionEntries(db: Db): CorrectionEntry[] {
  const select = `SELECT DISTINCT activity.id AS activity, metric
    FROM activity CROSS JOIN changed_cells ON changed_cells.activity = activity.id
    WHERE (what GLOB 'Set *' OR what GLOB 'Removed *') AND what NOT GLOB 'Set the properties of *'
    ORDER BY activity.id DESC`;
  return db.sql<CorrectionEntry>(select).all();
}
