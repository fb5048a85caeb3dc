import { asCells, asFlag, asSingle, FALSE, TRUE } from "../cells";
import { isErrorValue, NOT_AVAILABLE, revived, VALUE } from "../error-values";
import { compareCells } from "./matching";

/** Text in a list is passed over, and so are gaps. */
function combined(verdict: (flags: unknown[]) => boolean): (...values: unknown[]) => unknown {
  return (...values) => {
    const flags = asCells(values)
      .filter((cell) => cell !== null && cell !== undefined)
      .flatMap((cell) => (typeof revived(cell) === "string" && asFlag(cell) === VALUE ? [] : [asFlag(cell)]));
    return flags.find((flag) => flag instanceof Error) ?? (flags.length ? verdict(flags) : VALUE);
  };
}

export const LOGIC = {
  TRUE,
  FALSE,
  IF(condition: unknown, ...results: unknown[]): unknown {
    const holds = typeof condition === "boolean" ? condition : asFlag(condition);
    if (holds instanceof Error) return holds;
    const place = holds ? 0 : 1;
    return place < results.length ? (results[place] ?? 0) : holds;
  },
  IFS(...pairs: unknown[]): unknown {
    for (let index = 0; index + 1 < pairs.length; index += 2) {
      const holds = asFlag(pairs[index]);
      if (holds) return holds instanceof Error ? holds : pairs[index + 1];
    }
    return NOT_AVAILABLE;
  },
  SWITCH(given: unknown, ...pairs: unknown[]): unknown {
    const value = asSingle(given);
    if (value instanceof Error) return value;
    for (let index = 0; index + 1 < pairs.length; index += 2) {
      if (compareCells(value, asSingle(pairs[index])) === 0) return pairs[index + 1];
    }
    return pairs.length % 2 ? pairs.at(-1) : NOT_AVAILABLE;
  },
  AND: combined((flags) => flags.every(Boolean)),
  OR: combined((flags) => flags.some(Boolean)),
  XOR: combined((flags) => flags.filter(Boolean).length % 2 === 1),
  IFERROR: (value: unknown, fallback: unknown): unknown => (isErrorValue(value) ? fallback : value),
  IFNA: (value: unknown, fallback: unknown): unknown => (revived(value) === NOT_AVAILABLE ? fallback : value),
  ISERROR: isErrorValue,
  ISERR: (value: unknown): boolean => isErrorValue(value) && revived(value) !== NOT_AVAILABLE,
  ISBLANK: (value: unknown): boolean => value === null || value === undefined,
  ISNUMBER: (value: unknown): boolean => Number.isFinite(value) || value instanceof Date,
};
