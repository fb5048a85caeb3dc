// Sorts many numbers by their bits, 16 at a time. That can pause, and is several times as quick as comparing them.
import { asSteps, ITEMS_PER_STEP, type Steps } from "./steps";

const DIGITS = 0x10000;
const SIGN = 0x8000;
/** Of a number's four digits, the one with its sign. */
const TOP = new Uint16Array(new Float64Array([-0]).buffer).indexOf(SIGN);

/** By one digit, counted from the least. Among negative numbers the greater bits come first. */
function sortByDigit(from: Float64Array, to: Float64Array, digit: number): void {
  const digits = new Uint16Array(from.buffer, from.byteOffset, from.length * 4);
  const offset = TOP ? digit : 3 - digit;
  const flip = offset === TOP ? SIGN : 0;
  const keyAt = (at: number): number => digits[at * 4 + offset] ^ (digits[at * 4 + TOP] & SIGN ? DIGITS - 1 : flip);
  const starts = new Int32Array(DIGITS + 1);
  for (let at = 0; at < from.length; at++) starts[keyAt(at) + 1]++;
  for (let key = 1; key < DIGITS; key++) starts[key] += starts[key - 1];
  for (let at = 0; at < from.length; at++) to[starts[keyAt(at)]++] = from[at];
}

/** Ascending, in place. None may be NaN. */
export function* sortedInSteps(numbers: Float64Array): Steps<Float64Array> {
  if (numbers.length <= ITEMS_PER_STEP) return yield* asSteps(() => numbers.sort());
  const copies = [numbers, new Float64Array(numbers.length)];
  for (let digit = 0; digit < 4; digit++)
    yield* asSteps(() => sortByDigit(copies[digit % 2], copies[1 - (digit % 2)], digit));
  return numbers;
}
