// A table as .xlsx, zipped piece by piece as it is asked for. No more than a piece is held.
import { escapeUTF8 } from "entities/escape";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { columnDecimals } from "../../answers/column-decimals";
import { MOST_DECIMALS } from "../../answers/metric";
import { valueText } from "../../answers/values";
import { shortened } from "../../answers/wording";
import { columnLetters } from "../column-letters";
import type { Cell, Sheet } from "./sheet";

export const MOST_WORKBOOK_ROWS = 1_048_575;
const MOST_CELL_CHARACTERS = 32_767;

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Positions in the list of cell formats. `decimals` is the first of a run, for 0 and up. */
const STYLE = { number: 0, text: 1, header: 2, note: 3, decimals: 4 };
const TEXT_FORMAT = 49;
const FIRST_OWN_FORMAT = 164;

function stylesXml(): string {
  const codes = Array.from({ length: MOST_DECIMALS + 1 }, (_, decimals) => `#,##${(0).toFixed(decimals)}`);
  const format = (id: number, font = 0, wraps = false): string =>
    `<xf numFmtId="${id}" fontId="${font}" fillId="0" borderId="0" applyNumberFormat="1" applyFont="1" applyAlignment="1">${wraps ? '<alignment vertical="top" wrapText="1"/>' : ""}</xf>`;
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const list = (tag: string, items: string[]): string => `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
  return [
    `<styleSheet ${MAIN}>`,
    list(
      "numFmts",
      codes.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`),
    ),
    list("fonts", [font(""), font("<b/>")]),
    list(
      "fills",
      ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", [
      format(0),
      format(TEXT_FORMAT),
      format(0, 1, true),
      format(0, 0, true),
      ...codes.map((_, at) => format(FIRST_OWN_FORMAT + at)),
    ]),
    "</styleSheet>",
  ].join("");
}

function relationsXml(targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

/** All parts but the sheets. */
function frameOf(names: string[]): Record<string, string> {
  const sheets = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const typed = (part: string, type: string): string =>
    `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return {
    "[Content_Types].xml": [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      typed("workbook.xml", "sheet.main"),
      typed("styles.xml", "styles"),
      ...sheets.map((sheet) => typed(sheet, "worksheet")),
      "</Types>",
    ].join(""),
    "_rels/.rels": relationsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationsXml([
      ...sheets.map((sheet): [string, string] => ["worksheet", sheet]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": stylesXml(),
  };
}

/** What XML can't hold is written _xHHHH_, and so is the start of a text that looks like that. */
function xmlText(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it finds
  const unfit = /[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/g;
  return escapeUTF8(
    text.replace(unfit, (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`),
  );
}

/** Excel shows #### for a longer text in the text format. */
const LONGEST_IN_TEXT_FORMAT = 255;

/** A smaller whole number may be a year. */
const LEAST_GROUPED = 10_000;
/** With all its digits, such a number is too wide for its column, and shows as ####. */
const LEAST_WITH_EXPONENT = 1e15;

type Decimals = ReturnType<typeof columnDecimals>[];

function numberStyle(number: number, decimals?: number): number {
  if (Math.abs(number) >= LEAST_WITH_EXPONENT) return STYLE.number;
  if (decimals !== undefined) return STYLE.decimals + decimals;
  const isGrouped = Number.isInteger(number) && Math.abs(number) >= LEAST_GROUPED;
  return isGrouped ? STYLE.decimals : STYLE.number;
}

function rowXml(row: number, cells: Cell[], decimalsOf: Decimals, textStyle: number): string {
  const xml = cells.map((cell, at) => {
    if (cell === null || cell === "") return "";
    const place = `r="${columnLetters(at)}${row}"`;
    if (typeof cell === "number")
      return `<c ${place} s="${numberStyle(cell, decimalsOf[at]?.(cell))}"><v>${cell}</v></c>`;
    const text = shortened(valueText(cell, "; "), MOST_CELL_CHARACTERS);
    const style = textStyle === STYLE.text && text.length > LONGEST_IN_TEXT_FORMAT ? STYLE.number : textStyle;
    return `<c ${place} s="${style}" t="inlineStr"><is><t xml:space="preserve">${xmlText(text)}</t></is></c>`;
  });
  return `<row r="${row}">${xml.join("")}</row>`;
}

function* sheetXml({ columns, rows }: Pick<Sheet, "columns" | "rows">, textStyle: number): Generator<string> {
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const widths = columns.map(
    ({ width = 20 }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `${HEAD}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${widths.join("")}</cols><sheetData>`;
  let row = 1;
  yield rowXml(
    row,
    columns.map(({ header }) => header),
    [],
    STYLE.header,
  );
  let first: Cell[][] | undefined;
  for (const some of rows) {
    first ??= some;
    const seen = [...first, ...some];
    const decimals = columns.map((column, at) =>
      columnDecimals(
        column.decimals,
        seen.map((cells) => cells[at]),
      ),
    );
    yield some.map((cells) => rowXml(++row, cells, decimals, textStyle)).join("");
  }
  yield "</sheetData></worksheet>";
}

/** The notes get a sheet of their own, so that the table can be sorted and read as it is. */
export function* sheetAsWorkbook(sheet: Sheet): Generator<Uint8Array> {
  const [title, ...notes] = sheet.notes;
  // A long list of formulas goes on in the next cell.
  const lines = notes.flatMap((note) => note.match(/[\s\S]{1,8000}(?:\s|$)|[\s\S]{1,8000}/gu) ?? []);
  const parts: Record<string, Iterable<string>> = {
    ...Object.fromEntries(Object.entries(frameOf([sheet.name, "Credits"])).map(([path, xml]) => [path, [HEAD + xml]])),
    "xl/worksheets/sheet1.xml": sheetXml(sheet, STYLE.text),
    "xl/worksheets/sheet2.xml": sheetXml(
      { columns: [{ header: title, width: 120 }], rows: [lines.map((line) => [line])] },
      STYLE.note,
    ),
  };
  const zipped: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    zipped.push(bytes);
  });
  for (const [path, pieces] of Object.entries(parts)) {
    const file = new ZipDeflate(path, { level: 3 });
    zip.add(file);
    for (const piece of pieces) {
      file.push(strToU8(piece));
      yield* zipped.length ? zipped.splice(0) : [new Uint8Array()];
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* zipped;
}
