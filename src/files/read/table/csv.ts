// Delimited text to rows, a chunk at a time.
import Papa from "papaparse";
import { MAX_ROW_CHARACTERS } from "../../limits";
import { FileError } from "../../problems";
import { headerStrength } from "./find-header";

/** Of two that fit as well, the first wins: a comma is the likeliest to stand inside a value. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_CHARACTERS = 256 * 1024;

export interface CsvListener {
  /** Called once, before any row. */
  onDelimiter(delimiter: string): void;
  onRow(cells: string[], row: number): void;
}

/** How many rows have the commonest number of cells, with that number to break a tie. */
function evenness(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...[...counts].map(([width, count]) => count + width / (width + 1)));
}

/** The delimiter under which a header is found. Counting marks would be misled by titles and decimal commas. */
function chooseDelimiter(sample: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: 60 }).data;
    const headers = rows.map((cells) => ({
      cells,
      strength: headerStrength(cells.map((cell) => cell.trim()).filter(Boolean)),
    }));
    const header = headers.find(({ strength }) => strength === "sure") ?? headers.find(({ strength }) => strength);
    const isBorneOut =
      header && (header.strength === "sure" || evenness(rows) * 2 > rows.filter((cells) => cells.join("")).length);
    return { delimiter, score: isBorneOut ? 1000 + header.cells.length : evenness(rows) };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best.score ? best.delimiter : ",";
}

/** The same text with every line break as `\n`, in pieces of which the first is long enough to hold a header. */
async function* evenLines(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let pending = "";
  let started = false;
  for await (const chunk of chunks) {
    pending += chunk;
    if (pending.endsWith("\r") || (!started && pending.length < SAMPLE_CHARACTERS)) continue;
    yield pending.replace(/\r\r?\n?/g, "\n");
    pending = "";
    started = true;
  }
  yield pending.replace(/\r\r?\n?/g, "\n");
}

export async function readCsv(chunks: AsyncIterable<string>, { onDelimiter, onRow }: CsvListener): Promise<void> {
  let parser: Papa.Parser | undefined;
  let rest = "";
  let row = 0;
  const parse = (text: string, more: boolean): void => {
    // The core parser can leave an unfinished last row for the next chunk; the typings leave that out.
    const { data, errors, meta } = (
      parser as unknown as { parse(text: string, base: number, more: boolean): Papa.ParseResult<string[]> }
    ).parse(text, 0, more);
    const broken = errors.find((error) => error.type === "Quotes" && (!more || (error.row ?? 0) < data.length));
    for (const cells of broken ? data.slice(0, broken.row) : data) onRow(cells, ++row);
    if (broken)
      throw new FileError(
        'A quotation mark opens a cell here and does not close it. Inside quotes, write " as "".',
        row + 1,
      );
    rest = text.slice(meta.cursor);
    if (more && rest.length > MAX_ROW_CHARACTERS)
      throw new FileError("This row is over 4 MB long. Is a quotation mark never closed?", row + 1);
  };
  for await (let text of evenLines(chunks)) {
    if (!parser) {
      const declared = /^\uFEFF?"?sep=(.)"?.*\n/i.exec(text);
      if (declared) {
        text = text.slice(declared[0].length);
        row = 1;
      }
      const delimiter = declared?.[1] ?? chooseDelimiter(text.slice(0, SAMPLE_CHARACTERS));
      onDelimiter(delimiter);
      parser = new Papa.Parser({ delimiter, newline: "\n" });
    }
    parse(rest + text, true);
  }
  if (rest) parse(rest, false);
}
