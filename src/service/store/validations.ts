// The validation log. It is read newest first.
import type { LogQuery, Validation } from "../../api/data";
import { type Db, now } from "./database";

export function logValidation(db: Db, entry: Omit<Validation, "id" | "at">): void {
  db.sql("INSERT INTO validations (at, entry) VALUES (?, ?)").run(now(), JSON.stringify(entry));
}

export function listValidations(db: Db, { limit, before }: LogQuery): Validation[] {
  const rows = db
    .sql<{ id: number; at: string; entry: string }>("SELECT * FROM validations WHERE id < ? ORDER BY id DESC LIMIT ?")
    .all(before, limit);
  return rows.map(({ id, at, entry }) => ({ id, at, ...JSON.parse(entry) }));
}
