import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnBuilder } from "./column";
import { decodeColumn, encodeColumn } from "./column-bytes";
import { nameKey, tidyName } from "./names";
import { search } from "./search";
import { formatNumber } from "./wording";

test.each([
  ["Core + Total  Energy", "core+total_energy", true],
  ["H&amp;M", "h&m", true],
  ["Nestle\u0301", "NESTLÉ", true],
  ["Waste (%)", "Waste ($)", false],
  ["Nestlé", "Nestle", false],
])("whether %j and %j are one name: %s", (a, b, same) => expect(nameKey(a) === nameKey(b)).toBe(same));

test("a search takes words in any order, and ranks names above questions", () => {
  const items = [{ name: "A+Water", question: "Total energy?" }, { name: "A+Total énergy" }, { name: "A+Total" }];
  expect(search(items, "energy TOT")).toEqual([items[1], items[0]]);
});

test("a number that is not zero never shows as 0", () => {
  expect([1234567.891, 0.00001234, 1e-12, 0].map((number) => formatNumber(number))).toEqual([
    "1,234,567.891",
    "0.00001234",
    "1.000e-12",
    "0",
  ]);
});

test("a column is sorted, and survives the wire", () => {
  const builder = new ColumnBuilder();
  builder.add(2, 2020, ["é", "b"]);
  builder.add(0, 2021, 1.5);
  builder.add(0, 2020, "Unknown");
  const column = builder.finish();
  expect([...column.companies, ...column.years]).toEqual([0, 0, 2, 2020, 2021, 2020]);
  expect(decodeColumn(encodeColumn(column).buffer)).toEqual(column);
});

test("a number of decimals rounds as a spreadsheet does, and leaves no minus before 0", () => {
  expect([1.005, 1234.5, -0.001].map((number) => formatNumber(number, 2))).toEqual(["1.01", "1,234.50", "0.00"]);
});

test("a name that is tidied is the same name, and stays as it is when it is tidied again", () => {
  const pieces = ["a", " ", "_", "+", "&", "&amp", "amp;", "&lowbar;", "&nbsp;", "\u037e", "e", "\u0301", "&#769;"];
  const names = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((some) => some.join(""));
  fc.assert(
    fc.property(names, (name) => {
      const tidy = tidyName(name);
      expect([tidyName(tidy), nameKey(tidy)]).toEqual([tidy, nameKey(name)]);
    }),
    { seed: 24, numRuns: 2000 },
  );
});

test("a text that is normalised in pieces comes out as it would whole", () => {
  const text = "Cafe\u0301 😀 e\u0316\u0301".repeat(1000);
  expect(tidyName(text)).toBe(text.normalize("NFC"));
});
