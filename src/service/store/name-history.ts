// What the history tells of names: which entries gave, moved or took one.
import { nameKey } from "../../answers/names";
import type { Db } from "./database";
import { type ChangedPart, partsOf } from "./outline";

export interface NamingEntry {
  id: number;
  undoes: number | null;
  what: string;
  parts: ChangedPart[];
}

/** The later entries that have parts, or whose line has one of these starts. Oldest first. */
export function namingEntriesAfter(db: Db, activity: number, starts: string[]): NamingEntry[] {
  const select = `
    SELECT id, undoes, what FROM activity WHERE id > ? AND (
      EXISTS (SELECT 1 FROM changed_parts WHERE changed_parts.activity = activity.id)
      OR EXISTS (SELECT 1 FROM json_each(?) WHERE instr(what, value) = 1)
    ) ORDER BY id`;
  return db
    .sql<Omit<NamingEntry, "parts">>(select)
    .all(activity, JSON.stringify(starts))
    .map((entry) => ({ ...entry, parts: partsOf(db, entry.id) }));
}

/** The entry that wrote a version. Versions from the first releases don't say, so theirs is found by the time. */
export function entryOfVersion(db: Db, metric: number, version: number): number {
  const select = `
    SELECT coalesce(content ->> 'activity', (SELECT max(id) FROM activity WHERE activity.at <= versions.at), 0)
    FROM versions WHERE metric = ? AND version = ?`;
  return db.sql<number>(select).pluck().get(metric, version) ?? 0;
}

/** The ids of the metrics that came into being as formulas after an entry. A save records no parts. */
export function formulasAddedAfter(db: Db, activity: number): Set<number> {
  const select = `
    SELECT metric FROM versions WHERE version = 1
      AND coalesce(content ->> 'activity' > :activity, at >= (SELECT at FROM activity WHERE id > :activity ORDER BY id))
      AND CAST(metric AS TEXT) NOT IN (SELECT key FROM changed_parts WHERE kind = 'metric' AND activity <= :activity)`;
  return new Set(db.sql<number>(select).pluck().all({ activity }));
}

/**
 * The entry that made the group which had this name after `activity`, or 0 if that is before the history starts.
 * Groups have no ids, so this is what tells one from a later one of its name. An undo makes none: it brings one back.
 */
export function originOfGroup(db: Db, name: string, activity: number): number {
  const select = `
    SELECT id, undoes FROM changed_parts JOIN activity ON id = changed_parts.activity
    WHERE kind = 'group' AND key = ? AND before IS NULL AND changed_parts.activity <= ?
    ORDER BY changed_parts.activity DESC LIMIT 1`;
  const added = db.sql<{ id: number; undoes: number | null }>(select).get(nameKey(name), activity);
  if (!added) return 0;
  return added.undoes ? originOfGroup(db, name, added.undoes - 1) : added.id;
}
