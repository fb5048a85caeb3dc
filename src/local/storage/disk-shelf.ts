// The database in the browser's private file system, through SQLite's pool of file handles ("opfs-sahpool").
// The build makes that safer: see scripts/sqlite-patches.mjs.
//
// This is a released format. The pool lies in a directory named by `directoryFor`, and its databases are named
// "/N.db". The one with the lowest N is in use, and any other is a file whose opening was cut short.
import type { SAHPoolUtil } from "@sqlite.org/sqlite-wasm";
import type { Connection } from "../../service/store/connection";
import { WasmConnection } from "../sqlite/connection";
import type { Sqlite } from "../sqlite/library";
import type { Candidate, Shelf } from "./shelf";

/** Two databases, each with its log and a journal for its first moment. */
const POOL_FILES = 8;
const COPIED_BYTES = 4 * 1024 * 1024;
const RELEASE_TRIES = 100;
const RELEASE_MILLISECONDS = 100;

function directoryFor(storeName: string): string {
  return encodeURIComponent(storeName);
}

async function* filesIn(directory: FileSystemDirectoryHandle): AsyncGenerator<FileSystemFileHandle> {
  for await (const entry of directory.values()) {
    if (entry instanceof FileSystemDirectoryHandle) yield* filesIn(entry);
    else yield entry as FileSystemFileHandle;
  }
}

/** Only workers have it, so the page's types lack it. */
type OpenableFile = FileSystemFileHandle & { createSyncAccessHandle(): Promise<{ close(): void }> };

/** A tab that was closed or reloaded lets go of its files a moment after it has let go of the lead. */
async function untilReleased(directory: FileSystemDirectoryHandle): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      for await (const file of filesIn(directory)) (await (file as OpenableFile).createSyncAccessHandle()).close();
      return;
    } catch (thrown) {
      if (tries === RELEASE_TRIES) throw thrown;
      await new Promise((resolve) => setTimeout(resolve, RELEASE_MILLISECONDS));
    }
  }
}

/** WebKit on Linux has the method, and refuses every call. Any other fault may pass, and must not hide stored data. */
async function refusesToOpenFiles(root: FileSystemDirectoryHandle): Promise<boolean> {
  // A new name each time, since a refused file stays locked.
  const name = `formula-lab-trial-${crypto.randomUUID()}`;
  try {
    const file = (await root.getFileHandle(name, { create: true })) as OpenableFile;
    (await file.createSyncAccessHandle()).close();
    return false;
  } catch (thrown) {
    return thrown instanceof DOMException && thrown.name === "NotSupportedError";
  } finally {
    await root.removeEntry(name).catch(() => {});
  }
}

export async function hasDiskStorage(): Promise<boolean> {
  try {
    const root = await navigator.storage.getDirectory();
    return "createSyncAccessHandle" in FileSystemFileHandle.prototype && !(await refusesToOpenFiles(root));
  } catch {
    return false;
  }
}

export class DiskShelf implements Shelf {
  readonly isKept = true;
  private current: number;

  static async start(sqlite: Sqlite, storeName: string): Promise<DiskShelf> {
    const directory = directoryFor(storeName);
    const root = await navigator.storage.getDirectory();
    await untilReleased(await root.getDirectoryHandle(directory, { create: true }));
    const pool = await sqlite.installOpfsSAHPoolVfs({ directory, initialCapacity: POOL_FILES });
    // The very first start may have been cut short.
    await pool.reserveMinimumCapacity(POOL_FILES);
    return new DiskShelf(sqlite, pool);
  }

  private constructor(
    private readonly sqlite: Sqlite,
    private readonly pool: SAHPoolUtil,
  ) {
    const numbers = pool.getFileNames().flatMap((name) => /^\/(\d+)\.db$/.exec(name)?.[1] ?? []);
    this.current = numbers.length ? Math.min(...numbers.map(Number)) : 1;
    this.removeOthers();
  }

  open(): Connection {
    return this.connectTo(this.current);
  }

  async copyIn(file: Blob, onProgress: (share: number) => void): Promise<Candidate> {
    const number = this.current + 1;
    let copied = 0;
    await this.pool.importDb(`/${number}.db`, async () => {
      onProgress(copied / file.size);
      const piece = await file.slice(copied, copied + COPIED_BYTES).arrayBuffer();
      copied += piece.byteLength;
      return piece.byteLength ? piece : undefined;
    });
    const connection = this.connectTo(number);
    return {
      connection,
      adopt: (): void => {
        this.pool.unlink(`/${this.current}.db`);
        this.current = number;
        this.removeOthers();
      },
      discard: (): void => {
        connection.close();
        this.removeOthers();
      },
    };
  }

  /**
   * The database must be in WAL mode, which without shared memory needs exclusive locking. This pool never tells SQLite
   * that a rollback journal was left behind, so with one a tab that is closed in mid-import would damage the data.
   */
  private connectTo(number: number): Connection {
    const connection = new WasmConnection(this.sqlite, new this.pool.OpfsSAHPoolDb(`/${number}.db`));
    connection.exec("PRAGMA locking_mode = EXCLUSIVE");
    return connection;
  }

  private removeOthers(): void {
    const own = [`/${this.current}.db`, `/${this.current}.db-wal`];
    for (const name of this.pool.getFileNames()) if (!own.includes(name)) this.pool.unlink(name);
  }
}
