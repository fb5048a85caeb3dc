import { FileError } from "../../problems";

export function damaged(cause: string, row?: number): FileError {
  return new FileError(`The workbook is damaged: ${cause}. Get the file again, or save it anew as .xlsx or CSV.`, row);
}
