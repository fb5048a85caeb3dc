// Makes a database ready for use, on any host: refuses one that is not ours, and brings its schema up to date.
import { nameKey } from "../../answers/names";
import type { Connection } from "./connection";
import { APPLICATION_ID, MIGRATIONS } from "./migrations";

/** A database that can't be used. The message says why. */
export class DatabaseError extends Error {}

/** A commit is on disk when it returns. The cache and the log each keep 64 MB. */
export const CONNECTION_SETTINGS =
  "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA cache_size = -65536; PRAGMA journal_size_limit = 67108864";

function numberFrom(connection: Connection, sql: string): number {
  return connection.prepare(sql).pluck().get() as number;
}

function schemaOf(connection: Connection): number {
  return numberFrom(connection, "PRAGMA user_version");
}

export function hasLatestSchema(connection: Connection): boolean {
  return schemaOf(connection) === MIGRATIONS.length;
}

export function hasNoTables(connection: Connection): boolean {
  return numberFrom(connection, "SELECT count(*) FROM sqlite_schema") === 0;
}

/** `name` is the file's, and `advice` says how to choose another. */
export function refuseForeign(connection: Connection, name: string, advice: string): void {
  if (!hasNoTables(connection) && numberFrom(connection, "PRAGMA application_id") !== APPLICATION_ID)
    throw new DatabaseError(`${name} is a database of some other program. ${advice}`);
  const schema = schemaOf(connection);
  if (schema > MIGRATIONS.length) {
    throw new DatabaseError(
      `${name} was written by a newer Formula Lab (schema ${schema}; this one knows ${MIGRATIONS.length}). Upgrade Formula Lab to open it.`,
    );
  }
}

/** Only SQL runs here, and no formula. */
export function migrate(connection: Connection): void {
  connection.exec("PRAGMA journal_mode = WAL");
  if (hasLatestSchema(connection)) return;
  connection.defineFunction("name_key", (name) => (typeof name === "string" ? nameKey(name) : null));
  connection.exec("BEGIN IMMEDIATE");
  try {
    for (const migration of MIGRATIONS.slice(schemaOf(connection))) connection.exec(migration);
    connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}; PRAGMA application_id = ${APPLICATION_ID}; COMMIT`);
  } finally {
    if (connection.inTransaction) connection.exec("ROLLBACK");
  }
}
