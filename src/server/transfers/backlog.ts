// The part of a download that has been made and not yet sent: its start in memory, and the rest in a temporary file.
import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MOST_BYTES_IN_MEMORY = 8 * 1024 * 1024;
const BYTES_PER_READ = 64 * 1024;

/** Its name is removed at once, so the system frees it when it is closed, even after `kill -9`. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `formula-lab-download-${randomUUID()}`);
  const file = openSync(path, "ax+", 0o600);
  unlinkSync(path);
  return file;
}

/** Bytes come out in the order in which they went in. */
export class Backlog {
  private readonly inMemory: Uint8Array[] = [];
  private bytesInMemory = 0;
  private file?: number;
  private bytesTakenFromFile = 0;

  add(piece: Uint8Array): void {
    if (this.bytesInMemory >= MOST_BYTES_IN_MEMORY) this.file ??= openNamelessFile();
    if (this.file !== undefined) {
      appendFileSync(this.file, piece);
      return;
    }
    this.inMemory.push(piece);
    this.bytesInMemory += piece.length;
  }

  /** Undefined while it is empty. */
  take(): Uint8Array | undefined {
    const piece = this.inMemory.shift();
    if (!piece) return this.takeFromFile();
    this.bytesInMemory -= piece.length;
    return piece;
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private takeFromFile(): Uint8Array | undefined {
    if (this.file === undefined) return undefined;
    const buffer = Buffer.allocUnsafe(BYTES_PER_READ);
    const length = readSync(this.file, buffer, 0, buffer.length, this.bytesTakenFromFile);
    this.bytesTakenFromFile += length;
    return length ? buffer.subarray(0, length) : undefined;
  }
}
