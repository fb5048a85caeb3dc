import { createReadStream, readFileSync, statSync } from "node:fs";
import { fileFromBytes, type SourceFile } from "../files/read/source-file";

export function diskFile(path: string, name = path): SourceFile {
  const stats = statSync(path);
  // A pipe can be read only once, and the reader needs several passes.
  if (!stats.isFile()) return fileFromBytes(name, readFileSync(path));
  return { name, size: stats.size, chunks: () => createReadStream(path, { highWaterMark: 256 * 1024 }) };
}
