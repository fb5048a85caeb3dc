import { MAX_ANSWERS, MAX_SHARED_STRINGS_BYTES } from "../../limits";
import { FileError } from "../../problems";
import type { SourceFile } from "../source-file";
import { RichText } from "./rich-text";
import { readXml, refuseOver, type ShareListener, type XmlListener } from "./xml";

/** The texts that cells refer to by number. */
export async function readSharedStrings(part: SourceFile | undefined, onShare?: ShareListener): Promise<string[]> {
  if (!part?.size) return [];
  refuseOver(MAX_SHARED_STRINGS_BYTES, part);
  const strings: string[] = [];
  const richText = new RichText();
  const listener: XmlListener = {
    open: (name, attributes) => richText.open(name, attributes),
    text: (text) => richText.text(text),
    close(name) {
      if (name !== "si") richText.close(name);
      else if (strings.push(richText.take()) > MAX_ANSWERS)
        throw new FileError("The workbook holds too many different texts. Save its table as CSV.");
    },
  };
  await readXml(part, listener, onShare);
  return strings;
}
