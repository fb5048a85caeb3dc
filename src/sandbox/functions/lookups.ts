// Rank, percentile and COUNTIF in a shared list, with no walk through it.
import { LOOKED_UP, type Signature, signatureNamed } from "../../formula/syntax/signatures";
import { argumentReader } from "./arguments";
import { asCells, numberInText, numbersIn } from "./cells";
import { readCriterion } from "./corrections/criteria";
import { ORDER_STATISTICS, percentRankOf, rankOf } from "./corrections/order-statistics";
import { NUM, revived } from "./error-values";
import { cachedByNumber, type Ranking } from "./number-cache";
import { countCells, fact, factsByList } from "./shared-lists";
import { ascending, standingInOrder } from "./standing";

/** It gives undefined for a call that it leaves to the function itself. */
export type Lookup = (given: unknown[]) => unknown;

function readNumbers(list: unknown): number[] | Error {
  const numbers = numbersIn(asCells(list));
  // A list of nothing but numbers need not be held twice.
  const isSame = Array.isArray(numbers) && (list as unknown[]).every((item) => typeof item === "number");
  return isSame && numbers.length === (list as unknown[]).length ? (list as number[]) : numbers;
}

function sharedNumbers(list: unknown): number[] | undefined {
  const numbers = factsByList.has(list) && fact(list, "numbers", readNumbers);
  return Array.isArray(numbers) ? numbers : undefined;
}

/** Row after row asks for the same list. */
function sharedInOrder(list: unknown): Float64Array | undefined {
  const facts = factsByList.get(list);
  if (facts && !facts.inOrder) {
    const numbers = sharedNumbers(list);
    facts.inOrder = numbers && ascending(numbers);
  }
  return facts?.inOrder as Float64Array | undefined;
}

/** Any order statistic, with its other arguments read as always. */
function onSharedNumbers(name: keyof typeof ORDER_STATISTICS): Lookup {
  const signature = signatureNamed(name) as Signature;
  const place = signature.parameters.findIndex(({ kind }) => kind === "list");
  const read = argumentReader(signature);
  const calculate = ORDER_STATISTICS[name] as (...values: unknown[]) => unknown;
  return (given) => {
    const numbers = sharedNumbers(given[place]);
    if (!numbers) return undefined;
    const values = read(given.with(place, []));
    const result = values instanceof Error ? values : calculate(...values.with(place, numbers));
    return typeof result === "number" && !Number.isFinite(result) ? NUM : result;
  };
}

/** `general` is the function for all other calls. There are at least two arguments. */
export function rankingFor(name: string, general: (...given: unknown[]) => unknown): Ranking | undefined {
  if (name === "RANK.EQ" || name === "RANK.AVG") {
    const shareOfTies = name === "RANK.AVG" ? 0.5 : 0;
    return cachedByNumber(name, true, (number, list, order) => {
      const isPlain = Number.isFinite(number) && (order === undefined || order === 0 || order === 1);
      const numbers = isPlain && sharedInOrder(list);
      if (!numbers) return general(number, list, order);
      return rankOf(standingInOrder(number as number, numbers), numbers.length, order, shareOfTies);
    });
  }
  if (name !== "PERCENTRANK.INC" && name !== "PERCENTRANK.EXC") return undefined;
  const margin = name === "PERCENTRANK.EXC" ? 1 : 0;
  return cachedByNumber(name, false, (list, number, digits = 3) => {
    const numbers =
      Number.isFinite(number) && Number.isInteger(digits) && (digits as number) > 0 && sharedInOrder(list);
    if (!numbers) return general(list, number, digits);
    const { below, equal } = standingInOrder(number as number, numbers);
    return equal ? percentRankOf(below, numbers.length, margin, digits as number) : general(list, number, digits);
  });
}

interface Tally {
  cells: number;
  /** By the text in small letters. */
  texts: Map<string, number>;
  /** Some text spells a number, and so matches it. */
  spellsNumber: boolean;
}

function tallyOf(list: unknown): Tally {
  const cells = asCells(list);
  const texts = new Map<string, number>();
  for (const cell of cells) {
    const text = typeof cell === "string" && cell.toLowerCase();
    if (text !== false) texts.set(text, (texts.get(text) ?? 0) + 1);
  }
  const spellsNumber = [...new Set(cells)].some((cell) => typeof cell === "string" && numberInText(cell) !== undefined);
  countCells(texts.size * 8);
  return { cells: cells.length, texts, spellsNumber };
}

const countIf: Lookup = (given) => {
  const [list, criterion] = given;
  if (given.length !== 2 || !factsByList.has(list) || revived(criterion) !== criterion) return undefined;
  const { sign, value } = typeof criterion === "string" ? readCriterion(criterion) : { sign: "", value: criterion };
  const isEquality = sign === "" || sign === "=" || sign === "<>";
  const tally = isEquality ? fact(list, "tally", tallyOf) : undefined;
  const counted = (equal: number): number => (tally && sign === "<>" ? tally.cells - equal : equal);
  if (typeof value === "string")
    return tally && /^[^*?~]+$/.test(value) ? counted(tally.texts.get(value.toLowerCase()) ?? 0) : undefined;
  const numbers = Number.isFinite(value) && !tally?.spellsNumber && sharedInOrder(list);
  if (!numbers) return undefined;
  const { below, equal } = standingInOrder(value as number, numbers);
  if (isEquality) return counted(equal);
  return (sign[0] === "<" ? below : numbers.length - below - equal) + (sign[1] ? equal : 0);
};

export function lookupFor(name: string): Lookup | undefined {
  if (name === "COUNTIF" || name === "COUNTIFS") return countIf;
  return LOOKED_UP.test(name) ? onSharedNumbers(name as keyof typeof ORDER_STATISTICS) : undefined;
}
