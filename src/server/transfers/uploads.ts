// Files on their way to an import. They are streamed to a temporary folder, and kept for an hour.

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { MAX_CSV_BYTES, sizeText } from "../../files/limits";
import { InvalidRequestError, NotFoundError, ServiceError, TooLargeError } from "../../service/errors";
import type { Uploads } from "../../service/routes/route";
import { codeOf } from "../../service/store/connection";

const KEEP_MILLISECONDS = 60 * 60 * 1000;
const SILENCE_MILLISECONDS = 60_000;
/** The first release left out the id of its process. */
const FOLDER = /^formula-lab-(?:uploads-(\d+)-)?[A-Za-z0-9]{6}$/;
const UPLOAD = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (thrown) {
    return codeOf(thrown) !== "ESRCH";
  }
}

function temporaryNames(): string[] {
  try {
    return readdirSync(tmpdir());
  } catch {
    // That is no reason not to start.
    return [];
  }
}

/** Removes the uploads of servers that were killed. */
export function sweepUploads(): void {
  for (const name of temporaryNames()) {
    const found = FOLDER.exec(name);
    if (!found) continue;
    const folder = join(tmpdir(), name);
    try {
      const files = readdirSync(folder);
      const isOld = Date.now() - statSync(folder).mtimeMs > KEEP_MILLISECONDS * 24;
      const isLeft = isOld || (found[1] !== undefined && !isRunning(Number(found[1])));
      if (isLeft && files.every((file) => UPLOAD.test(file))) rmSync(folder, { recursive: true });
    } catch {
      // It is another user's, or gone already.
    }
  }
}

export class DiskUploads implements Uploads {
  private folder?: string;
  private readonly files = new Map<string, { name: string; path: string; owner: string; expiry: NodeJS.Timeout }>();
  private readonly arriving = new Set<Readable>();

  async add(owner: string, name: string, statedBytes: number, body: Readable): Promise<string> {
    const refuseOver = (bytes: number): void => {
      if (bytes > MAX_CSV_BYTES)
        throw new TooLargeError(`${name} is over the limit of ${sizeText(MAX_CSV_BYTES)} for one file. Split it.`);
    };
    refuseOver(statedBytes);
    const id = randomUUID();
    const path = join(this.presentFolder(), id);
    const silence = setTimeout(() => body.destroy(), SILENCE_MILLISECONDS);
    const file = createWriteStream(path);
    const written = finished(file);
    // A fault of the disk is told once the body is in: until then, the client reads no reply.
    written.catch(() => {});
    this.arriving.add(body);
    try {
      let bytes = 0;
      for await (const chunk of body) {
        bytes += chunk.length;
        refuseOver(bytes);
        silence.refresh();
        if (!file.destroyed && !file.write(chunk)) await once(file, "drain").catch(() => {});
      }
      file.end();
      await written;
    } catch (thrown) {
      file.destroy();
      await written.catch(() => {});
      rmSync(path, { force: true });
      const brokeOff = !body.readableEnded && !(thrown instanceof ServiceError);
      throw brokeOff ? new InvalidRequestError(`The upload of ${name} broke off.`) : thrown;
    } finally {
      clearTimeout(silence);
      this.arriving.delete(body);
    }
    this.files.set(id, { name, path, owner, expiry: setTimeout(() => this.remove(id), KEEP_MILLISECONDS).unref() });
    return id;
  }

  /** Its hour starts again. */
  get(owner: string, id: string): { name: string; path: string } {
    const file = this.files.get(id);
    if (file?.owner !== owner || !existsSync(file.path))
      throw new NotFoundError(
        "An uploaded file is no longer here: uploads are kept for an hour. Choose the files again.",
      );
    file.expiry.refresh();
    return { name: file.name, path: file.path };
  }

  remove(id: string): void {
    const file = this.files.get(id);
    if (file) rmSync(file.path, { force: true });
    this.files.delete(id);
  }

  breakOff(): void {
    for (const body of this.arriving) body.destroy();
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  /** The system may clean it away at any time. */
  private presentFolder(): string {
    if (!this.folder || !existsSync(this.folder)) {
      mkdirSync(tmpdir(), { recursive: true });
      this.folder = mkdtempSync(join(tmpdir(), `formula-lab-uploads-${process.pid}-`));
    }
    return this.folder;
  }
}
