type Numbers = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** A longer copy of a typed array. */
export function grown<Items extends Numbers>(items: Items, least = 0): Items {
  const Kind = items.constructor as new (length: number) => Items;
  const longer = new Kind(Math.max(least, 16, Math.ceil(items.length * 1.5)));
  longer.set(items);
  return longer;
}

/** The items at the given positions. */
export function picked<Items extends Numbers>(items: Items, positions: Int32Array): Items {
  const Kind = items.constructor as new (length: number) => Items;
  const chosen = new Kind(positions.length);
  for (let index = 0; index < positions.length; index++) chosen[index] = items[positions[index]];
  return chosen;
}

/** The positions below `count` that pass a test. */
export function positionsWhere(count: number, keep: (position: number) => boolean = () => true): Int32Array {
  const positions = new Int32Array(count);
  let length = 0;
  for (let position = 0; position < count; position++) if (keep(position)) positions[length++] = position;
  return positions.subarray(0, length);
}

/** Gives each distinct item a small number. */
export class Dictionary<Item> {
  readonly items: Item[] = [];
  private readonly codes = new Map<string, number>();

  code(item: Item): number {
    const key = typeof item === "string" ? `'${item}` : JSON.stringify(item);
    let code = this.codes.get(key);
    if (code === undefined) {
      code = this.items.push(item) - 1;
      this.codes.set(key, code);
    }
    return code;
  }
}

/** The first position in ascending numbers that holds `key` or more. */
export function firstAtLeast(sorted: Float64Array, key: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
