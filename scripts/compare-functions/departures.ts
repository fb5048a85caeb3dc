// Calls that are left out of the comparison, because LibreOffice departs there from what Excel documents, or refuses
// what is accepted here. `src/sandbox/functions/excel.test.ts` holds the documented values.
import type { Call } from "../../src/testing/function-calls";

// biome-ignore lint/suspicious/noExplicitAny: each entry knows the arguments of its functions
type Applies = (values: any[]) => unknown;

const numbersIn = (values: unknown): number[] => [values].flat(2).filter((value) => typeof value === "number");
const countIsNot =
  (count: number): Applies =>
  (values) =>
    values.length !== count;

function hasTiedModes(values: unknown[]): boolean {
  const numbers = numbersIn(values);
  const counts = [...new Set(numbers)].map((number) => numbers.filter((other) => other === number).length);
  return Math.max(...counts) > 1 && counts.filter((count) => count === Math.max(...counts)).length > 1;
}

const DEPARTURES: [names: RegExp, applies: Applies, why: string][] = [
  [/^RANK/, ([number, list]) => !list.includes(number), "It ranks a number that is not in the list"],
  [/^PERCENTRANK/, countIsNot(3), "It rounds, where Excel cuts the digits off"],
  [/^MODE/, hasTiedModes, "Of equally common numbers it gives the smallest, where Excel gives the first"],
  [
    /^FREQUENCY/,
    ([list, bins]) => !numbersIn(list).length || new Set(bins).size < bins.length,
    "It refuses a list without numbers, and fills the last of equal bins",
  ],
  [
    /^(?:SUM|AVERAGE)IF$/,
    ([range, , amounts = range]) => range.length !== amounts.length,
    "It reads as many cells as the range has, which a list can't do",
  ],
  [
    /^COUNTIFS/,
    (values) => values.length > 2 && values[0].includes(null),
    "It drops empty cells from the ends of the first range",
  ],
  [/^SUMXMY2/, (values) => numbersIn(values).length < values.flat().length, "It counts gaps as 0"],
  [/^MROUND/, ([number, multiple]) => number * multiple < 0, "It accepts different signs"],
  [/^(?:CHIDIST|EXPON|GAMMADIST|FACTDOUBLE)/, ([x]) => x < 0, "It accepts a negative x"],
  [/^LOGNORM.?DIST/, ([x]) => x === 0, "It accepts 0"],
  [/^GEOMEAN/, (values) => numbersIn(values).includes(0), "It accepts 0"],
  [
    /^(?:POWER|COMBINA)/,
    (values) => values.every((value) => Math.trunc(value) === 0),
    "It has its own values at 0 and 0",
  ],
  [/^CHISQ.DIST$/, ([x]) => x === 0, "It gives 0 for an infinite density"],
  [/^NEGBINOMDIST/, ([failures, wins]) => failures < 1 || wins < 1, "It has other bounds"],
  [
    /^(?:BINOM.INV|CRITBINOM)/,
    ([, share, probability]) => share === 0.5 && probability === 0.5,
    "It misses an exact tie",
  ],
  [/^RATE/, ([, , , future]) => future > 0, "Where two rates fit, it finds the one that is far from the guess"],
  [/^POISSON/, ([, mean]) => mean === 0, "It refuses a mean of 0"],
  [
    /^HYPGEOM/,
    ([successes, sample, marked, population]) =>
      Math.min(sample, marked) < Math.max(1, Math.trunc(successes)) || sample + marked - population > successes,
    "It accepts successes that there can't be",
  ],
  [/^Z.?TEST/, ([list]) => numbersIn(list).length < 2, "It refuses one number with a given deviation"],
  [
    /^CONVERT/,
    (values) => /ozm|ton|stone|lbm|BTU|cal|HP/.test(values.join()),
    "Its pounds, tons, BTU, calories and horsepower are right to six digits only",
  ],
  [/^INDEX/, ([, row, column]) => !row || !column, "A whole row does not fit one cell"],
  [/^NUMBERVALUE/, countIsNot(3), "It has no default marks"],
  [/^TEXT$/, ([, format]) => format === "#.##", "It drops the point after a whole number"],
  [/^DOLLAR$/, ([number]) => number < 0, "It writes a minus, where Excel writes parentheses"],
  [/^DATEVALUE/, ([text]) => /March/.test(text), "It reads no month's name"],
  [
    /^WEEKNUM/,
    ([date, numbering]) => numbering !== 21 && isLateInYear(date),
    "It counts the last days of December as week 1",
  ],
  [/^(?:COUNTBLANK|NORMSDIST)/, countIsNot(1), "More arguments are accepted here"],
  [/^NEGBINOMDIST/, countIsNot(3), "More arguments are accepted here"],
  [/^(?:CEILING|FLOOR)$/, countIsNot(2), "Fewer arguments are accepted here"],
  [/^T.?TEST/, countIsNot(4), "Fewer arguments are accepted here"],
];

function isLateInYear(date: number | string): boolean {
  const day = new Date(typeof date === "number" ? (date - 25569) * 864e5 : date);
  return day.getUTCMonth() === 11 && day.getUTCDate() > 25;
}

export function departs({ name, values }: Call): boolean {
  return DEPARTURES.some(([names, applies]) => names.test(name) && applies(values));
}

/** They need the clock, chance or an error as an argument, or LibreOffice 7.4 lacks them. */
export const NOT_COMPARABLE = "NOW TODAY RAND RANDBETWEEN ERROR.TYPE XLOOKUP SORT UNIQUE".split(" ");

/** Formula.js has names of its own for some functions, which no spreadsheet knows. */
export const NOT_IN_SPREADSHEETS = `
  BINOMDIST.RANGE CEILINGMATH CEILINGPRECISE CHIDIST.RT CHIDISTRT CHIINV.RT CHIINVRT COVARIANCEP COVARIANCES ERFCPRECISE
  ERFPRECISE FDIST.RT FDISTRT FINV.RT FINVRT FLOORMATH FLOORPRECISE GAMMALNPRECISE ISO.CEILING.MATH ISO.CEILING.PRECISE
  LOGNORMINV MODEMULT MODESNGL NETWORKDAYSINTL PERCENTILEEXC PERCENTILEINC PERCENTRANKEXC PERCENTRANKINC POISSONDIST
  QUARTILEEXC QUARTILEINC RANKAVG RANKEQ STDEVS TDIST.2T TDIST.RT TDISTRT TINV.2T VARS WEIBULLDIST WORKDAYINTL`.split(
  /\s+/,
);
