import fc from "fast-check";
import { expect, test } from "vitest";
import { inputText, parseInput } from "./input-text";

test("an answer that is shown for editing reads back as itself", () => {
  const text = fc
    .array(fc.constantFrom(...'a1;[]" ,-\\'), { minLength: 1, maxLength: 5 })
    .map((characters) => characters.join(""));
  const leaves = {
    number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
    text,
    texts: fc.array(text, { minLength: 1, maxLength: 3 }),
  };
  const inputs = (lists, leaf) =>
    fc.oneof(
      fc.constant(null),
      lists
        ? fc.array(inputs(lists - 1, leaf), { minLength: 2, maxLength: 3 })
        : fc.oneof(fc.constant("Unknown"), leaves[leaf]),
    );
  const cases = fc
    .record({ lists: fc.nat(2), leaf: fc.constantFrom(...Object.keys(leaves)) })
    .chain((shape) => fc.tuple(fc.constant(shape), inputs(shape.lists, shape.leaf)));
  fc.assert(
    fc.property(cases, ([shape, input]) => void expect(parseInput(inputText(input), shape)).toEqual(input)),
    { seed: 10, numRuns: 3000 },
  );
});

test("0 is not blank, and a decimal comma is not guessed at", () => {
  expect(["0", "", "unknown", "1,234.5"].map((text) => parseInput(text, { lists: 0, leaf: "number" }))).toEqual([
    0,
    null,
    "Unknown",
    1234.5,
  ]);
  expect(() => parseInput("1,5", { lists: 0, leaf: "number" })).toThrow(/not a number/);
});
