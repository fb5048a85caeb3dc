// Replaces the browser's database with a file, all or nothing. Everything is done on a copy, which takes the old one's
// place only at the end.
import { MAX_DATABASE_BYTES, type Opened } from "../../api/storage";
import { sizeText } from "../../files/limits";
import { RefusedError, TooLargeError } from "../../service/errors";
import { type Connection, codeOf } from "../../service/store/connection";
import { Db } from "../../service/store/database";
import { DatabaseError, hasNoTables, refuseForeign } from "../../service/store/schema";
import { contentsOf, isSound } from "../../service/store/whole-database";
import type { Context } from "../../service/writer/change";
import { upgradeStored } from "../../service/writer/upgrade-answers";
import { mayHaveLog } from "./shelf";
import { makeReady, noteAsSaved, type Store } from "./store";

const SIGNATURE = "SQLite format 3\0";
/** Every size of page is a multiple of this. */
const SMALLEST_PAGE = 512;

const damaged = (name: string): RefusedError =>
  new RefusedError(`${name} is damaged, or only a part of it is here. Nothing was changed. Choose another copy.`);

function refuseByStart({ name, size }: File, start: Uint8Array): void {
  if (!new TextDecoder().decode(start).startsWith(SIGNATURE))
    throw new RefusedError(
      `${name} is no Formula Lab database. Choose a .db file that was saved here, or a server's backup. Spreadsheets and data sets are imported on the Data page.`,
    );
  if (size > MAX_DATABASE_BYTES)
    throw new TooLargeError(`${name} is over the browser's limit of ${sizeText(MAX_DATABASE_BYTES)}. Use a server.`);
  if (size % SMALLEST_PAGE) throw damaged(name);
}

function refuseUnusable(connection: Connection, db: Db, name: string): void {
  try {
    refuseForeign(connection, name, "Choose another file.");
    if (hasNoTables(connection))
      throw new RefusedError(`${name} is empty. If a server is using it, choose a copy from formula-lab backup.`);
    if (!isSound(db)) throw damaged(name);
  } catch (thrown) {
    if (thrown instanceof DatabaseError) throw new RefusedError(thrown.message);
    throw /CORRUPT|NOTADB/.test(codeOf(thrown)) ? damaged(name) : thrown;
  }
}

/** Without `apply` it only says what the file holds. None of its formulas runs then, not even to upgrade it. */
export async function openDatabaseFile(context: Context, store: Store, file: File, apply: boolean): Promise<Opened> {
  const start = new Uint8Array(await file.slice(0, SMALLEST_PAGE).arrayBuffer());
  refuseByStart(file, start);
  const candidate = await store.shelf.copyIn(file, (share) => context.progress("Reading the file", share));
  let isAdopted = false;
  try {
    const db = new Db(candidate.connection);
    context.progress("Checking the file");
    refuseUnusable(candidate.connection, db, file.name);
    const found = { contents: contentsOf(db), isServersOwn: mayHaveLog(start) };
    if (!apply) return found;
    makeReady(candidate.connection);
    const upgrade = await upgradeStored({ ...context, db });
    await db.write(() => noteAsSaved(db, new Date(file.lastModified)));
    // The last moment to cancel.
    context.progress("Finishing");
    store.replaceWith(candidate);
    isAdopted = true;
    return { ...found, upgrade };
  } finally {
    if (!isAdopted) candidate.discard();
  }
}
