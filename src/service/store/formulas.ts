// Formulas, their versions, and the rows on which they fail.
import { contentOf } from "../../api/content";
import type { FormulaContent, FormulaVersion } from "../../api/formulas";
import type { MetricDetail } from "../../api/metrics";
import type { Failure } from "../../calculate/run/calculate";
import { type Db, now } from "./database";
import type { StoredMetric } from "./metrics";
import { touch } from "./settings";

export type Signed = Pick<FormulaVersion, "author" | "approver" | "note">;

interface VersionRow {
  name: string;
  version: number;
  content: string;
  author: string;
  approver: string | null;
  note: string;
  at: string;
}

const VERSIONS = "SELECT name, versions.* FROM versions JOIN metrics ON id = versions.metric";
const CURRENT = `${VERSIONS} JOIN formulas USING (metric, version)`;

function versionOf({ name, version, content, author, approver, note, at }: VersionRow): FormulaVersion {
  return { name, version, ...contentOf(JSON.parse(content)), author, approver: approver ?? undefined, note, at };
}

export function currentVersion(db: Db, metric: StoredMetric | undefined): FormulaVersion | undefined {
  const row = metric && db.sql<VersionRow>(`${CURRENT} WHERE id = ?`).get(metric.id);
  return row && versionOf(row);
}

export function currentVersions(db: Db): FormulaVersion[] {
  return db.sql<VersionRow>(`${CURRENT} ORDER BY key`).all().map(versionOf);
}

/** Newest first. */
export function listVersions(db: Db, { id }: StoredMetric): FormulaVersion[] {
  return db.sql<VersionRow>(`${VERSIONS} WHERE id = ? ORDER BY version DESC`).all(id).map(versionOf);
}

/** These three also work for a deleted formula, whose versions stay. */
export function contentAt(db: Db, id: number, version: number): FormulaContent {
  const select = "SELECT content FROM versions WHERE metric = ? AND version = ?";
  return contentOf(JSON.parse(db.sql<string>(select).pluck().get(id, version) as string));
}

export function lastVersionNumber(db: Db, id: number): number {
  return db.sql<number>("SELECT max(version) FROM versions WHERE metric = ?").pluck().get(id) ?? 0;
}

export function makeCurrent(db: Db, id: number, version: number): void {
  db.sql(
    "INSERT INTO formulas (metric, version, uses) VALUES (?, ?, '[]') ON CONFLICT DO UPDATE SET version = excluded.version, signature = NULL",
  ).run(id, version);
  touch(db, "structure");
}

export function formulaVersionNumbers(db: Db): Map<number, number> {
  return new Map(db.sql<[number, number]>("SELECT metric, version FROM formulas").raw().all());
}

/** Also those of deleted formulas, which an undo may bring back. */
export function hasVersions(db: Db): boolean {
  return db.sql<number>("SELECT 1 FROM versions LIMIT 1").pluck().get() !== undefined;
}

/** If the names in the current version were spelt out by force: the version that has them as its author wrote them. */
export function versionAsWritten(db: Db, { id }: StoredMetric): number | undefined {
  const select =
    "SELECT content ->> 'respeltFrom' FROM versions JOIN formulas USING (metric, version) WHERE metric = ?";
  return db.sql<number | null>(select).pluck().get(id) ?? undefined;
}

/** The same for any version. */
export function earlierVersionAsWritten(db: Db, metric: number, version: number): number | undefined {
  const select = "SELECT content ->> 'respeltFrom' FROM versions WHERE metric = ? AND version = ?";
  return db.sql<number | null>(select).pluck().get(metric, version) ?? undefined;
}

/**
 * The entry of the change under way is kept with the content, since it tells what the names in it mean.
 * `respeltFrom` is what `versionAsWritten` gives.
 */
export function addVersion(
  db: Db,
  { id }: StoredMetric,
  content: FormulaContent,
  { author, approver, note }: Signed,
  respeltFrom?: number,
): number {
  const version = lastVersionNumber(db, id) + 1;
  const activity = db.sql<number>("SELECT max(id) FROM activity").pluck().get();
  makeCurrent(db, id, version);
  db.sql("INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, ?)").run(
    id,
    version,
    JSON.stringify({ ...contentOf(content), activity, respeltFrom }),
    author,
    approver ?? null,
    note,
    now(),
  );
  return version;
}

export interface FormulaState {
  signature: string | null;
  refusal: string | null;
}

export function formulaStates(db: Db): Map<number, FormulaState> {
  return new Map(
    db
      .sql<FormulaState & { metric: number }>("SELECT metric, signature, refusal FROM formulas")
      .all()
      .map((row) => [row.metric, row]),
  );
}

export function setFormulaState(
  db: Db,
  { id }: StoredMetric,
  { signature, refusal }: FormulaState,
  uses: string[],
): void {
  db.sql("UPDATE formulas SET signature = ?, refusal = ?, uses = ? WHERE metric = ?").run(
    signature,
    refusal,
    JSON.stringify(uses),
    id,
  );
}

/** For each formula, the names of the metrics that it reads. */
export function formulaUses(db: Db): Map<string, string[]> {
  const rows = db
    .sql<{ name: string; uses: string }>("SELECT name, uses FROM formulas JOIN metrics ON id = metric ORDER BY key")
    .all();
  return new Map(rows.map(({ name, uses }) => [name, JSON.parse(uses)]));
}

/** A formula's version, and the names of the metrics that it reads. */
export function formulaOutline(db: Db, { id }: StoredMetric): { version: number; uses: string[] } | undefined {
  const row = db.sql<{ version: number; uses: string }>("SELECT version, uses FROM formulas WHERE metric = ?").get(id);
  return row && { version: row.version, uses: JSON.parse(row.uses) };
}

export function usersOf(db: Db, name: string): string[] {
  return [...formulaUses(db)].filter(([, uses]) => uses.includes(name)).map(([user]) => user);
}

/** Replaces the failures of all companies, or of `only`. Returns how many of them are new. */
export function replaceFailures(db: Db, { id }: StoredMetric, failures: Failure[], only?: Iterable<number>): number {
  const narrowed = only ? "AND company IN (SELECT value FROM json_each(?))" : "";
  const removed = db
    .sql<string>(`DELETE FROM failures WHERE metric = ? ${narrowed} RETURNING company || ' ' || year`)
    .pluck();
  const before = new Set(removed.all(id, ...(only ? [JSON.stringify([...only])] : [])));
  for (const { company, year, line, message } of failures)
    db.sql("INSERT INTO failures VALUES (?, ?, ?, ?, ?)").run(id, company, year, line, message);
  return failures.filter(({ company, year }) => !before.has(`${company} ${year}`)).length;
}

export function storedFailures(db: Db, { id }: StoredMetric, most = 50): Pick<MetricDetail, "failed" | "failures"> {
  const select =
    "SELECT name AS company, year, line, message FROM failures JOIN companies ON id = failures.company WHERE metric = ? ORDER BY id, year LIMIT ?";
  return {
    failed: db.sql<number>("SELECT count(*) FROM failures WHERE metric = ?").pluck().get(id) ?? 0,
    failures: db.sql<MetricDetail["failures"][number]>(select).all(id, most),
  };
}
