// Files on their way to an import. They are streamed to a temporary folder, and kept for an hour.
import { randomUUID } from "node:crypto";
import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { MAX_CSV_BYTES, sizeText } from "../files/limits";
import { RequestError } from "./request-error";

const KEEP_MILLISECONDS = 60 * 60 * 1000;

export class Uploads {
  private folder?: string;
  private readonly files = new Map<string, { name: string; path: string; owner: string }>();

  async add(owner: string, name: string, statedBytes: number, body: Readable): Promise<string> {
    const refuseOver = (bytes: number): void => {
      if (bytes > MAX_CSV_BYTES)
        throw new RequestError(413, `${name} is over the limit of ${sizeText(MAX_CSV_BYTES)} for one file. Split it.`);
    };
    refuseOver(statedBytes);
    this.folder ??= mkdtempSync(join(tmpdir(), "formula-lab-"));
    const id = randomUUID();
    const path = join(this.folder, id);
    this.files.set(id, { name, path, owner });
    async function* counting(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of chunks) {
        bytes += chunk.length;
        refuseOver(bytes);
        yield chunk;
      }
    }
    await pipeline(body, counting, createWriteStream(path)).catch((thrown: unknown) => {
      this.remove(id);
      throw thrown;
    });
    setTimeout(() => this.remove(id), KEEP_MILLISECONDS).unref();
    return id;
  }

  get(owner: string, id: string): { name: string; path: string } {
    const file = this.files.get(id);
    if (file?.owner !== owner)
      throw new RequestError(
        404,
        "An uploaded file is no longer here: uploads are kept for an hour. Choose the files again.",
      );
    return { name: file.name, path: file.path };
  }

  remove(id: string): void {
    const file = this.files.get(id);
    if (file) rmSync(file.path, { force: true });
    this.files.delete(id);
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
