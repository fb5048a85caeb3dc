import { expect, test, vi } from "vitest";
import { small } from "../../testing/engine";
import { readReferences } from "./references";
import { tokenize } from "./tokens";

test("long runs of spaces in a reference change nothing of its meaning", () => {
  const text = "{{ Core+Part year : - 1 ; company: Same [ Core+Policy ] ; unknown: 0 }}";
  const meaningOf = (written) =>
    readReferences(tokenize(written), small.catalog).references.map(({ metric, year, company, unknown }) => [
      metric.name,
      year.year,
      company.kind,
      unknown.value,
    ]);
  // An option's name and its colon must stay close together.
  const padded = text.replace(/ (?!:)/g, " ".repeat(5000));
  expect(meaningOf(padded)).toEqual([["Core+Part", -1, "same", 0]]);
});

test("a condition with very many signs does not look up a name for each of them", () => {
  const get = vi.spyOn(small.catalog.metrics, "get");
  const lookUps = (signs) => {
    get.mockClear();
    readReferences(tokenize(`{{Core+Part | company: Related[A+B${"<".repeat(signs)}]}}`), small.catalog);
    return get.mock.calls.length;
  };
  expect(lookUps(4000)).toBe(lookUps(1000));
  get.mockRestore();
});
