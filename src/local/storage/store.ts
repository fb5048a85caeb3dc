// The database that is in use in this browser.
import { messageOf } from "../../answers/wording";
import type { Storage } from "../../api/storage";
import { UnavailableError } from "../../service/errors";
import type { Connection } from "../../service/store/connection";
import { Db } from "../../service/store/database";
import { CONNECTION_SETTINGS, migrate, refuseForeign } from "../../service/store/schema";
import { getSetting, setSetting, stampOf } from "../../service/store/settings";
import { bytesOf, contentsOf, emptyLog, NO_CONTENTS, pagesOf } from "../../service/store/whole-database";
import { storageFault } from "./faults";
import { type Candidate, markAsWithoutLog, type Shelf } from "./shelf";

export function makeReady(connection: Connection): void {
  migrate(connection);
  connection.exec(CONNECTION_SETTINGS);
}

export function noteAsSaved(db: Db, at: Date, revision = stampOf(db, "revision")): void {
  setSetting(db, "savedToFile", { at: at.toISOString(), revision });
}

export class Store {
  /** Why it can't be used. It can then still be saved to a file, or replaced by one. */
  private fault?: string;
  private connection: Connection;
  /** One connection serves both. They are apart so that what a change has cached, and rolled back, reaches no reader. */
  private views: { reading: Db; writing: Db };

  constructor(readonly shelf: Shelf) {
    this.connection = shelf.open();
    this.views = this.newViews();
    try {
      refuseForeign(this.connection, "The data in this browser", "Open a file in its place.");
      makeReady(this.connection);
    } catch (thrown) {
      this.giveUp(thrown);
    }
  }

  get reading(): Db {
    return this.views.reading;
  }

  get writing(): Db {
    return this.views.writing;
  }

  get isUsable(): boolean {
    return this.fault === undefined;
  }

  giveUp(cause: unknown): void {
    this.fault ??= storageFault(cause) ?? `The data in this browser can't be opened (${messageOf(cause)}).`;
  }

  refuseIfUnusable(): void {
    if (this.fault) throw new UnavailableError(this.fault);
  }

  describe(): Storage {
    const { fault, reading: db } = this;
    const { isKept } = this.shelf;
    if (fault) return { isKept, bytes: 0, contents: NO_CONTENTS, isUnsaved: true, fault };
    const saved = getSetting(db, "savedToFile");
    const contents = contentsOf(db);
    const isUnsaved = saved ? saved.revision !== stampOf(db, "revision") : contents.metrics > 0;
    return { isKept, bytes: bytesOf(db), contents, savedAt: saved?.at, isUnsaved };
  }

  /** The same kind of file as `formula-lab backup` writes. */
  *fileBytes(): Generator<Uint8Array> {
    let isFirst = true;
    for (const page of pagesOf(this.reading)) {
      if (isFirst) markAsWithoutLog(page);
      isFirst = false;
      yield page;
    }
  }

  replaceWith(candidate: Candidate): void {
    this.connection.close();
    candidate.adopt();
    this.connection = candidate.connection;
    this.views = this.newViews();
    this.fault = undefined;
  }

  /** After each job, since the log of a large preview, or of a change that found no room, would use up the quota. */
  freeLog(): void {
    try {
      emptyLog(this.writing);
    } catch {
      // There is no room to move it now. The commits in it are as safe where they are.
    }
  }

  private newViews(): Store["views"] {
    return { reading: new Db(this.connection), writing: new Db(this.connection) };
  }
}
