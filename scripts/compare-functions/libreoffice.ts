// Has LibreOffice work out calls. Each list stands in cells of its own, so that gaps are empty cells.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import type { Call, Cell, Result } from "../../src/testing/function-calls";

/** Its own CEILING and FLOOR follow OpenDocument, and it names two others differently. */
const NAMES: Record<string, string> = {
  CEILING: "CEILING.XCL",
  FLOOR: "FLOOR.XCL",
  "SKEW.P": "SKEWP",
  "BINOM.DIST.RANGE": "B",
};
const GIVES_LIST = /^(?:FREQUENCY|MODE.MULT|LINEST|LOGEST|TREND|GROWTH|TRANSPOSE|MMULT|MUNIT)$/;
/** Comma, quote, UTF-8, English; quoted fields are text, and formulas are worked out. */
const CSV = "44,34,76,1,,1033,true,true,false,false,false,0,true";
const FIRST_DATA_COLUMN = 3;

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const literal = (cell: Cell): string => (typeof cell === "string" ? quote(cell) : String(cell ?? "").toUpperCase());

function address(row: number, column: number): string {
  const letters = (index: number): string =>
    (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
  return `${letters(column)}${row + 1}`;
}

/** The call's formula, its result as text, an empty cell, and then its lists. */
function linesFor({ name, values }: Call, top: number): string[] {
  const rows: string[][] = [[]];
  let left = FIRST_DATA_COLUMN;
  const written = values.map((value) => {
    if (!Array.isArray(value)) return value === null ? address(top, 2) : literal(value);
    const table = value.map((row) => (Array.isArray(row) ? row : [row]));
    const first = left;
    table.forEach((cells, row) => {
      rows[row] ??= [];
      for (const [column, cell] of cells.entries()) rows[row][first + column] = literal(cell);
    });
    left += table[0].length;
    return `${address(top, first)}:${address(top + table.length - 1, left - 1)}`;
  });
  const call = `${NAMES[name] ?? name}(${written.join(";")})`;
  const cell = address(top, 0);
  // Unquoted, so that they are formulas; which is why their own commas and quotes are spelt out.
  const spelt = (formula: string): string =>
    formula.replace(/"((?:[^"]|"")*)"/g, (_, text: string) =>
      text
        ? `(${[...text.replaceAll('""', '"')].map((letter) => `UNICHAR(${letter.codePointAt(0)})`).join("&")})`
        : "T(0)",
    );
  rows[0][0] = spelt(GIVES_LIST.test(name) ? `="["&TEXTJOIN(" ";0;${call})` : `=${call}`);
  rows[0][1] = spelt(`=IF(ISERROR(${cell});"#";IF(ISTEXT(${cell});"t"&${cell}&"$";"n"&(${cell}*1)))`);
  return rows.map((cells) => Array.from(cells, (text) => text ?? "").join(","));
}

function resultOf(shown: string, { name }: Call): Result {
  if (shown[0] === "n") return Number(shown.slice(1));
  if (shown[0] !== "t") return { error: true };
  const text = shown.slice(1, -1);
  return GIVES_LIST.test(name) ? text.slice(1).split(" ").map(Number) : text;
}

export function libreOfficeVersion(): string {
  return execFileSync("soffice", ["--version"], { encoding: "utf8" }).split(" ", 2).join(" ");
}

export function inLibreOffice(calls: Call[]): Result[] {
  const lines: string[] = [];
  const tops = calls.map((call) => {
    const top = lines.length;
    lines.push(...linesFor(call, top));
    return top;
  });
  const folder = mkdtempSync(join(tmpdir(), "compare-functions-"));
  try {
    writeFileSync(join(folder, "calls.csv"), lines.join("\n"));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const flags = [
      `--infilter=CSV:${CSV}`,
      "--convert-to",
      "csv:Text - txt - csv (StarCalc):44,34,76",
      "--outdir",
      "out",
    ];
    execFileSync("soffice", [profile, "--headless", ...flags, "calls.csv"], { cwd: folder, stdio: "ignore" });
    const { data } = Papa.parse<string[]>(readFileSync(join(folder, "out", "calls.csv"), "utf8"), { delimiter: "," });
    return calls.map((call, index) => resultOf(data[tops[index]][1], call));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
