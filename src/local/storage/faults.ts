// Faults of the browser's storage, in words that say what to do.
import { messageOf } from "../../answers/wording";
import { codeOf } from "../../service/store/connection";
import { DatabaseError } from "../../service/store/schema";

const CAUSES: [codes: RegExp, cause: string, advice: string][] = [
  [
    /^SQLITE_(?:CORRUPT|NOTADB)/,
    "The data in this browser is damaged",
    "Open the file that you last saved, on the Storage page.",
  ],
  [
    // The pool reports a full quota as a fault of input and output.
    /^(?:SQLITE_(?:FULL|IOERR|CANTOPEN)|QuotaExceededError)/,
    "The browser has no more room for this site's data, or can't write it",
    "Save your work to a file. Then free some disk space, or open the file in an ordinary window or on a server.",
  ],
  [
    /^(?:SQLITE_NOMEM|WasmAllocError)/,
    "This is too large for the browser's memory",
    "Work in smaller parts, or on a server.",
  ],
];

/** Undefined for an error of any other kind. */
export function storageFault(thrown: unknown): string | undefined {
  if (thrown instanceof DatabaseError) return thrown.message;
  const marks = [codeOf(thrown), thrown instanceof Error ? thrown.name : ""];
  const found = CAUSES.find(([codes]) => marks.some((mark) => codes.test(mark)));
  return found && `${found[1]} (${messageOf(thrown)}). Nothing was changed. ${found[2]}`;
}
