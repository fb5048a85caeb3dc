// Faults of the disk and of the database file, in words that say what to do.

import { messageOf } from "../../answers/wording";
import { codeOf } from "../../service/store/connection";

const CAUSES: [codes: RegExp, cause: string, advice: string][] = [
  [/^SQLITE_(?:CORRUPT|NOTADB)/, "The database is damaged", "Serve or name a backup with --db, and keep this file."],
  [/^(?:SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/, "The disk is full", "Make room, and try again."],
  [/^SQLITE_BUSY/, "Another program is writing to the database", "Try again when it is done."],
  [/^(?:SQLITE_IOERR|EIO)/, "The disk can't be read or written", "It may be full, or failing."],
  [
    /^(?:SQLITE_READONLY|SQLITE_CANTOPEN|EROFS)/,
    "The database can't be written",
    "Check its folder and its permissions.",
  ],
];

/** Undefined for an error of any other kind. */
export function storageFault(thrown: unknown): string | undefined {
  const found = CAUSES.find(([codes]) => codes.test(codeOf(thrown)));
  return found && `${found[1]} (${messageOf(thrown)}). Nothing was changed. ${found[2]}`;
}
