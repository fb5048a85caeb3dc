import fc from "fast-check";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { runs } from "../../../testing/runs";
import { relationshipsXml, sampleFile, sheetXml, workbookParts, zipOf } from "../../../testing/workbooks";
import { MAX_WORKBOOK_BYTES } from "../../limits";
import { FileError } from "../../problems";
import { fileFromBytes } from "../source-file";
import { openWorkbook } from "./open-workbook";

const SHEET = "xl/worksheets/sheet1.xml";
const open = (bytes) => openWorkbook(fileFromBytes("a.xlsx", bytes));
const sheetOf = async (xml) => (await open(zipOf(workbookParts(xml))))[0];

async function rowsOf(sheet) {
  const rows = [];
  await sheet.read((cells, row, columns) => rows.push({ row, cells, columns }));
  return rows;
}
const cellsOf = async (bytes) => (await rowsOf((await open(bytes))[0])).map(({ cells }) => cells);

async function refusalOf(bytes) {
  const thrown = await cellsOf(bytes).catch((error) => error);
  expect(thrown).toBeInstanceOf(FileError);
  return thrown.message;
}

const number = (address, value) => `<c r="${address}"><v>${value}</v></c>`;
const OAK = sheetXml('<row><c t="inlineStr"><is><t>Chêne</t></is></c><c><v>5</v></c></row>');
const MANY_ROWS = sheetXml("<row><c><v>1</v></c></row>".repeat(20_000));

/** Changes a field of the first part's entry in the archive's directory. */
function withStatedSize(bytes, size) {
  const changed = Buffer.from(bytes);
  changed.writeUInt32LE(size, changed.indexOf("PK\x01\x02") + 24);
  return changed;
}

describe("the sample files", () => {
  test.each([
    [
      "footnote",
      [
        ["Alder", 2020, "450"],
        ["Birch", 2020, 470],
      ],
    ],
    [
      "percent",
      [
        ["Alder", 2020, "12.5%"],
        ["Birch", 2020, "40%"],
      ],
    ],
    [
      "error-cells",
      [
        ["Alder", 2020, "#DIV/0!"],
        ["Birch", 2020, "#UNCALCULATED"],
        ["Cedar", 2020, 5],
      ],
    ],
    ["time", [["Alder", 2020, "2021-12-31 14:30"]]],
    [
      "merged-company",
      [
        ["Alder", 2020, 5],
        ["Alder", 2021, 6],
      ],
    ],
    ["far-cell", [["A+X", "Alder", 2020, 5], ["x"]]],
  ])("the rows of %s.xlsx", async (name, rows) => {
    expect((await cellsOf(sampleFile(`${name}.xlsx`))).slice(1)).toEqual(rows);
  });

  test("a date shown as a year is that year", async () => {
    expect((await cellsOf(sampleFile("date-as-year.xlsx")))[0]).toEqual(["Company", "Metric", 2019, 2020]);
  });

  test("a header merged across is given once, and its range is told", async () => {
    const [sheet] = await open(sampleFile("two-row-header.xlsx"));
    expect((await rowsOf(sheet))[0]).toEqual({ row: 1, cells: ["Scope 1", "Scope 2"], columns: [1, 3] });
    expect((await sheet.mergedRanges())[1]).toEqual({ firstRow: 1, lastRow: 1, firstColumn: 3, lastColumn: 4 });
  });

  test.each([
    ["hidden-sheet", ["Data visible 2", "Old hidden 2"]],
    ["chart-sheet", ["S0 visible 2", "S1 chart 0"]],
    ["sheets-1", ["Data visible 2", "Targets visible 3"]],
    ["sheets-2", ["Staff visible 2", "Water visible 2"]],
    ["sheets-3", ["2019 visible 2", "2020 visible 2"]],
  ])("the sheets of %s.xlsx", async (name, expected) => {
    const sheets = await open(sampleFile(`${name}.xlsx`));
    const described = sheets.map(async (sheet) => `${sheet.name} ${sheet.state} ${(await rowsOf(sheet)).length}`);
    expect(await Promise.all(described)).toEqual(expected);
  });
});

test("very hidden sheets are hidden, and dialog and macro sheets count as charts", async () => {
  const parts = workbookParts(OAK, {
    "xl/workbook.xml": `<workbook><sheets><sheet name="R&amp;D" state="veryHidden" r:id="r0"/>
      <sheet name="D" r:id="r1"/><sheet name="M" state="hidden" r:id="r2"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationshipsXml(
      ["worksheet", `/${SHEET}`],
      ["dialogsheet", "d"],
      ["xlMacrosheet", "m"],
    ),
  });
  expect((await open(zipOf(parts))).map(({ name, state }) => `${name} ${state}`)).toEqual([
    "R&D hidden",
    "D chart",
    "M chart",
  ]);
});

describe("rows", () => {
  test("only filled cells are given, in the order of their columns, hidden or not", async () => {
    const sheet = await sheetOf(
      sheetXml(`<row r="2" hidden="1">${number("C2", 3)}<c><v>4</v></c>${number("A2", 1)}</row><row><c s="1"/></row>
        <row><c/><c><v>5</v></c></row><row>${number("XFD1048576", 6)}</row>`),
    );
    expect(await rowsOf(sheet)).toEqual([
      { row: 2, cells: [1, 3, 4], columns: [0, 2, 3] },
      { row: 4, cells: [5], columns: [1] },
      { row: 1_048_576, cells: [6], columns: [16_383] },
    ]);
  });

  test("a merged cell is repeated down its first column, in the rows that have other cells", async () => {
    const rows = `<row>${number("B1", 7)}${number("E1", 8)}</row><row>${number("A2", 2)}${number("D2", 2)}</row>
      <row><c r="B3"/></row><row>${number("A4", 4)}</row>`;
    expect(await rowsOf(await sheetOf(sheetXml(rows, "B1:C3", "E1:XFD1048576")))).toEqual([
      { row: 1, cells: [7, 8], columns: [1, 4] },
      { row: 2, cells: [2, 7, 2, 8], columns: [0, 1, 3, 4] },
      { row: 4, cells: [4, 8], columns: [0, 4] },
    ]);
  });

  test("what a listener throws stops the reading, and the sheet can be read again", async () => {
    const sheet = await sheetOf(MANY_ROWS);
    const enough = new RangeError("enough");
    let calls = 0;
    const stop = () => {
      calls++;
      throw enough;
    };
    await expect(sheet.read(() => {}, stop)).rejects.toBe(enough);
    await expect(sheet.read(stop)).rejects.toBe(enough);
    expect(calls).toBe(2);
    expect(await rowsOf(sheet)).toHaveLength(20_000);
  });

  test("rows come while the sheet is unpacked, and the share rises to 1", async () => {
    const shares = [];
    let sharesBeforeFirstRow: number | undefined;
    await (await sheetOf(MANY_ROWS)).read(
      () => {
        sharesBeforeFirstRow ??= shares.length;
      },
      (share) => shares.push(share),
    );
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[sharesBeforeFirstRow]).toBeLessThan(0.5);
    expect(shares.at(-1)).toBe(1);
  });

  test("it does not matter where a chunk ends", async () => {
    const tail = '<row x="a>b"><c t="inlineStr"><is><t>é&amp;🌳</t></is></c></row><row><c r="B2"><v>12</v></c></row>';
    for (let before = 0; before < tail.length + 60; before++) {
      const xml = sheetXml(" ".repeat(65_536 - 22 - before) + tail, "A1:A2");
      expect(await cellsOf(zipOf(workbookParts(xml), { level: 0 }))).toEqual([["é&🌳"], ["é&🌳", 12]]);
    }
  });
});

describe("other writers' ways", () => {
  const target = (path) => ({ "xl/_rels/workbook.xml.rels": relationshipsXml(["worksheet", path]) });
  const utf16 = Buffer.from(`\uFEFF${OAK}`, "utf16le");

  test.each([
    ["prefixes", workbookParts(OAK.replace(/<(\/?)/g, "<$1x:"))],
    ["a byte order mark", workbookParts(`\uFEFF<?xml version="1.0"?>\r\n${OAK}\n`)],
    ["UTF-16", workbookParts(utf16)],
    ["big-endian UTF-16", workbookParts(Buffer.from(utf16).swap16())],
    ["Latin-1", workbookParts(Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${OAK}`, "latin1"))],
    ["single quotes", workbookParts(OAK.replaceAll('"', "'"))],
    ["a target from the root", workbookParts(OAK, target(SHEET))],
    ["a roundabout target", workbookParts(OAK, target("..\\XL\\.\\worksheets\\Sheet%31.xml"))],
    ["no list of the archive's parts", workbookParts(OAK, { "_rels/.rels": undefined })],
    [
      "strict OOXML, in other places",
      {
        "_rels/.rels":
          '<Relationships><Relationship Id="a" Target="/book.xml" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/officeDocument"/></Relationships>',
        "book.xml": '<s:workbook><s:sheets><s:sheet name="S" rel:id="r0"/></s:sheets></s:workbook>',
        "_rels/book.xml.rels": relationshipsXml(["worksheet", "a.xml"]),
        "a.xml": OAK,
      },
    ],
  ])("%s", async (_, parts) => {
    expect(await cellsOf(zipOf(parts))).toEqual([["Chêne", 5]]);
  });

  test("sizes that follow the data", async () => {
    const pieces = [];
    const zip = new Zip((_, piece) => pieces.push(piece));
    for (const [path, xml] of Object.entries(workbookParts(OAK))) {
      const part = new ZipDeflate(path);
      zip.add(part);
      part.push(strToU8(xml), true);
    }
    zip.end();
    expect(await cellsOf(Buffer.concat(pieces))).toEqual([["Chêne", 5]]);
  });

  test("zip64, as Info-ZIP writes it", async () => {
    expect((await cellsOf(sampleFile("zip64.xlsx")))[1]).toEqual(["A+X", "Alder", 2020, 5]);
  });

  test("dates that a library wrote come back as the same days", async () => {
    const limits = { min: new Date("1900-03-01"), max: new Date("9999-12-31"), noInvalidDate: true };
    const days = fc.sample(fc.date(limits), { seed: 1, numRuns: 300 }).map((date) => date.toISOString().slice(0, 10));
    const rows = days.map((day) => [{ value: new Date(day), type: Date, format: "dd/mm/yyyy" }]);
    expect((await cellsOf(await writeExcelFile(rows).toBuffer())).flat()).toEqual(days);
  });
});

describe("refusals", () => {
  const whole = zipOf(workbookParts(MANY_ROWS));
  const stored = Buffer.from(zipOf(workbookParts(OAK), { level: 0 }));

  test.each([
    [".ods", { mimetype: "application/vnd.oasis.opendocument.spreadsheet" }],
    [
      ".xlsb",
      { "_rels/.rels": relationshipsXml(["officeDocument", "xl/workbook.bin"]), "xl/workbook.bin": "\x83\x01" },
    ],
    [
      "Word",
      {
        "_rels/.rels": relationshipsXml(["officeDocument", "word/document.xml"]),
        "word/document.xml": "<w:document/>",
      },
    ],
    ["Unpack it", { "answers.csv": "Company,2020" }],
    ["no .xlsx workbook that can be read", { "a.png": "" }],
    ['the cells of the sheet "S" are missing', workbookParts(OAK, { [SHEET]: undefined })],
    ["cut short", workbookParts(OAK.slice(0, OAK.indexOf("</sheetData>")))],
    ["cut short", workbookParts("")],
    ["not valid XML", workbookParts(sheetXml("<row><c></row>"))],
    ["a text that the file lacks", workbookParts(sheetXml('<row><c t="s"><v>0</v></c></row>'))],
    ["no valid address", workbookParts(sheetXml(`<row>${number("XFE1", 1)}</row>`))],
    ["over 4 MB", workbookParts(sheetXml(`<row>${number("A1", "1".repeat(5_000_000))}</row>`))],
  ])("%s", async (message, parts) => {
    expect(await refusalOf(zipOf(parts))).toContain(message);
  });

  test.each([
    ["its end is missing", whole.subarray(0, -30)],
    ["checksum", Buffer.from(stored.toString("latin1").replace("<v>5", "<v>6"), "latin1")],
    ["unpacks to over 2 GB", withStatedSize(whole, 2 ** 31)],
    ["larger than it claims", withStatedSize(whole, 1000)],
    ["cut short", withStatedSize(whole, 1_000_000)],
  ])("an archive: %s", async (message, bytes) => {
    expect(await refusalOf(bytes)).toContain(message);
  });

  test("shared strings have a lower limit", async () => {
    const bytes = zipOf({ "xl/sharedStrings.xml": "<sst/>", ...workbookParts(OAK) });
    expect(await refusalOf(withStatedSize(bytes, 2 ** 30))).toContain("512 MB");
  });

  test("the limit for the file is a full 100 MB", async () => {
    const padded = (size) => {
      const bytes = new Uint8Array(size);
      const end = stored.length - 22;
      const directory = stored.readUInt32LE(end + 16);
      const moved = size - (stored.length - directory);
      bytes.set(stored.subarray(0, directory));
      bytes.set(stored.subarray(directory), moved);
      new DataView(bytes.buffer).setUint32(size - 6, moved, true);
      return bytes;
    };
    expect(await cellsOf(padded(100 * 1024 * 1024))).toEqual([["Chêne", 5]]);
    expect(await refusalOf(padded(MAX_WORKBOOK_BYTES + 1))).toContain("100 MB");
  });

  const refusedOr = (expected) => (result) => {
    if (!(result instanceof FileError)) expect(result).toEqual(expected);
  };

  test("a changed byte is refused, or changes nothing", async () => {
    const bytes = zipOf(workbookParts(OAK));
    await fc.assert(
      fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), (at, byte) =>
        cellsOf(bytes.with(at, byte))
          .catch((error) => error)
          .then(refusedOr([["Chêne", 5]])),
      ),
      { seed: 1, numRuns: runs(1000) },
    );
  });

  test("no damage to the XML throws anything but a FileError", async () => {
    const parts = workbookParts(sheetXml(`<row r="1">${number("A1", 1)}<c t="s" s="0"><v>0</v></c></row>`, "A1:A2"), {
      "xl/sharedStrings.xml": "<sst><si><r><t>a</t></r></si></sst>",
      "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>',
    });
    const insert = fc.constantFrom("", ..."<>\"'&/=-9 %", "<!--", "<v>", "1e999", "&#x110000;");
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(parts)),
        fc.nat(),
        fc.nat(8),
        insert,
        async (path, place, cut, text) => {
          const at = place % parts[path].length;
          const xml = parts[path].slice(0, at) + text + parts[path].slice(at + cut);
          const readAll = async () => Promise.all((await open(zipOf({ ...parts, [path]: xml }))).map(rowsOf));
          await readAll().catch((error) => expect(error).toBeInstanceOf(FileError));
        },
      ),
      { seed: 1, numRuns: runs(1000) },
    );
  });
});
