// Reads an export of any size. It has its answers and relationships last, one a line, so they can be parsed in batches.
import { MAX_JSON_BYTES, sizeText } from "../limits";
import { FileError } from "../problems";
import { ROW_LISTS, stageDataSet, stageRows } from "./data-set-file";
import type { JsonObject } from "./json-rows";
import { parseJson } from "./parse-json";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";

export const EXPORT_START = /^\{\r?\n"format": \d+,\r?\n/;

function rearranged(line: number): FileError {
  return new FileError(
    `Line ${line} is not as an export writes it. JSON of over ${sizeText(MAX_JSON_BYTES)} is read only in that layout, with one item a line.`,
  );
}

/** Whole lines, a chunk's worth at a time. */
async function* batchesOf(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = "";
  for await (const chunk of chunks) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > MAX_JSON_BYTES / 2) throw new FileError("A line is too long. An export has one item a line.");
    yield lines;
  }
  yield [rest];
}

export async function stageDataSetLines(
  staging: Staging,
  origin: Origin,
  chunks: AsyncIterable<string>,
): Promise<void> {
  let head: string | undefined = "";
  let list: (typeof ROW_LISTS)[number] | undefined;
  let staged = 0;
  let items: string[] = [];
  let number = 0;
  let isClosed = false;
  const stageItems = async (lastLine: number): Promise<void> => {
    if (!list || !items.length) return;
    const text = `[${items.join("\n").replace(/,\r?$/, "")}]`;
    const parsed = (await parseJson(text, lastLine - items.length + 1)) as unknown[];
    stageRows(staging, origin, list, parsed, staged);
    staged += parsed.length;
    items = [];
  };
  for await (const lines of batchesOf(chunks)) {
    for (const line of lines) {
      number++;
      if (list && !line.startsWith("]")) {
        items.push(line);
        continue;
      }
      await stageItems(number - 1);
      const text = line.trimEnd();
      const closesList = list !== undefined && /^\],?$/.test(text);
      list = ROW_LISTS.find((name) => text === `"${name}": [`);
      staged = 0;
      if (head === undefined) {
        if (text && (isClosed || !(list || closesList || text === "}"))) throw rearranged(number);
        isClosed ||= text === "}";
      } else if (list) {
        stageDataSet(staging, origin, (await parseJson(`${head}"${list}": []}`)) as JsonObject);
        head = undefined;
      } else {
        head += `${line}\n`;
        if (head.length > MAX_JSON_BYTES / 2) throw rearranged(number);
      }
    }
    await stageItems(number);
  }
  if (!isClosed) throw new FileError(`The file breaks off at line ${number}. Was it copied or downloaded whole?`);
}
