// A zip archive's parts, each a file that is unpacked as it is read. They are found through the directory at the
// archive's end, since a writer that streams leaves the sizes out of the parts' own headers.
import { Inflate } from "fflate";
import { FileError } from "../../problems";
import type { SourceFile } from "../source-file";
import { crc32 } from "./crc";
import { damaged } from "./damage";

/** Keyed by `partKey`. */
export type Archive = Map<string, SourceFile>;

interface Entry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

const PART_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

/** Deflate packs up to a thousandfold, so this bounds what one step can unpack. */
const PACKED_STEP = 16_384;
const CHUNK = 65_536;
const MOST_STEPS_WITHOUT_OUTPUT = 64;

export function partKey(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\.?\//, "")
    .toLowerCase();
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function directoryStart(view: DataView): number {
  const earliest = Math.max(0, view.byteLength - 22 - 0xffff);
  for (let end = view.byteLength - 22; end >= earliest; end--) {
    if (view.getUint32(end, true) !== DIRECTORY_END) continue;
    const isZip64 = end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR;
    return isZip64 ? uint64(view, uint64(view, end - 12) + 48) : view.getUint32(end + 16, true);
  }
  throw damaged("its end is missing, as after a download that broke off");
}

function readZip64Fields(view: DataView, start: number, end: number, entry: Entry): void {
  for (let field = start; field + 4 <= end; field += 4 + view.getUint16(field + 2, true)) {
    if (view.getUint16(field, true) !== ZIP64_FIELD) continue;
    const large = (["size", "packedSize", "offset"] as const).filter((key) => entry[key] === IN_ZIP64_FIELD);
    for (const [index, key] of large.entries()) entry[key] = uint64(view, field + 4 + index * 8);
  }
}

function* entries(bytes: Uint8Array, view: DataView): Generator<Entry> {
  const decoder = new TextDecoder();
  let at = directoryStart(view);
  while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const fieldsEnd = nameEnd + view.getUint16(at + 30, true);
    const entry: Entry = {
      name: decoder.decode(bytes.subarray(at + 46, nameEnd)),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    readZip64Fields(view, nameEnd, fieldsEnd, entry);
    yield entry;
    at = fieldsEnd + view.getUint16(at + 32, true);
  }
  // Records of the directory's end start with "PK" and then 5 or 6. Anything else would hide the later parts.
  if (view.getUint16(at, true) !== 0x4b50 || ![5, 6].includes(view.getUint8(at + 2)))
    throw damaged("its list of parts can't be read");
}

function* inflated(packed: Uint8Array, name: string): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => {
    if (bytes.length) output.push(bytes);
  });
  let idleSteps = 0;
  for (let at = 0; at < packed.length && idleSteps < MOST_STEPS_WITHOUT_OUTPUT; at += PACKED_STEP) {
    try {
      inflate.push(packed.subarray(at, at + PACKED_STEP), at + PACKED_STEP >= packed.length);
    } catch {
      throw damaged(`its part ${name} can't be unpacked`);
    }
    idleSteps = output.length ? 0 : idleSteps + 1;
    yield* output.splice(0);
  }
}

async function* unpack(bytes: Uint8Array, view: DataView, entry: Entry): AsyncGenerator<Uint8Array> {
  const { name, offset, method } = entry;
  if (entry.isEncrypted) throw new FileError("This archive has a password. Save the workbook without one.");
  if (method !== STORED && method !== DEFLATED)
    throw new FileError("This archive is packed in a way that workbooks are not. Save it as .xlsx or CSV.");
  if (offset + 30 > bytes.length || view.getUint32(offset, true) !== PART_HEADER)
    throw damaged(`its part ${name} is not where it should be`);
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const packed = bytes.subarray(start, start + entry.packedSize);
  let size = 0;
  let crc = 0;
  for (const piece of method === STORED ? [packed] : inflated(packed, name)) {
    size += piece.length;
    if (size > entry.size) throw damaged(`its part ${name} is larger than it claims to be`);
    crc = crc32(piece, crc);
    for (let at = 0; at < piece.length; at += CHUNK) yield piece.subarray(at, at + CHUNK);
  }
  if (size < entry.size) throw damaged(`its part ${name} is cut short`);
  if (crc !== entry.crc) throw damaged(`its part ${name} does not match its checksum`);
}

export function openArchive(bytes: Uint8Array): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const archive: Archive = new Map();
  try {
    for (const entry of entries(bytes, view)) {
      const { name, size } = entry;
      archive.set(partKey(name), { name, size, chunks: () => unpack(bytes, view, entry) });
    }
  } catch (thrown) {
    throw thrown instanceof RangeError ? damaged("its list of parts can't be read") : thrown;
  }
  return archive;
}
