import type { Connection } from "../../service/store/connection";

/** A copy of a file that someone wants to open. The database in use is untouched until this one is adopted. */
export interface Candidate {
  connection: Connection;
  /** Makes it the database that the next start opens, in one step. The old one's connection must be closed. */
  adopt(): void;
  discard(): void;
}

/** Where the browser keeps the database. */
export interface Shelf {
  /** Whether it outlasts the tab. */
  readonly isKept: boolean;
  /** A new database, if there is none yet. */
  open(): Connection;
  copyIn(file: Blob, onProgress: (share: number) => void): Promise<Candidate>;
}

/** Bytes 18 and 19 of a database's file say whether a write-ahead log may lie beside it. */
const LOG_MARK_AT = 18;
const WITHOUT_LOG = 1;

export function mayHaveLog(start: Uint8Array): boolean {
  return start[LOG_MARK_AT] !== WITHOUT_LOG;
}

export function markAsWithoutLog(start: Uint8Array): void {
  start.fill(WITHOUT_LOG, LOG_MARK_AT, LOG_MARK_AT + 2);
}
