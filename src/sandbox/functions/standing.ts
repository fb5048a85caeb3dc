// Where a number stands among others. In a shared list that is a search, and else a count.
import { compareNumbers } from "./decimal";
import { fact, factsByList } from "./shared-lists";

export interface Standing {
  below: number;
  equal: number;
}

const sorted = (numbers: number[]): Float64Array => new Float64Array(numbers).sort();

/** Nobody may change the result. */
export const ascending = (numbers: number[]): Float64Array => fact(numbers, "ascending", sorted);

/** The first place from `start` on whose number is above `bound`, looking near before far. */
function endOfRun(numbers: Float64Array, start: number, bound: number): number {
  let last = start;
  let step = 1;
  for (; numbers[last + step] <= bound; step *= 2) last += step;
  for (step >>= 1; step; step >>= 1) if (numbers[last + step] <= bound) last += step;
  return last + 1;
}

/** `number` is finite. */
export function standingInOrder(number: number, numbers: Float64Array): Standing {
  // Numbers that agree in 15 digits lie within this of each other.
  const margin = (number < 0 ? -number : number) * 2e-14;
  const least = number - margin;
  let place = -1;
  for (let step = 1 << (31 - Math.clz32(numbers.length | 1)); step; step >>= 1)
    if (numbers[place + step] < least) place += step;
  let below = ++place;
  let equal = 0;
  while (numbers[place] <= number + margin) {
    const near = numbers[place];
    const end = numbers[place + 1] === near ? endOfRun(numbers, place, near) : place + 1;
    const order = near === number ? 0 : compareNumbers(near, number);
    if (order < 0) below += end - place;
    else if (order === 0) equal += end - place;
    place = end;
  }
  return { below, equal };
}

export function standing(number: number, numbers: number[]): Standing {
  if (factsByList.has(numbers) && Number.isFinite(number)) return standingInOrder(number, ascending(numbers));
  let below = 0;
  let equal = 0;
  for (let index = 0; index < numbers.length; index++) {
    const order = compareNumbers(numbers[index], number);
    if (order < 0) below++;
    else if (order === 0) equal++;
  }
  return { below, equal };
}
