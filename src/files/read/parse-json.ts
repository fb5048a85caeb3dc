import { messageOf } from "../../answers/wording";
import { FileError } from "../problems";

/** The engine's own message has no place for some faults, and which ones differs by its version. */
async function lineOfFault(text: string): Promise<number | undefined> {
  const { visit } = await import("jsonc-parser");
  let found: number | undefined;
  try {
    const onError = (_code: number, _offset: number, _length: number, line: number): never => {
      found = line;
      throw new Error("The first fault is enough.");
    };
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Nesting that is too deep for it ends here too, with no line.
  }
  return found;
}

/** `firstLine` is for a text that is a part of its file. */
export async function parseJson(text: string, firstLine = 1): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    if (!text.trim()) throw new FileError("The file is empty.");
    const line = await lineOfFault(text);
    const place = line === undefined ? "" : ` on line ${firstLine + line}`;
    const cause = messageOf(thrown)
      .replace(/(?: in JSON)? at position .*/s, "")
      .replace(/\s+/g, " ");
    throw new FileError(`This is not valid JSON${place}: ${cause}`);
  }
}
