import fc from "fast-check";
import { expect, test } from "vitest";
import { sortedInSteps } from "./sort-numbers";
import { atOnce } from "./steps";

test("many numbers of any sign and size come out as the built-in sort has them", () => {
  const sample = <Item>(numbers: fc.Arbitrary<Item>) => fc.sample(numbers, { seed: 15, numRuns: 10_000 });
  const numbers = new Float64Array([
    7,
    0,
    -0,
    ...sample(fc.double({ noNaN: true })),
    ...sample(fc.integer({ min: -99, max: 99 })),
  ]).subarray(1);
  const expected = numbers.toSorted();
  expect(atOnce(sortedInSteps(numbers)).findIndex((number, at) => !Object.is(number, expected[at]))).toBe(-1);
});
