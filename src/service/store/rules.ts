import { nameKey } from "../../answers/names";
import type { StoredRule } from "../../api/data";
import type { Rule } from "../../files/rules/rule";
import type { Db } from "./database";

export function listRules(db: Db): StoredRule[] {
  const rows = db
    .sql<{ version: number; content: string | null }>(
      "SELECT max(version) AS version, content FROM rules GROUP BY key ORDER BY key",
    )
    .all();
  return rows.flatMap(({ version, content }) => (content ? [{ ...JSON.parse(content), version }] : []));
}

/** Adds a version, unless nothing changes. Without `rule`, the version marks its removal. */
export function putRule(db: Db, name: string, rule?: Rule): void {
  const key = nameKey(name);
  const last = db
    .sql<{ version: number; content: string | null }>(
      "SELECT version, content FROM rules WHERE key = ? ORDER BY version DESC",
    )
    .get(key);
  const content = rule
    ? JSON.stringify({ name: rule.name, appliesTo: rule.appliesTo, severity: rule.severity, schema: rule.schema })
    : null;
  if (content !== (last?.content ?? null))
    db.sql("INSERT INTO rules VALUES (?, ?, ?)").run(key, (last?.version ?? 0) + 1, content);
}
