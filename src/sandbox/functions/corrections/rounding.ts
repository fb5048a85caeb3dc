import { roundedBy, snapped, toFifteenDigits } from "../decimal";
import { DIV0, NUM } from "../error-values";

type Step = (number: number) => number;

function toMultiple(step: Step, number: number, multiple: number): number {
  return multiple && toFifteenDigits(step(snapped(number / multiple)) * multiple);
}

const ROUNDDOWN = (number: number, digits?: number): number => roundedBy(Math.floor, number, digits);

export const ROUNDING = {
  ROUND: (number: number, digits?: number): number => roundedBy(Math.round, number, digits),
  ROUNDUP: (number: number, digits?: number): number => roundedBy(Math.ceil, number, digits),
  ROUNDDOWN,
  TRUNC: ROUNDDOWN,
  INT: (number: number): number => Math.floor(snapped(number)),
  MROUND: (number: number, multiple: number): number | Error =>
    number * multiple < 0 ? NUM : toMultiple(Math.round, number, multiple),
  CEILING: (number: number, multiple = 1): number | Error =>
    number > 0 && multiple < 0 ? NUM : toMultiple(Math.ceil, number, multiple),
  FLOOR(number: number, multiple = 1): number | Error {
    if (number > 0 && multiple < 0) return NUM;
    return number && !multiple ? DIV0 : toMultiple(Math.floor, number, multiple);
  },
  "CEILING.MATH": (number: number, multiple = 1, awayFromZero = false): number =>
    toMultiple(number < 0 && awayFromZero ? Math.floor : Math.ceil, number, Math.abs(multiple)),
  "FLOOR.MATH": (number: number, multiple = 1, towardZero = false): number =>
    toMultiple(number < 0 && towardZero ? Math.ceil : Math.floor, number, Math.abs(multiple)),
  "CEILING.PRECISE": (number: number, multiple = 1): number => toMultiple(Math.ceil, number, Math.abs(multiple)),
  "FLOOR.PRECISE": (number: number, multiple = 1): number => toMultiple(Math.floor, number, Math.abs(multiple)),
  EVEN: (number: number): number => Math.sign(number) * toMultiple(Math.ceil, Math.abs(number), 2),
  ODD: (number: number): number => (number < 0 ? -1 : 1) * (toMultiple(Math.ceil, Math.abs(number) + 1, 2) - 1),
  QUOTIENT: (number: number, divisor: number): number | Error =>
    divisor ? Math.trunc(snapped(number / divisor)) : DIV0,
  /** It has the divisor's sign. */
  MOD(number: number, divisor: number): number | Error {
    if (!divisor) return DIV0;
    const rest = number % divisor;
    const areWhole = Number.isInteger(number) && Number.isInteger(divisor);
    if (rest === 0 || (!areWhole && Number.isInteger(snapped(number / divisor)))) return 0;
    return rest < 0 === divisor < 0 ? rest : rest + divisor;
  },
};
