import { Unzip, UnzipInflate, unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { MAX_UNPACKED_WORKBOOK_BYTES, sizeText } from "../limits";
import { FileError } from "../problems";
import type { Staging } from "./staging";
import { type Cell, TableReader } from "./table-reader";

/** An archive's stated sizes can lie, so it is also unpacked once, counted and thrown away. */
function refuseOversized(bytes: Uint8Array): void {
  const check = (size: number): void => {
    if (size > MAX_UNPACKED_WORKBOOK_BYTES)
      throw new FileError(
        `The workbook unpacks to over ${sizeText(MAX_UNPACKED_WORKBOOK_BYTES)}. Save its table as CSV.`,
      );
  };
  let stated = 0;
  let unpacked = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      stated += originalSize;
      return false;
    },
  });
  check(stated);
  const unzip = new Unzip((file) => {
    file.ondata = (_, chunk) => {
      unpacked += chunk?.length ?? 0;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384) {
    unzip.push(bytes.subarray(at, at + 16_384));
    check(unpacked);
  }
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "invalid date" : value.toISOString().replace("T00:00:00.000Z", "");
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "number" ? value : String(value ?? "");
}

/** Reads every sheet that holds a table, and says which it leaves out. */
export async function stageWorkbook(staging: Staging, name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  let sheets: Awaited<ReturnType<typeof readWorkbook>>;
  try {
    refuseOversized(bytes);
    sheets = await readWorkbook(bytes.buffer);
  } catch (thrown) {
    throw thrown instanceof FileError
      ? thrown
      : new FileError("This is an archive, but no .xlsx workbook that can be read. Save it as .xlsx or CSV.");
  }
  const filled = sheets.filter(({ data }) => data.length > 0);
  const leftOut: [sheet: string, reason: FileError][] = [];
  for (const { sheet, data } of filled) {
    const origin = staging.open(filled.length > 1 ? `${name} (${sheet})` : name, {});
    const reader = new TableReader(staging, origin);
    try {
      data.forEach((cells, index) => void reader.add(cells.map(cellOf), index + 1));
      reader.finish();
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      if (reader.hasHeader) staging.problems.error(origin.name, thrown.row, thrown.message, thrown.choice);
      else leftOut.push([staging.origins.pop()?.name ?? sheet, thrown]);
    }
  }
  if (leftOut.length === filled.length) throw leftOut[0]?.[1] ?? new FileError("The workbook is empty.");
  for (const [sheet] of leftOut)
    staging.problems.warn(sheet, undefined, "This sheet has no header row with a Company column, and is left out.");
}
