// What to say of a zip archive that is no .xlsx workbook.
import { FileError } from "../../problems";
import { firstBytes } from "../source-file";
import type { Archive } from "./archive";

const BY_PART: [path: RegExp, message: string][] = [
  [/^xl\/workbook\.bin$/, "This is a binary .xlsb workbook. Save it as .xlsx or CSV."],
  [/^word\/document\d*\.xml$/, "This is a Word document. Copy its table into a workbook, or save it as CSV."],
  [/^ppt\/presentation\.xml$/, "This is a PowerPoint presentation. Copy its table into a workbook, or save it as CSV."],
  [/^index\/document\.iwa$/, "This is a file of Apple's Numbers, Pages or Keynote. Export it as .xlsx or CSV."],
  [/\.(?:csv|tsv|json|xlsx?|coffee)$/, "This is a zip archive of other files. Unpack it first."],
];

export async function notAWorkbook(archive: Archive): Promise<FileError> {
  const mimetype = archive.get("mimetype");
  const type = mimetype ? new TextDecoder().decode(await firstBytes(mimetype)) : "";
  if (type.includes("opendocument.spreadsheet"))
    return new FileError("This is an OpenDocument .ods spreadsheet. Save it as .xlsx or CSV.");
  if (type.includes("opendocument"))
    return new FileError("This is an OpenDocument file, but no spreadsheet. Save its table as .xlsx or CSV.");
  const paths = [...archive.keys()];
  const known = BY_PART.find(([pattern]) => paths.some((path) => pattern.test(path)));
  return new FileError(
    known?.[1] ?? "This is an archive, but no .xlsx workbook that can be read. Save it as .xlsx or CSV.",
  );
}
