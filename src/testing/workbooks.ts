// Workbooks written as raw XML, so that a test can store what no library would.
import { readFileSync } from "node:fs";
import { strToU8, type ZipOptions, zipSync } from "fflate";

export type Parts = Record<string, string | Uint8Array | undefined>;

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function sampleFile(name: string): Uint8Array {
  return readFileSync(new URL(`files/${name}`, import.meta.url));
}

/** Their ids are r0, r1 and so on. */
export function relationshipsXml(...targets: [kind: string, target: string][]): string {
  const list = targets.map(([kind, to], at) => `<Relationship Id="r${at}" Type="${TYPES}/${kind}" Target="${to}"/>`);
  return `<Relationships>${list.join("")}</Relationships>`;
}

export function sheetXml(rows: string, ...merged: string[]): string {
  const ranges = merged.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet><sheetData>${rows}</sheetData><mergeCells>${ranges}</mergeCells></worksheet>`;
}

export function zipOf(parts: Parts, options?: ZipOptions): Uint8Array {
  const files = Object.entries(parts).flatMap(([path, content]) =>
    content === undefined ? [] : [[path, typeof content === "string" ? strToU8(content) : content]],
  );
  return zipSync(Object.fromEntries(files), { mtime: "2020-01-01", ...options });
}

/** Of a workbook with one sheet, named S. */
export function workbookParts(sheet: string | Uint8Array, others: Parts = {}): Parts {
  return {
    "xl/worksheets/sheet1.xml": sheet,
    "_rels/.rels": relationshipsXml(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook xmlns:r="${TYPES}"><sheets><sheet name="S" r:id="r0"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationshipsXml(["worksheet", "worksheets/sheet1.xml"]),
    ...others,
  };
}
