import { chosenForTable } from "../choices";
import { FORMULA_ENDING, metricOfFile, TESTS_ENDING } from "../formula-files";
import { DESCRIBES_FORMULAS } from "../formula-properties";
import { MAX_CSV_BYTES, MAX_JSON_BYTES, sizeText } from "../limits";
import { FileError } from "../problems";
import { describeIssue, testsSchema } from "../schemas";
import { stageDataSet } from "./data-set-file";
import { EXPORT_START, stageDataSetLines } from "./data-set-lines";
import { detectEncoding, textChunks, wholeText } from "./file-text";
import { parseFormulaProperties } from "./formula-properties";
import { isObject } from "./json-rows";
import { parseJson } from "./parse-json";
import { firstBytes, type SourceFile } from "./source-file";
import type { Staging } from "./staging";
import { readCsv } from "./table/csv";
import { stageSheets } from "./table/stage-sheets";
import { lookAtTable, showTable, stageTable, type Table } from "./table/stage-table";
import { stageWikirateJson } from "./wikirate-json";

function refuseOver(limit: number, { size }: SourceFile, kind: string): void {
  if (size > limit)
    throw new FileError(`The file has ${sizeText(size)}, and the limit for ${kind} is ${sizeText(limit)}. Split it.`);
}

const OTHER_FORMATS: [start: string, message: string][] = [
  ["\xD0\xCF\x11\xE0", "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV."],
  ["%PDF", "This is a PDF document. Formula Lab reads CSV, TSV, .xlsx and JSON."],
  ["\x1F\x8B", "This file is compressed with gzip. Unpack it first."],
  [
    "SQLite format",
    "This is a database, not a file to import. Where your data is kept in the browser, use Open a file under Storage. Otherwise open it with: formula-lab serve --db FILE",
  ],
];

export async function stageFile(staging: Staging, file: SourceFile, onShare: (share: number) => void): Promise<void> {
  const { name } = file;
  const start = String.fromCharCode(...(await firstBytes(file)).subarray(0, 400));
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new FileError(other[1]);
  if (start.startsWith("PK\x03\x04")) {
    const { openWorkbook } = await import("./xlsx/open-workbook");
    return stageSheets(staging, name, await openWorkbook(file), onShare);
  }
  const opening = start
    .replace(/^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)+/, "")
    .replaceAll("\0", "")
    .trimStart();
  const isJson = /\.json$/i.test(name) || /^(?:\{\s*["}]|\[\s*[{\]])/.test(opening);
  const isFormula = FORMULA_ENDING.test(name);
  if (/^<(?:!doctype|html|\?xml)/i.test(opening))
    throw new FileError("This is a web page, not data. The download may have led to a sign-in or an error page.");
  const isLargeExport = isJson && file.size > MAX_JSON_BYTES && EXPORT_START.test(start);
  if (!isLargeExport)
    refuseOver(isJson || isFormula ? MAX_JSON_BYTES : MAX_CSV_BYTES, file, isJson ? "JSON" : "a text file");

  const chosenEncoding = chosenForTable(staging.choices.encodings, name);
  const encoding = await detectEncoding(file, chosenEncoding);
  const origin = staging.open(name, { encoding, machineWritten: isJson });
  async function* counting(): AsyncGenerator<string> {
    let characters = 0;
    for await (const text of textChunks(file, encoding)) {
      yield text;
      characters += text.length;
      onShare(characters / file.size);
    }
  }
  if (isLargeExport) await stageDataSetLines(staging, origin, counting());
  else if (isFormula) {
    Object.assign(origin, { layout: "formula", rows: 1 });
    staging.declare({ name: metricOfFile(name), formula: (await wholeText(file, encoding)) || " " }, name);
  } else if (isJson) {
    const json = await parseJson(await wholeText(file, encoding));
    if (TESTS_ENDING.test(name)) {
      const { data: tests, error } = testsSchema.safeParse(json);
      if (error) throw new FileError(describeIssue(error));
      Object.assign(origin, { layout: "a formula's tests", rows: tests.length });
      staging.declare({ name: metricOfFile(name), tests }, name);
    } else if (isObject(json) && json.describes === DESCRIBES_FORMULAS) {
      const properties = parseFormulaProperties(json);
      Object.assign(origin, { layout: "properties of formulas", rows: properties.formulas.length, exported: true });
      staging.formulaFolders.push({ origin, properties });
    } else if (isObject(json) && "format" in json && !("type" in json)) stageDataSet(staging, origin, json);
    else stageWikirateJson(staging, origin, json);
  } else {
    if (encoding === "windows-1252" && !chosenEncoding)
      staging.problems.warn(
        name,
        undefined,
        "The file is not UTF-8, and is read as Windows-1252. Check that accented names look right.",
        { kind: "encodings", key: name },
      );
    const onDelimiter = (delimiter: string): void => {
      origin.semicolons = delimiter === ";";
    };
    const table: Table = {
      read: (onRow) => readCsv(counting(), { onDelimiter, onRow }),
      mergedRanges: async () => [],
    };
    const planned = await lookAtTable(staging, name, table);
    showTable(staging, planned, { file: name });
    await stageTable(staging, origin, planned, onShare);
  }
}
