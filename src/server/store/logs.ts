// The validation log, and the record of who changed what. Both are read newest first.
import type { Activity, Validation } from "../../api/data";
import { type Db, now } from "./database";

export interface LogQuery {
  limit: number;
  before: number;
}

export function logValidation(db: Db, entry: Omit<Validation, "id" | "at">): void {
  db.sql("INSERT INTO validations (at, entry) VALUES (?, ?)").run(now(), JSON.stringify(entry));
}

export function listValidations(db: Db, { limit, before }: LogQuery): Validation[] {
  const rows = db
    .sql<{ id: number; at: string; entry: string }>("SELECT * FROM validations WHERE id < ? ORDER BY id DESC LIMIT ?")
    .all(before, limit);
  return rows.map(({ id, at, entry }) => ({ id, at, ...JSON.parse(entry) }));
}

export function logActivity(db: Db, actor: string, what: string): void {
  db.sql("INSERT INTO activity (at, actor, what) VALUES (?, ?, ?)").run(now(), actor, what);
}

export function listActivity(db: Db, { limit, before }: LogQuery): Activity[] {
  return db.sql<Activity>("SELECT * FROM activity WHERE id < ? ORDER BY id DESC LIMIT ?").all(before, limit);
}
