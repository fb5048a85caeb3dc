// Browsers hash only asynchronously, and the store hashes in the middle of synchronous work.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

/** Encoding has a cost for each call, so short texts are gathered up to this length first. */
const GATHERED_LENGTH = 16_384;
const encoder = new TextEncoder();

export class Sha256 {
  private readonly hash = sha256.create();
  private gathered = "";

  update(text: string): this {
    this.gathered += text;
    if (this.gathered.length >= GATHERED_LENGTH) this.hashGathered();
    return this;
  }

  /** Ends it. */
  hex(): string {
    this.hashGathered();
    return bytesToHex(this.hash.digest());
  }

  private hashGathered(): void {
    this.hash.update(encoder.encode(this.gathered));
    this.gathered = "";
  }
}

export function sha256Of(text: string): string {
  return new Sha256().update(text).hex();
}
