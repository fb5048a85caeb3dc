import { expect, test } from "vitest";
import { shortened, shortenedInside } from "./wording";

test("a text is shortened between characters", () => {
  expect(shortened("abc🌍def", 5)).toBe("abc…");
  expect(shortened("abc🌍def", 6)).toBe("abc🌍…");
  expect(shortenedInside("a🌍bcdefg🌍hi", 6)).toBe("a…hi");
  expect(shortenedInside("abcdefghijk", 6)).toBe("ab…ijk");
});
