// An .xlsx workbook is a zip archive of XML parts: a list of sheets, each sheet's cells, and their shared texts and styles.
import { MAX_UNPACKED_WORKBOOK_BYTES, MAX_WORKBOOK_BYTES, sizeText } from "../../limits";
import { FileError } from "../../problems";
import type { Sheet } from "../sheet";
import { allBytes, type SourceFile } from "../source-file";
import { type Archive, openArchive } from "./archive";
import type { CellContext } from "./cell-value";
import { damaged } from "./damage";
import { notAWorkbook } from "./other-archives";
import { partOfKind, relationshipsOf } from "./relationships";
import { readSharedStrings } from "./shared-strings";
import { readFormats } from "./styles";
import { worksheet } from "./worksheet";
import { attributeText, localName, readList, type ShareListener } from "./xml";

interface Contents {
  sheets: { name: string; isHidden: boolean; id: string }[];
  from1904: boolean;
}

const WITHOUT_TABLE = /^(?:chartsheet|dialogsheet|xl(?:Intl)?Macrosheet)$/i;

async function archiveOf(file: SourceFile): Promise<Archive> {
  if (file.size > MAX_WORKBOOK_BYTES)
    throw new FileError(
      `The file has ${sizeText(file.size)}, and the limit for a workbook is ${sizeText(MAX_WORKBOOK_BYTES)}. Split it.`,
    );
  const archive = openArchive(await allBytes(file));
  if ([...archive.values()].reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_WORKBOOK_BYTES)
    throw new FileError(
      `The workbook unpacks to over ${sizeText(MAX_UNPACKED_WORKBOOK_BYTES)}. Save its table as CSV.`,
    );
  return archive;
}

/** Undefined if the part is something else, such as a Word document. */
async function readContents(part: SourceFile): Promise<Contents | undefined> {
  const contents: Contents = { sheets: [], from1904: false };
  let root: string | undefined;
  await readList(part, {
    open(element, attributes) {
      root ??= element;
      if (element === "workbookPr") contents.from1904 ||= /^(?:1|true)$/.test(attributes().date1904 ?? "");
      if (element !== "sheet") return;
      const { name, state = "", ...others } = attributes();
      const id = Object.entries(others).find(([key]) => localName(key) === "id")?.[1] ?? "";
      contents.sheets.push({ name: attributeText(name), isHidden: /hidden/i.test(state), id });
    },
  });
  return root === "workbook" ? contents : undefined;
}

/** All sheets, in the workbook's order. For what is in the file, it and they throw only `FileError`. */
export async function openWorkbook(file: SourceFile): Promise<Sheet[]> {
  const archive = await archiveOf(file);
  const main = partOfKind(await relationshipsOf(archive, ""), "officeDocument") ?? archive.get("xl/workbook.xml");
  const contents = main && !/\.bin$/i.test(main.name) && (await readContents(main));
  if (!contents) throw await notAWorkbook(archive);

  const related = await relationshipsOf(archive, main.name);
  const stylesPart = partOfKind(related, "styles") ?? archive.get("xl/styles.xml");
  const stringsPart = partOfKind(related, "sharedStrings") ?? archive.get("xl/sharedstrings.xml");
  const formats = await readFormats(stylesPart);
  let strings: string[] | undefined;
  const loadContext = async (onShare: ShareListener): Promise<CellContext> => {
    strings ??= await readSharedStrings(stringsPart, onShare);
    return { strings, formats, from1904: contents.from1904 };
  };

  const taken = new Set<SourceFile>();
  return contents.sheets.map(({ name, isHidden, id }): Sheet => {
    const { kind = "", part } = related.get(id) ?? {};
    // Old macro modules are listed as hidden sheets without an id.
    if (WITHOUT_TABLE.test(kind) || (isHidden && !id))
      return { name, state: "chart", mergedRanges: async () => [], read: async () => {} };
    if (part && taken.has(part)) throw damaged(`the sheet "${name}" has the cells of another`);
    if (part) taken.add(part);
    return worksheet({ name, state: isHidden ? "hidden" : "visible" }, part, loadContext);
  });
}
