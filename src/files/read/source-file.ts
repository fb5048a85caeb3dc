// A file to read, wherever it lies.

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

/** A piece of a long string keeps all of it in memory. This copy does not. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
