// A file to read, wherever it lies, and its text.
import { FileError } from "../problems";

export interface SourceFile {
  name: string;
  size: number;
  /** May be called more than once. */
  chunks(): AsyncIterable<Uint8Array>;
}

export function fileFromBytes(name: string, content: Uint8Array | string): SourceFile {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return {
    name,
    size: bytes.length,
    async *chunks(): AsyncIterable<Uint8Array> {
      for (let at = 0; at < bytes.length; at += 65_536) yield bytes.subarray(at, at + 65_536);
    },
  };
}

export async function firstBytes(file: SourceFile): Promise<Uint8Array> {
  for await (const chunk of file.chunks()) return chunk;
  return new Uint8Array(0);
}

export async function allBytes(file: SourceFile): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(file.size);
  let length = 0;
  for await (const chunk of file.chunks()) {
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes;
}

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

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

export async function detectEncoding(file: SourceFile): Promise<Encoding> {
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
  await refuseMixedEncodings(file);
  return "windows-1252";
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
      "The file mixes UTF-8 with another encoding, first here. Save all of it as UTF-8.",
      firstBadLine || line,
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

/** A piece of a long string keeps all of it in memory. This copy does not. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
