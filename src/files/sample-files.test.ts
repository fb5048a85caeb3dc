// Each sample stands for a kind of file that is easy to misread.
import { expect, test } from "vitest";
import { read } from "../testing/reading";
import { sampleFile } from "../testing/workbooks";

const sample = (name, choices) => read({ [name]: sampleFile(name) }, choices);
const all = (value) => ({ "*": value });
const lines = (rows) => rows.map((row) => row.join(" ").replace("Imported+", ""));

test.each([
  [
    "marked-years.csv",
    {},
    ["A+Staff Alder 2019 10", "A+Staff Alder 2020 12", "A+Staff Alder 2021 14", "A+Staff Alder 2022 16"],
  ],
  ["extra-columns-1.csv", { metrics: all("A+B") }, ["A+B Alder 2020 500"], /"Staff".*"Water"/],
  [
    "extra-columns-1.csv",
    { columns: all({ Value: "A+B" }) },
    ["A+B Alder 2020 500", "Staff Alder 2020 10", "Water Alder 2020 3"],
  ],
  ["extra-columns-2.csv", { metrics: all("A+B") }, ["A+B Alder 2019 10", "A+B Alder 2020 12"], /"Sector".*"Policy"/],
  ["identifiers.csv", {}, ["Staff Alder 2020 10"], /column F/],
  ["identifiers.csv", { columns: all({ F: "A+B" }) }, ["A+B Alder 2020 12", "Staff Alder 2020 10"]],
  [
    "second-header.csv",
    {},
    ["A+Staff Alder 2019 5", "A+Staff Alder 2020 6", "A+Staff Birch 2021 7", "A+Staff Birch 2022 8"],
    /^4: Another header/,
  ],
  ["two-currencies.csv", { units: all("split") }, ["A+Revenue (EUR) Alder 2020 10", "A+Revenue (JPY) Birch 2020 4000"]],
  ["codes.csv", {}, ["CUSIP Alder 2020 012345678", "CUSIP Birch 2020 12345E105"], /as text/],
  ["scaled-amounts.csv", {}, ["X Alder 2020 1200000", "X Birch 2020 3400000000"], /"\$1.2M" is read as 1,200,000/],
  ["footnote.xlsx", {}, ["X Alder 2020 450", "X Birch 2020 470"]],
  ["percent.xlsx", {}, ["X Alder 2020 12.5", "X Birch 2020 40"], /%/],
  [
    "error-cells.xlsx",
    { strayText: all("unknown") },
    ["X Alder 2020 Unknown", "X Birch 2020 Unknown", "X Cedar 2020 5"],
    /2 cells/,
  ],
  ["hidden-sheet.xlsx", {}, ["X Alder 2020 5"], /hidden/],
  ["hidden-sheet.xlsx", { sheets: ["old"] }, ["X Birch 2020 99"]],
  ["time.xlsx", {}, ["X Alder 2020 2021-12-31 14:30"]],
  ["date-as-year.xlsx", {}, ["X Alder 2019 5", "X Alder 2020 6"]],
  ["merged-company.xlsx", {}, ["X Alder 2020 5", "X Alder 2021 6"]],
  [
    "two-row-header.xlsx",
    {},
    ["Scope 1 Alder 2019 1", "Scope 1 Alder 2020 2", "Scope 2 Alder 2019 3", "Scope 2 Alder 2020 4"],
  ],
  ["chart-sheet.xlsx", {}, ["A+X Alder 2020 5"], /chart/],
  ["far-cell.xlsx", {}, ["A+X Alder 2020 5"], /row 20000/],
  ["sheets-1.xlsx", { sheets: ["Data"], years: all(2020) }, ["Staff Alder 2020 5"]],
  [
    "sheets-2.xlsx",
    {},
    ["Staff Alder 2019 5", "Staff Alder 2020 6", "Water Alder 2019 60", "Water Alder 2020 70"],
    /for its metric/,
  ],
  ["sheets-2.xlsx", { sheets: ["Water"], metrics: all("A+B") }, ["A+B Alder 2019 60", "A+B Alder 2020 70"]],
  ["sheets-3.xlsx", {}, ["Staff Alder 2019 5", "Staff Alder 2020 6"], /for its year/],
  ["sheets-3.xlsx", { years: all(2020) }, ["Staff Alder 2019 5", "Staff Alder 2020 6"], /for its year/],
  ["sheets-3.xlsx", { sheets: ["2019"], years: all(2018) }, ["Staff Alder 2018 5"]],
  ["employer.csv", {}, ["Gap Alder 2020 4.5"]],
  ["coded-years.csv", {}, ["Staff Alder 2019 10", "Staff Alder 2020 12"]],
  ["split-years.csv", { splitYears: all("start") }, ["Staff Alder 2019 10", "Staff Alder 2020 12"]],
  ["split-years.csv", { splitYears: all("end") }, ["Staff Alder 2020 10", "Staff Alder 2021 12"]],
  ["year-in-header.csv", {}, ["scope1 Alder 2019 10", "scope1 Alder 2020 12"]],
  ["year-in-header.csv", { years: all(2020) }, ["scope1 Alder 2019 10", "scope1 Alder 2020 12"]],
  ["report-year.csv", {}, ["Staff Alder 2019 10", "Staff Birch 2020 12"]],
  ["report-year.csv", { years: all(2020) }, ["Staff Alder 2019 10", "Staff Birch 2020 12"]],
  ["no-header.csv", {}, ["A+Staff Alder 2020 10"], /no header/],
  ["conflict.csv", { conflicts: all("first") }, ["Rank Alder 2020 14", "Rank Birch 2020 3"], /first row counts/],
  ["conflict.csv", { conflicts: all("last") }, ["Rank Alder 2020 102", "Rank Birch 2020 3"], /last row counts/],
  ["conflict.csv", { conflicts: all("skip") }, ["Rank Birch 2020 3"], /none is read/],
])("%s with %j", async (name, choices, expected, warning) => {
  const { answers, errors, warnings } = await sample(name, choices);
  expect([lines(answers), errors]).toEqual([expected, []]);
  expect(warnings).toEqual(warning ? expect.arrayContaining([expect.stringMatching(warning)]) : []);
});

test.each([
  ["two-currencies.csv", "units", 1],
  ["error-cells.xlsx", "strayText", 2],
  ["mostly-stray-text.csv", "strayText", 3],
  ["eight-strays.csv", "strayText", 8],
  ["split-years.csv", "splitYears", 1],
  ["conflict.csv", "conflicts", 1],
  ["sheets-1.xlsx", "years", 2],
  ["relationship-without-metric.csv", "metrics", 1],
])("%s asks about %s", async (name, kind, count) => {
  const { bundle } = await sample(name);
  expect([bundle.errors, bundle.problems.map(({ choice }) => choice?.kind)]).toEqual([count, Array(count).fill(kind)]);
});

test.each([
  [
    "relationship-without-metric.csv",
    { metrics: all("A+B") },
    ["A+B Alder 2020 Tier 1 Birch", "A+B Alder 2020 Tier 1 Cedar"],
  ],
  ["old-relationships.csv", {}, ["A+Supplied by Alder 2020 Tier 1 Birch"]],
])("%s holds relationships", async (name, choices, expected) => {
  expect(lines((await sample(name, choices)).relationships)).toEqual(expected);
});

test("a metric that is mostly stray text is a Number", async () => {
  const { answers } = await sample("mostly-stray-text.csv", { strayText: all("skip") });
  expect(answers.filter(([metric]) => metric.endsWith("Offsets"))).toEqual([["Imported+Offsets", "Alder", 2020, 25]]);
});

test("options that always stand together are still several", async () => {
  const { answers } = await sample("options-together.csv", { types: all("Multi-Category") });
  expect(answers.map((row) => row[3])).toEqual(["Waste", "Soil", "Air"].map((last) => ["Water", "Energy", last]));
});

test("identifiers are kept", async () => {
  expect((await sample("identifiers.csv")).bundle.companyDetails.get(0).identifiers).toEqual([
    { scheme: "ISIN", value: "XX0000000001" },
    { scheme: "LEI", value: "5299000000000000AB01" },
  ]);
});

test("two spellings are named, and made one only on request", async () => {
  const apart = await sample("two-spellings.csv");
  expect([apart.bundle.companies.length, apart.metrics.length]).toEqual([3, 3]);
  expect(apart.warnings).toEqual([
    expect.stringMatching(/Scope 1 t.*Scope 1 \(t\)/),
    expect.stringMatching(/Alder Ltd\..*Alder, Ltd\./),
  ]);
  const one = await sample("two-spellings.csv", {
    same: { "Alder, Ltd.": "Alder Ltd.", "A+Scope 1 t": "A+Scope 1 (t)" },
  });
  expect([lines(one.answers), one.warnings]).toEqual([
    [
      "A+Scope 1 (t) Alder Ltd. 2020 10",
      "A+Scope 1 (t) Birch 2020 20",
      "A+Scope 2 (t) Alder Ltd. 2020 5",
      "A+Scope 2 (t) Birch 2020 7",
    ],
    [],
  ]);
});
