// Where Formula.js departs from Excel, or fails on long lists. Each takes arguments that have been read by their kinds.
import type { Callable } from "../cells";
import { BY_CRITERIA } from "./criteria";
import { DATES } from "./dates";
import { DISTRIBUTIONS } from "./distributions";
import { FINANCE } from "./finance";
import { FORMATS } from "./formats";
import { LOGIC } from "./logic";
import { LOOKUPS } from "./lookup";
import { MATHS } from "./maths";
import { NUMERALS } from "./numerals";
import { ORDER_STATISTICS } from "./order-statistics";
import { PAIRS } from "./pairs";
import { ROUNDING } from "./rounding";
import { SIGNIFICANCE_TESTS } from "./significance";
import { STATISTICS } from "./statistics";
import { SUBTOTALS } from "./subtotals";
import { TEXTS } from "./text";

export const CORRECTIONS: Record<string, Callable | undefined> = {
  ...STATISTICS,
  ...ORDER_STATISTICS,
  ...SUBTOTALS,
  ...PAIRS,
  ...BY_CRITERIA,
  ...DISTRIBUTIONS,
  ...ROUNDING,
  ...MATHS,
  ...LOOKUPS,
  ...TEXTS,
  ...FORMATS,
  ...DATES,
  ...FINANCE,
  ...NUMERALS,
  ...SIGNIFICANCE_TESTS,
};

/** These read their own arguments, since they pass some on unread, error values included. */
export const SELF_READING: Record<string, Callable | undefined> = LOGIC;
