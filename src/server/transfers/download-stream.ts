// A download is made at the server's own pace, however slowly its client reads. Making it holds a snapshot of the
// database, and while one is held SQLite's write-ahead log grows with every change.
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { DownloadPieces } from "../../service/routes/replies";
import { Backlog } from "./backlog";

/** Long, because the network's buffers hide a slow client's progress until it has read a megabyte or two. */
const SILENCE_MILLISECONDS = 60 * 60 * 1000;

/** It fails if making a piece does, or if its reader takes nothing for an hour. */
export class DownloadStream extends Readable {
  private readonly backlog = new Backlog();
  private silence?: NodeJS.Timeout;
  private hasStarted = false;
  private isMade = false;
  private isReaderWaiting = false;

  constructor(private readonly pieces: DownloadPieces) {
    super();
  }

  override _read(): void {
    clearTimeout(this.silence);
    this.isReaderWaiting = true;
    if (this.hasStarted) this.passOn();
    else {
      this.hasStarted = true;
      this.make().catch((thrown) => this.destroy(thrown));
    }
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.silence);
    this.backlog.close();
    done(error);
  }

  private async make(): Promise<void> {
    for (const piece of this.pieces) {
      if (piece?.length) this.backlog.add(typeof piece === "string" ? Buffer.from(piece) : piece);
      this.passOn();
      await setImmediate();
      if (this.destroyed) return;
    }
    this.isMade = true;
    this.passOn();
  }

  private passOn(): void {
    if (!this.isReaderWaiting) return;
    const piece = this.backlog.take();
    if (!piece && !this.isMade) return;
    this.isReaderWaiting = false;
    const breakOff = (): void => void this.destroy(new Error("A download's client has read nothing for an hour."));
    this.silence = setTimeout(breakOff, SILENCE_MILLISECONDS).unref();
    this.push(piece ?? null);
  }
}
