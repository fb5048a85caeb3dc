// Texts on which a pattern that starts again at every position would run for minutes.
import { expect, test } from "vitest";
import { parseInput } from "./input-text";
import { sourceParts } from "./source-parts";
import { parseYears } from "./year-list";

const SPACES = " ".repeat(500_000);

test("years are read between long runs of spaces", () => {
  expect(parseYears(`2018${SPACES}2020${SPACES}to${SPACES}2021`)).toEqual([2018, 2020, 2021]);
});

test("a source is split before each address, between long runs of spaces", () => {
  expect(sourceParts(`Report${SPACES}p. 3; note${SPACES};${SPACES}https://a.example; https://a.example`)).toEqual([
    `Report${SPACES}p. 3; note`,
    "https://a.example",
  ]);
});

test("a quote that is never closed is plain text, however many escaped ones follow", () => {
  const item = `5"${'\\"'.repeat(250_000)}`;
  expect(parseInput(`"a;b"; ${item}; c`, { lists: 1, leaf: "text" })).toEqual(["a;b", item, "c"]);
});
