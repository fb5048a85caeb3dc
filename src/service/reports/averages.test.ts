import fc from "fast-check";
import { expect, test } from "vitest";
import { meanOfSorted, medianOfSorted } from "./averages";

const sorted = (numbers: number[]) => new Float64Array(numbers).sort();

test("the mean of whole numbers of any size is what exact arithmetic gives", () => {
  const whole = fc.double({ noNaN: true, noDefaultInfinity: true }).map(Math.round);
  const huge = fc.double({ noNaN: true, min: 1e307, max: Number.MAX_VALUE });
  fc.assert(
    fc.property(fc.array(fc.oneof(whole, huge), { minLength: 1 }), (numbers) => {
      const sum = numbers.reduce((total, number) => total + BigInt(number), 0n);
      const isSmall = Math.abs(Number(sum)) < 1e30;
      const exact = isSmall ? Number(sum) / numbers.length : Number(sum / BigInt(numbers.length));
      expect(Math.abs(meanOfSorted(sorted(numbers)) - exact)).toBeLessThanOrEqual(Math.abs(exact) * 1e-15);
    }),
    { seed: 24, numRuns: 1000 },
  );
});

test("huge numbers that cancel out leave the small one", () => {
  expect(meanOfSorted(sorted([-1e308, -1e308, 5, 1e308, 1e308]))).toBe(1);
});

test.each([Number.MAX_VALUE, Number.MIN_VALUE, 0.1])("%d is the mean and the median of its copies", (number) => {
  for (const copies of [1, 2, 3, 6].map((count) => sorted(Array(count).fill(number))))
    expect([meanOfSorted(copies), medianOfSorted(copies)]).toEqual([number, number]);
});
