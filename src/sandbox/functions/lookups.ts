// Rank, percentile and COUNTIF in a shared list, with no walk through it. Each gives undefined for a call that it
// leaves to the function itself.
import { LOOKED_UP, type Signature, signatureNamed } from "../../formula/syntax/signatures";
import { argumentReader } from "./arguments";
import { asCells, numberInText, numbersIn } from "./cells";
import { readCriterion } from "./corrections/criteria";
import { ORDER_STATISTICS, percentRankOf, rankOf } from "./corrections/order-statistics";
import { NUM, revived } from "./error-values";
import { fact, factsByList } from "./shared-lists";
import { ascending, standingInOrder } from "./standing";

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

function rank(name: "RANK.EQ" | "RANK.AVG", shareOfTies: number): Lookup {
  const otherwise = onSharedNumbers(name);
  return (given) => {
    const number = given[0];
    const order = given[2];
    const isPlain = Number.isFinite(number) && (order === undefined || order === 0 || order === 1);
    const numbers = isPlain && sharedInOrder(given[1]);
    return numbers
      ? rankOf(standingInOrder(number as number, numbers), numbers.length, order, shareOfTies)
      : otherwise(given);
  };
}

function percentRank(name: "PERCENTRANK.INC" | "PERCENTRANK.EXC", margin: number): Lookup {
  const otherwise = onSharedNumbers(name);
  return (given) => {
    const number = given[1];
    const digits = given[2] === undefined ? 3 : (given[2] as number);
    const numbers = Number.isFinite(number) && Number.isInteger(digits) && digits > 0 && sharedInOrder(given[0]);
    if (!numbers) return otherwise(given);
    const { below, equal } = standingInOrder(number as number, numbers);
    return equal ? percentRankOf(below, numbers.length, margin, digits) : otherwise(given);
  };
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
  if (name === "RANK.EQ" || name === "RANK.AVG") return rank(name, name === "RANK.AVG" ? 0.5 : 0);
  if (name === "PERCENTRANK.INC" || name === "PERCENTRANK.EXC") return percentRank(name, Number(name.endsWith("EXC")));
  if (name === "COUNTIF" || name === "COUNTIFS") return countIf;
  return LOOKED_UP.test(name) ? onSharedNumbers(name as keyof typeof ORDER_STATISTICS) : undefined;
}
