// What the checks on percentages share.

export function isPercentUnit(unit: string | undefined): boolean {
  return /^\s*(?:%|per ?cent)|\(%\)\s*$/i.test(unit ?? "");
}

/** A worked-out number as an author would write it: 7 for `0.07 * 100`, not 7.000000000000001. */
export function asWritten(number: number): string {
  return String(Number(number.toPrecision(15)));
}
