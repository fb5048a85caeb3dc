// Users' text on its way into a file.
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { guarded, unguarded } from "../cell-guards";
import { answersCsv } from "./csv";
import { downloadName } from "./download-name";
import { sheetAsWorkbook } from "./workbook";

test("a list of negative numbers has an apostrophe only at its start", () => {
  const row = { metric: "A+B", company: "Oak", year: 2020, value: [-1, -2, -2.5e-7, 3] };
  expect(answersCsv([row])).toBe(`A+B,Oak,2020,"'-1;-2;-2.5e-7;3",\n`);
  expect(["'-1;-2", "'-1;'-2"].map(unguarded)).toEqual(["-1;-2", "-1;-2"]);
});

test.each([
  ["-1; -2", "'-1; -2"],
  ["1;-2+3", "1;'-2+3"],
  ["1;-2;=6*7", "1;-2;'=6*7"],
  ["1;-2,A1", "1;'-2,A1"],
  ["1;-e1", "1;'-e1"],
  ["1;+2", "1;'+2"],
  ["1;'-2", "1;''-2"],
  // Where tabs or commas part the cells, this -2 is only the start of one.
  ["1\t-2;A1", "1\t'-2;A1"],
  ["1\n-2;A1", "1\n'-2;A1"],
])("%j is written %j, and read back", (text, written) => {
  expect(guarded(text)).toBe(written);
  expect(unguarded(written)).toBe(text);
});

test.each([
  ['Scope 1: "CO2/t"?', "Scope 1 CO2-t.svg"],
  ["../a\\b", "-a-b.svg"],
  ["???", "Download.svg"],
  ["half \ud83c of one", "half of one.svg"],
  [`${"a".repeat(116)}👩‍👩‍👧`, `${"a".repeat(116)}….svg`],
  [`${"a".repeat(119)}e\u0301`, `${"a".repeat(119)}….svg`],
  ["水".repeat(100), `${"水".repeat(66)}….svg`],
])("the download of %j is named %j", (title, name) => {
  expect(downloadName(title, ".svg")).toBe(name);
});

function sheetsOf(rows, notes: string[]) {
  const sheet = { name: "Table", columns: [{ header: "A" }], size: rows.length, rows: [rows], notes };
  const parts = unzipSync(Buffer.concat([...sheetAsWorkbook(sheet)]));
  return [1, 2].map((number) => strFromU8(parts[`xl/worksheets/sheet${number}.xml`]));
}

test("a long note goes on in the next cell between two characters", () => {
  const [, credits] = sheetsOf([], ["Title", `a${"🌍".repeat(9000)}`]);
  expect(credits.match(/🌍/g)).toHaveLength(9000);
});

test("a number that is too long for its column is left to the general format, which gives it an exponent", () => {
  const [table] = sheetsOf([[1e300], [20_000]], ["Title"]);
  expect(table).toContain('s="0"><v>1e+300</v>');
  expect(table).not.toContain('s="0"><v>20000</v>');
});
