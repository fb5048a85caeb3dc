// What checks read. A token check works on broken text too; a tree check needs text that parses.
import type { Parsed, Scanned } from "../compile/parsed";
import type { Diagnostic, Span } from "../syntax/diagnostic";

/** What other checks find in the places that a habit `explains` is only its consequence. */
export type Habit = Diagnostic & { explains?: Span[] };

export type TokenCheck = (scanned: Scanned) => Habit[];
export type TreeCheck = (parsed: Parsed) => Diagnostic[];
