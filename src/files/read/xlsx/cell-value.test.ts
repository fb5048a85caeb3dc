import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../testing/runs";
import { sheetXml, workbookParts, zipOf } from "../../../testing/workbooks";
import { readNumber } from "../numbers";
import { fileFromBytes } from "../source-file";
import { openWorkbook } from "./open-workbook";

async function cellOf(xml, others = {}) {
  const [sheet] = await openWorkbook(
    fileFromBytes("a.xlsx", zipOf(workbookParts(sheetXml(`<row>${xml}</row>`), others))),
  );
  const found = [];
  await sheet.read((cells) => found.push(...cells));
  return found[0];
}

/** The format is a code, or the id of a built-in one. */
function styles(format) {
  const isCode = typeof format === "string";
  const code = isCode ? `<numFmt numFmtId="164" formatCode='${format.replaceAll("<", "&lt;")}'/>` : "";
  return {
    "xl/styles.xml": `<styleSheet><numFmts>${code}</numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
      <cellXfs><xf/><xf numFmtId="${isCode ? 164 : format}"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs></styleSheet>`,
  };
}
const formatted = (format, value, others = {}) =>
  cellOf(`<c s="1"><v>${value}</v></c>`, { ...styles(format), ...others });

describe("numbers", () => {
  test.each([
    ["General", 0.1 + 0.2, 0.30000000000000004],
    ["0.0", 1.23456, 1.23456],
    ['#,##0,,"M"', 1234567, 1234567],
    ["0.00E+00", 1e-30, 1e-30],
    ["@", 12, 12],
    ["0 days", 12, 12],
    ["#,##0_€", 12, 12],
    ['"unclosed', 12, 12],
    ["Standard", 12, 12],
    [";;;", 12, 12],
    ["0%", 0.07, "7%"],
    ["0%", -0.12345, "-12.3450%"],
    ["0.0%", 1e-9, "0.0000001%"],
    [10, 12, "1200%"],
    ['0.0%;(0.0%);"-"', 0, "0%"],
    ['0.0"%"', 12.5, "12.5%"],
    ["0\\%", 40, "40%"],
    ["[<=1]0%;0", 0.5, "50%"],
    ["[<=1]0%;0", 5, 5],
    ['"$"#,##0', 1234.5, "$1234.5"],
    ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_)', -5, "-$5"],
    ["#,##0.00\\ [$€-407]", 1.234, "€1.2340"],
    ["[$£-809]0", 1e21, "£1000000000000000000000"],
    ["[$$-409]0", 5, "$5"],
    ["[$-409]0", 5, 5],
    ["[$R$-416]0", 5, 5],
    ['"￥"0', 5, "¥5"],
    [44, 5, "$5"],
    ["00000", 501, "00501"],
    ["00000", 90210, 90210],
    ["00000", 1.5, 1.5],
    ["000\\-00\\-0000", 12345678, "012-34-5678"],
  ])("under %s, %d is %j", async (format, value, cell) => {
    expect(await formatted(format, value)).toBe(cell);
  });

  test("money reads back as the stored number, whichever the decimal mark is taken to be", async () => {
    const amounts = fc.tuple(fc.integer(), fc.integer({ min: -20, max: 20 })).map(([a, b]) => Number(`${a}e${b}`));
    await fc.assert(
      fc.asyncProperty(amounts, async (amount) => {
        const { point, comma = amount } = readNumber(await formatted("[$€-407]0", amount));
        expect([point, comma]).toEqual([amount, amount]);
      }),
      { seed: 1, numRuns: runs(200) },
    );
  });
});

describe("dates", () => {
  test.each([
    [14, 44561, "2021-12-31"],
    ["d mmm yy", 44561.6, "2021-12-31"],
    ["mmm-yy", 44561, "2021-12-31"],
    [31, 44561, "2021-12-31"],
    [57, 44561, "2021-12-31"],
    [22, 44561.60416666666, "2021-12-31 14:30"],
    [22, 44561.99999999, "2022-01-01"],
    ["yyyy-mm-dd hh:mm:ss.000", 44561.500173611, "2021-12-31 12:00:15"],
    ["h:mm AM/PM", 0.60416666666, "14:30"],
    [47, 90 / 86400, "00:01:30"],
    ["[h]:mm", 1.5208333333, "36:30"],
    ["[h]:mm", -0.5, "-12:00"],
    ["yyyy", 44196, 2020],
    ['"FY"yy', 44196, 2020],
    ['[$-409]"FY"yyyy;@', 44196, 2020],
    [14, 59, "1900-02-28"],
    [14, -1, -1],
    [14, 1e300, 1e300],
  ])("under %s, %d is %j", async (format, value, cell) => {
    expect(await formatted(format, value)).toBe(cell);
  });

  test("a workbook can count from 1904", async () => {
    const workbook = '<workbook><workbookPr date1904="true"/><sheets><sheet name="S" r:id="r0"/></sheets></workbook>';
    expect(await formatted(14, 43099, { "xl/workbook.xml": workbook })).toBe("2021-12-31");
  });

  test.each([
    [0, "2021-12-31T00:00:00Z", "2021-12-31"],
    [22, "2021-12-31T14:29:59.999", "2021-12-31 14:30"],
    [20, "14:30:00", "14:30"],
    ["yyyy", "2020-12-31", 2020],
    [14, "1850-01-02", "1850-01-02"],
  ])("under %s, the ISO date %s is %j", async (format, text, cell) => {
    expect(await cellOf(`<c s="1" t="d"><v>${text}</v></c>`, styles(format))).toBe(cell);
  });
});

test.each([
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
  ["<c><f>3+4</f></c>", "#UNCALCULATED"],
  ['<c><f t="shared" si="0"/><v/></c>', "#UNCALCULATED"],
  ['<c t="str"><f>A2</f></c>', "#UNCALCULATED"],
  ['<c t="str"><f>""</f><v></v></c>', undefined],
  ["<c><f>3+4</f><v>7</v></c>", 7],
  ['<c t="b"><v>1</v></c>', "TRUE"],
  ['<c t="b"><v>0</v></c>', "FALSE"],
  ['<c s="7"/>', undefined],
  ["<c><v>NaN</v></c>", "NaN"],
  ['<c t="str"><v>007</v></c>', "007"],
  ['<c t="inlineStr"><is><t> </t></is></c>', undefined],
  ['<c t="inlineStr"><is><t>a_x000D_\r\nb _x005F_x000D_</t></is></c>', "a\r\nb _x000D_"],
  ['<c t="inlineStr"><is><t>&amp;lt; &#127795; <![CDATA[&amp;]]></t></is></c>', "&lt; 🌳 &amp;"],
  ['<c t="inlineStr"><is><t>東京</t><rPh><t>トウキョウ</t></rPh></is></c>', "東京"],
])("%s is %j", async (xml, cell) => {
  expect(await cellOf(xml)).toBe(cell);
});

// Braces stand for raised text, and angle brackets for lowered.
test.each([
  ["450{1}", "450"],
  ["450 {(1)}", "450"],
  ["110{2}", "110"],
  ["2020{a}", "2020"],
  ["Alder{1,2}", "Alder"],
  ["Alder{1}{,}{2}", "Alder"],
  ["Alder{**}", "Alder"],
  ["Scope 1{b }emissions", "Scope 1 emissions"],
  ["Sales, $m{2}", "Sales, $m"],
  ["Steam{3}", "Steam"],
  ["{1}Estimated", "Estimated"],
  ["{1}", "1"],
  ["Water (m{3})", "Water (m3)"],
  ["km{2}", "km2"],
  ["t yr{-1}", "t yr-1"],
  ["10{6}", "10^6"],
  ["5×10{-3} t", "5×10^-3 t"],
  ["450{1234}", "450^1234"],
  ["CO<2>e{4}", "CO2e"],
  ["1{st}", "1st"],
  ["M{c}Alder{TM}", "McAlderTM"],
])("the rich text %s is %j, shared or inline", async (text, cell) => {
  const alignment = { "{": "superscript", "<": "subscript" };
  const xml = text
    .match(/[{<].*?[}>]|[^{<]+/g)
    .map(
      (run) =>
        `<r><rPr><vertAlign val="${alignment[run[0]] ?? "baseline"}"/></rPr><t>${run.replace(/[{}<>]/g, "")}</t></r>`,
    )
    .join("\n");
  expect(await cellOf(`<c t="inlineStr"><is>${xml}</is></c>`)).toBe(cell);
  expect(await cellOf('<c t="s"><v>1</v></c>', { "xl/sharedStrings.xml": `<sst><si/><si>${xml}</si></sst>` })).toBe(
    cell,
  );
});
