// Cell addresses such as AB12.

export const COLUMNS = 16_384;

/** From 0. It is -1 for an address that starts with no letter. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < address.length; at++) {
    const letter = (address.charCodeAt(at) | 32) - 96;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/** From 1. It is 0 for an address that names no row. */
export function rowOf(address: string): number {
  return Number(/^[A-Za-z]*(\d+)$/.exec(address)?.[1] ?? 0);
}
