// From a cell as it is stored to what the sheet's CSV would hold.
import type { Cell } from "../sheet";
import { detached } from "../source-file";
import { damaged } from "./damage";
import { dateCell, serialOfIso } from "./dates";
import { type NumberFormat, PLAIN } from "./number-format";
import { unescaped } from "./xml";

/** What the cells of all sheets refer to. */
export interface CellContext {
  strings: string[];
  formats: NumberFormat[];
  from1904: boolean;
}

export interface StoredCell {
  type: string;
  style: number;
  hasFormula: boolean;
  value: string | undefined;
}

const UNCALCULATED = "#UNCALCULATED";

function numberCell(written: string, format: NumberFormat, from1904: boolean): Cell {
  const value = Number(written);
  if (!Number.isFinite(value)) return detached(written);
  if (format.kind === "date") return dateCell(value, format.shows, from1904);
  return format.kind === "number" ? format.cellOf(value) : value;
}

function isoDateCell(written: string, format: NumberFormat): Cell {
  const serial = serialOfIso(written);
  if (serial === undefined) return detached(written);
  return dateCell(serial, format.kind === "date" ? format.shows : "dateAndTime", false);
}

/** "" for an empty cell. */
export function cellValue({ type, style, hasFormula, value }: StoredCell, context: CellContext, row: number): Cell {
  if (value !== undefined && (type === "str" || type === "inlineStr")) return detached(unescaped(value));
  const written = value?.trim();
  if (!written) return hasFormula ? UNCALCULATED : "";
  switch (type) {
    case "s": {
      const text: string | undefined = context.strings[Number(written)];
      if (text === undefined) throw damaged("a cell refers to a text that the file lacks", row);
      return text;
    }
    case "b":
      return written === "0" || written.toLowerCase() === "false" ? "FALSE" : "TRUE";
    case "e":
      return detached(written);
    case "d":
      return isoDateCell(written, context.formats[style] ?? PLAIN);
    default:
      return numberCell(written, context.formats[style] ?? PLAIN, context.from1904);
  }
}
