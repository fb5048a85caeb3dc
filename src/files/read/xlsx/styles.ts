// The number format of each cell style.
import type { SourceFile } from "../source-file";
import { type NumberFormat, numberFormat } from "./number-format";
import { attributeText, readList } from "./xml";

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Built-in formats that mean more than a number, each by a code of like meaning. From 27 on most are East Asian or Thai. */
const BUILT_IN: [code: string, ids: number[]][] = [
  ["$0", [...range(5, 8), 42, 44]],
  ["0%", [9, 10, 67, 68]],
  ["yyyy-mm-dd", [...range(14, 17), ...range(27, 31), ...range(34, 36), ...range(50, 58), ...range(71, 74), 81]],
  ["hh:mm", [...range(18, 21), 32, 33, 45, 47, 75, 76, 78, 80]],
  ["yyyy-mm-dd hh:mm", [22, 77]],
  ["[h]:mm", [46, 79]],
];

/** By a cell's `s` attribute. */
export async function readFormats(part: SourceFile | undefined): Promise<NumberFormat[]> {
  if (!part?.size) return [];
  const codes = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id): [number, string] => [id, code])));
  const ids: number[] = [];
  // Named styles and conditional formats use the same elements in other lists.
  let list = "";
  await readList(part, {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "xf" && list === "cellXfs") ids.push(Number(attributes().numFmtId ?? 0));
      else if (name === "numFmt" && list === "numFmts")
        codes.set(Number(attributes().numFmtId), attributeText(attributes().formatCode));
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  const formats = new Map<number, NumberFormat>();
  return ids.map((id) => {
    const format = formats.get(id) ?? numberFormat(codes.get(id) ?? "General");
    formats.set(id, format);
    return format;
  });
}
