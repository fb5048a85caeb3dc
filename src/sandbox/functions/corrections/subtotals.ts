// The statistics that are chosen by a number.
import { asCells, asNumber, numbersIn } from "../cells";
import { isErrorValue, VALUE } from "../error-values";
import { ORDER_STATISTICS } from "./order-statistics";
import { STATISTICS } from "./statistics";

const FUNCTIONS = { ...STATISTICS, ...ORDER_STATISTICS };

/** From 1. Those from LARGE on take a list and a number. */
const OPERATIONS = [
  "AVERAGE",
  "COUNT",
  "COUNTA",
  "MAX",
  "MIN",
  "PRODUCT",
  "STDEV.S",
  "STDEV.P",
  "SUM",
  "VAR.S",
  "VAR.P",
  "MEDIAN",
  "MODE.SNGL",
  "LARGE",
  "SMALL",
  "PERCENTILE.INC",
  "QUARTILE.INC",
  "PERCENTILE.EXC",
  "QUARTILE.EXC",
] as const;

function AGGREGATE(operation: number, options: number, ...values: unknown[]): unknown {
  const name = OPERATIONS[operation - 1];
  const takesNumber = operation > OPERATIONS.indexOf("LARGE");
  if (!name || options < 0 || options > 7 || (takesNumber && values.length !== 2)) return VALUE;
  const skipsErrors = options % 4 >= 2;
  const cells = asCells(takesNumber ? values[0] : values).filter((cell) => !(skipsErrors && isErrorValue(cell)));
  if (name === "COUNT" || name === "COUNTA") return FUNCTIONS[name](cells);
  const numbers = numbersIn(cells);
  const number = takesNumber ? asNumber(values[1]) : 0;
  if (numbers instanceof Error) return numbers;
  if (number instanceof Error) return number;
  return FUNCTIONS[name](numbers, name.startsWith("QUARTILE") ? Math.trunc(number) : number);
}

export const SUBTOTALS = {
  AGGREGATE,
  SUBTOTAL: (operation: number, ...values: unknown[]): unknown =>
    operation < 112 && operation % 100 <= 11 ? AGGREGATE(operation % 100, 0, values) : VALUE,
};
