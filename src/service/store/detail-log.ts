// Which names, aliases and identifiers a change brought and took. There may be too many to compare before and after
// each change, so triggers log them.
import type { Db } from "./database";

export const DETAIL_KINDS = ["names", "aliases", "identifiers"] as const;
export type DetailKind = (typeof DETAIL_KINDS)[number];

/** `text` is the name, the alias, or the identifier's value. Only an identifier has a scheme. */
export type Detail = [company: number, text: string, scheme: string];

export function clearDetailLog(db: Db): void {
  db.sql("DELETE FROM detail_log").run();
}

/** Each is the JSON of a list of details. One that came and went again is in neither. */
export function loggedDetails(db: Db, kind: DetailKind): { went: string; came: string } {
  const detail = "json_group_array(json_array(company, text, coalesce(scheme, '')))";
  const select = `SELECT ${detail} FILTER (WHERE net < 0) AS went, ${detail} FILTER (WHERE net > 0) AS came
    FROM (SELECT company, text, scheme, sum(step) AS net FROM detail_log WHERE kind = ? GROUP BY company, text, scheme)`;
  return db.sql(select).get(kind) as ReturnType<typeof loggedDetails>;
}
