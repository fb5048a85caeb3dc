import fc from "fast-check";
import { expect, test } from "vitest";
import { regexEnds } from "./regex-ends";

/** From CoffeeScript's lexer. */
const BODY = /(?:[^[/\n\\]|\\[^\n]|\[(?:\\[^\n]|[^\]\n\\])*\])*\//y;

test("from every position, a regex ends where CoffeeScript ends it", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."//[]\\\na"), maxLength: 14 });
  const agrees = (text) => {
    const expected = [...text].map((_, at) => {
      BODY.lastIndex = at;
      return BODY.test(text) ? BODY.lastIndex : 0;
    });
    expect([...regexEnds(text).subarray(0, text.length)]).toEqual(expected);
  };
  fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 2000 });
});
