import { AVERAGE, MAX, MIN, NA, SUM } from "@formulajs/formulajs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { QUICK_TOTALS } from "./quick-totals";

test.each(Object.entries({ SUM, AVERAGE, MAX, MIN }))("%s gives exactly what Formula.js gives", (name, original) => {
  const item = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.oneof(
        fc.double(),
        fc.integer().map((number) => number / 7),
      ),
    },
    fc.constantFrom("Unknown", "3", null, undefined, true, NA(), [1, [2]], []),
  );
  const list = fc.array(item, { maxLength: 6 });
  fc.assert(
    fc.property(
      fc.oneof(list, fc.array(list, { maxLength: 2 })),
      (values) => void expect(QUICK_TOTALS[name](...values)).toBe(original(...values)),
    ),
    { seed: 12, numRuns: 3000 },
  );
});
