// Remembers the results of a function of a number, a shared list and a setting, such as RANK. Row after row asks with
// the same list, and after an edit with the same numbers again.
import { countCells, fact, factsByList } from "./shared-lists";

export type Ranking = (first: unknown, second: unknown, setting: unknown) => unknown;

/** What an entry of a Map takes, in cells. */
const ENTRY_CELLS = 7;
const NOTHING = new Map<unknown, unknown>();

/** A setting that differs by row would make a table for each. */
const isUsual = (setting: unknown): boolean =>
  setting === undefined || (Number.isInteger(setting) && Math.abs(setting as number) <= 15);

/** A hit is as short as it can be, since in an interpreter every step costs about as much as the Map's search. */
export function cachedByNumber(name: string, isNumberFirst: boolean, calculate: Ranking): Ranking {
  let lastList: unknown;
  let lastSetting: unknown;
  let results = NOTHING;
  let most = 0;
  const missed = (number: unknown, list: unknown, setting: unknown): unknown => {
    if (list !== lastList || setting !== lastSetting) {
      const isKept = factsByList.has(list) && isUsual(setting);
      most = isKept ? (list as unknown[]).length : 0;
      results = isKept ? fact(list, `${name} ${setting}`, () => new Map()) : NOTHING;
      lastList = list;
      lastSetting = setting;
      if (results.has(number)) return results.get(number);
    }
    const result = isNumberFirst ? calculate(number, list, setting) : calculate(list, number, setting);
    if (typeof number === "number" && results.size < most) {
      results.set(number, result);
      countCells(ENTRY_CELLS);
    }
    return result;
  };
  return isNumberFirst
    ? (number, list, setting) =>
        (list === lastList && setting === lastSetting ? results.get(number) : undefined) ??
        missed(number, list, setting)
    : (list, number, setting) =>
        (list === lastList && setting === lastSetting ? results.get(number) : undefined) ??
        missed(number, list, setting);
}
