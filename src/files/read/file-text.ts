// A file's encoding, and its text.
import type { ANSWERS } from "../choices";
import { FileError } from "../problems";
import { firstBytes, type SourceFile } from "./source-file";

export type Encoding = (typeof ANSWERS.encodings)[number] | "utf-16le" | "utf-16be";

/** Chunks that end between two UTF-8 characters. Decoding those one by one is many times quicker than as a stream. */
async function* wholeCharacters(file: SourceFile): AsyncGenerator<Uint8Array> {
  let rest = new Uint8Array(0);
  for await (const chunk of file.chunks()) {
    const bytes = new Uint8Array(rest.length + chunk.length);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    let end = bytes.length - 1;
    while (end > 0 && end > bytes.length - 4 && bytes[end] >> 6 === 0b10) end--;
    yield bytes.subarray(0, end);
    rest = bytes.slice(end);
  }
  yield rest;
}

function isAscii(bytes: Uint8Array): boolean {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let bits = 0;
  for (let index = 0; index < words.length; index++) bits |= words[index];
  for (const byte of bytes.subarray(words.byteLength)) bits |= byte;
  return (bits & 0x80808080) === 0;
}

/** `chosen` counts only where the file is no sound Unicode. */
export async function detectEncoding(file: SourceFile, chosen?: Encoding): Promise<Encoding> {
  const head = (await firstBytes(file)).subarray(0, 2048);
  if (head[0] === 0xff && head[1] === 0xfe && (head[2] || head[3] || head.length < 4)) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = [0, 1].map((odd) => head.filter((byte, index) => byte === 0 && index % 2 === odd).length);
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 20) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < head.length / 20) return "utf-16be";
  if (zeros[0] + zeros[1] > 0)
    throw new FileError("This is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV or .xlsx.");

  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of wholeCharacters(file)) if (!isAscii(chunk)) decoder.decode(chunk);
    return "utf-8";
  } catch (thrown) {
    if (!(thrown instanceof TypeError)) throw thrown;
  }
  if (chosen) return chosen;
  await refuseMixedEncodings(file);
  await refuseOtherScripts(file);
  return "windows-1252";
}

/** In Western text an accented letter stands among plain ones. In Cyrillic or Chinese, whole words are beyond ASCII. */
async function refuseOtherScripts(file: SourceFile): Promise<void> {
  const bytes = await firstHighBytes(file);
  const runs = new TextDecoder("windows-1252").decode(bytes).match(/[^\0-\x7F]+/g) ?? [];
  const share = (isLong: boolean): number => runs.filter(({ length }) => length > 3 === isLong).join("").length;
  if (share(true) > share(false))
    throw new FileError(
      "The file is not UTF-8, and its letters are not Western ones. Say which encoding it has.",
      undefined,
      {
        kind: "encodings",
        key: file.name,
      },
    );
}

async function firstHighBytes(file: SourceFile): Promise<Uint8Array> {
  for await (const chunk of wholeCharacters(file)) if (!isAscii(chunk)) return chunk;
  return new Uint8Array(0);
}

/** Read as Windows-1252, a file that is mostly UTF-8 would have its good names garbled without a sign. */
async function refuseMixedEncodings(file: SourceFile): Promise<void> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let good = 0;
  let bad = 0;
  let line = 1;
  let firstBadLine = 0;
  for await (const chunk of file.chunks()) {
    for (const [character] of decoder.decode(chunk, { stream: true }).matchAll(/[\n\u0080-\uFFFF]/g)) {
      if (character === "\n") line++;
      else if (character !== "\uFFFD") good++;
      else if (!bad++) firstBadLine = line;
    }
  }
  if (good > 0 && good * 10 >= bad)
    throw new FileError(
      "The file has another encoding than UTF-8, or mixes two, first here. Say which it has, or save all of it as UTF-8.",
      firstBadLine || line,
      { kind: "encodings", key: file.name },
    );
}

export async function* textChunks(file: SourceFile, encoding: Encoding): AsyncGenerator<string> {
  if (encoding === "utf-8") {
    const first = new TextDecoder(encoding);
    const later = new TextDecoder(encoding, { ignoreBOM: true });
    let isFirst = true;
    for await (const chunk of wholeCharacters(file)) {
      yield (isFirst ? first : later).decode(chunk);
      isFirst &&= chunk.length === 0;
    }
    return;
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of file.chunks()) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

export async function wholeText(file: SourceFile, encoding: Encoding): Promise<string> {
  let text = "";
  for await (const chunk of textChunks(file, encoding)) text += chunk;
  return text;
}
