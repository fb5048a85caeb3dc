// A spreadsheet works to 15 significant digits, so that 0.29 * 100 is 29 to it, and not 28.999999999999996.

export function toFifteenDigits(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(15));
}

/** For a number that is about to be rounded. Only one that is all but a whole or a half needs the slow way. */
export function snapped(number: number): number {
  const gap = Math.abs(number - Math.round(number * 2) / 2);
  return gap === 0 || gap > Math.abs(number) * 1e-14 ? number : toFifteenDigits(number);
}

/** Negative, 0 or positive, with numbers that agree in 15 digits as equal. */
export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  return Math.abs(a - b) > Math.abs(a) * 1e-14 ? a - b : toFifteenDigits(a) - toFifteenDigits(b);
}

/** `step` rounds a number that is not negative to a whole one. */
export function roundedBy(step: (size: number) => number, number: number, digits = 0): number {
  const factor = 10 ** Math.min(308, Math.abs(digits));
  const size = Math.abs(number);
  const scaled = digits < 0 ? size / factor : size * factor;
  if (scaled >= 2 ** 53) return number;
  const whole = step(snapped(scaled));
  const rounded = digits < 0 ? whole * factor : whole / factor;
  // Higher powers of ten are not exact.
  return Math.sign(number) * (factor > 1e22 ? toFifteenDigits(rounded) : rounded);
}
