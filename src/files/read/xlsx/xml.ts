// Streams one XML part of a workbook.
import { decodeXML } from "entities/decode";
import { Parser } from "saxen";
import { MAX_ROW_CHARACTERS, MAX_WORKBOOK_LIST_BYTES, sizeText } from "../../limits";
import { FileError } from "../../problems";
import { type Encoding, textChunks } from "../file-text";
import { firstBytes, type SourceFile } from "../source-file";
import { damaged } from "./damage";

/** As written: pass those that hold free text through `attributeText`. */
export type Attributes = Record<string, string | undefined>;

export type ShareListener = (share: number) => void;

/** Elements are named without their prefix, so that every writer's namespaces, and strict OOXML's, read alike. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const MOST_DEPTH = 200;

async function encodingOf(part: SourceFile): Promise<Encoding> {
  const start = String.fromCharCode(...(await firstBytes(part)).subarray(0, 100));
  if (start.startsWith("\xFF\xFE") || start.startsWith("<\0")) return "utf-16le";
  if (start.startsWith("\xFE\xFF") || start.startsWith("\0<")) return "utf-16be";
  return /^<\?xml[^>]*encoding=["'](?:iso-8859-1|windows-1252)["']/i.test(start) ? "windows-1252" : "utf-8";
}

const tooLong = (part: SourceFile): FileError =>
  damaged(`its part ${part.name} holds a text of over ${sizeText(MAX_ROW_CHARACTERS)}`);

/** The part's text, in pieces that never end inside a tag. */
export async function* xmlPieces(part: SourceFile, onShare?: ShareListener): AsyncGenerator<string> {
  let unpacked = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of part.chunks()) {
      yield chunk;
      unpacked += chunk.length;
      onShare?.(unpacked / part.size);
    }
  }
  let rest = "";
  for await (const text of textChunks({ ...part, chunks }, await encodingOf(part))) {
    const end = text.lastIndexOf("<");
    if (end < 0) rest += text;
    else {
      // Joined, not added: a parser is much quicker on a flat string.
      yield [rest, text.slice(0, end)].join("");
      rest = text.slice(end);
    }
    if (rest.length > MAX_ROW_CHARACTERS) throw tooLong(part);
  }
  yield rest;
}

export function localName(name: string): string {
  for (let at = 1; at < name.length; at++) if (name.charCodeAt(at) === 58) return name.slice(at + 1);
  return name;
}

const withPlainLineEnds = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

/** Office writes characters that XML can't hold as `_x000D_`. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function attributeText(written = ""): string {
  return unescaped(decodeXML(written));
}

/** What the listeners throw passes through unchanged. */
export async function readXml(part: SourceFile, listener: XmlListener, onShare?: ShareListener): Promise<void> {
  const refuse = (): never => {
    throw damaged(`its part ${part.name} is cut short or is not valid XML`);
  };
  let depth = 0;
  let sinceTag = 0;
  let attributesOfTag: () => Attributes | false;
  const attributes = (): Attributes => attributesOfTag() || refuse();
  const parser = new Parser()
    .on("error", refuse)
    .on("warn", refuse)
    .on("openTag", (name, given) => {
      if (++depth > MOST_DEPTH) refuse();
      sinceTag = 0;
      attributesOfTag = given;
      listener.open(localName(name), attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      listener.close?.(localName(name));
    })
    .on("text", (text) => listener.text?.(decodeXML(withPlainLineEnds(text))))
    .on("cdata", (text) => listener.text?.(withPlainLineEnds(text)));
  for await (const piece of xmlPieces(part, onShare)) {
    // The parser would hold a comment that never ends, and search it again for each piece.
    if (sinceTag > MAX_ROW_CHARACTERS) throw tooLong(part);
    sinceTag += piece.length;
    parser.write(piece);
  }
  parser.end();
  if (depth > 0) refuse();
}

export function refuseOver(limit: number, { name, size }: SourceFile): void {
  if (size > limit)
    throw new FileError(`The workbook's part ${name} unpacks to over ${sizeText(limit)}. Save its table as CSV.`);
}

/** For a part that lists sheets, styles or other parts, all of which stay in memory. */
export async function readList(part: SourceFile, listener: XmlListener): Promise<void> {
  refuseOver(MAX_WORKBOOK_LIST_BYTES, part);
  await readXml(part, listener);
}
