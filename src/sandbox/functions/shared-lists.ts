// The lists that many rows read and none can change, with what has been worked out from each.
import { ERROR_VALUES } from "./error-values";

type Facts = Record<string, unknown>;

/** About what one more object takes, in cells of eight bytes. */
export const OBJECT_CELLS = 16;
/** Up to here, a list's items may well be long lists themselves, as its years are. */
const FEW_ITEMS = 200;

export const factsByList = new Map<unknown, Facts>();
let cells = 0;

export const heldCells = (): number => cells;

export function countCells(count: number): void {
  cells += count;
}

export function forgetSharedLists(): void {
  factsByList.clear();
  cells = 0;
}

/**
 * Plain values, spreadsheet errors and lists of those. Any formula's rows may share them. With a date, a table or a Set,
 * some built-in functions can tell two equal ones from the same one twice.
 */
export function isPlainData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (!Array.isArray(value)) return ERROR_VALUES.includes(value as Error);
  // What a pattern has matched holds a table beside its items.
  if ("groups" in value) return false;
  for (let index = 0, { length } = value; index < length; index++)
    if (typeof value[index] === "object" && !isPlainData(value[index])) return false;
  return true;
}

/** `known` is what is known of it already. */
export function markShared(value: unknown, known: Facts = {}): void {
  countCells(OBJECT_CELLS + (typeof value === "string" ? value.length / 4 : value instanceof Set ? value.size * 7 : 0));
  if (!Array.isArray(value) || factsByList.has(value)) return;
  factsByList.set(value, known);
  if (value.length <= FEW_ITEMS && !known.numbers) for (const item of value) if (Array.isArray(item)) markShared(item);
  // The first item stands for the rest.
  countCells(value.length * (value.length > FEW_ITEMS && typeof value[0] === "object" ? OBJECT_CELLS : 1));
}

/** For a shared list, `work` is done only the first time. */
export function fact<List, Fact>(list: List, name: string, work: (list: List) => Fact): Fact {
  const facts = factsByList.get(list);
  if (!facts) return work(list);
  if (!(name in facts)) {
    const found = work(list);
    if (Array.isArray(found)) markShared(found);
    else countCells(OBJECT_CELLS + (found instanceof Float64Array ? found.length : 0));
    facts[name] = found;
  }
  return facts[name] as Fact;
}

export function holdsLists(list: unknown[]): boolean {
  return fact(list, "holdsLists", (items) => items.some(Array.isArray));
}
