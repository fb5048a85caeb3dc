// The text that the compiler sees. Each reference becomes a parameter in parentheses, padded to the same length,
// so that a position in the compiler's tree is a position in the author's text.
import { applyPatches, patch } from "./diagnostic";
import type { Token } from "./tokens";

export const BLANK_FORMULA = "# CoffeeScript\n";

/** Without a byte-order mark and with `\n` for every line break, as the editor holds text. */
export function plainText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** Maps a position in `plainText(original)` back to `original`. */
export function originalPosition(original: string, position: number): number {
  let at = original.startsWith("\uFEFF") ? 1 : 0;
  for (let seen = 0; seen < position; seen++) at += original.startsWith("\r\n", at) ? 2 : 1;
  return at;
}

export interface Masked {
  code: string;
  /** One name for each reference, in the order of the text. */
  parameters: string[];
  /** A letter that the text does not use, and so a safe start for generated names. */
  prefix: string;
}

export function maskReferences(text: string, references: readonly Token[]): Masked {
  let letter = 0x4e00;
  const used = new Set(text);
  while (used.has(String.fromCharCode(letter))) letter++;
  const prefix = used.has("$") ? String.fromCharCode(letter) : "$";
  const parameters = references.map((_, index) => prefix + index.toString(36));
  const patches = references.map((token, index) => {
    const room = token.to - token.from;
    // Only a reference that is an error already can be too short for its parameter.
    return patch(
      token,
      room >= parameters[index].length + 2 ? `(${parameters[index].padEnd(room - 2)})` : "1".repeat(room),
    );
  });
  return { code: applyPatches(text, patches), parameters, prefix };
}
