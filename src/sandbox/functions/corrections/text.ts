import { asCells, asText } from "../cells";
import { VALUE } from "../error-values";
import { wildcardSource } from "./matching";

const MOST_CHARACTERS = 32_767;
/** Windows-1252 has these from 128 on, and elsewhere the numbers of Unicode. */
const FROM_128 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function joined(lists: unknown[][], separator: string, skipEmpty: boolean): string | Error {
  const texts = asCells(lists).map(asText);
  return texts.find((text) => text instanceof Error) ?? texts.filter((text) => text || !skipEmpty).join(separator);
}

function found(text: string, start: number, indexIn: (rest: string) => number): number | Error {
  const index = start > text.length + 1 ? -1 : indexIn(text.slice(start - 1));
  return index < 0 ? VALUE : index + start;
}

export const TEXTS = {
  CONCATENATE: (...lists: unknown[][]): string | Error => joined(lists, "", false),
  TEXTJOIN: (separator: string, skipEmpty: boolean, ...lists: unknown[][]): string | Error =>
    joined(lists, separator, skipEmpty),
  RIGHT: (text: string, length = 1): string => text.slice(Math.max(0, text.length - length)),
  MID: (text: string, start: number, length: number): string => text.slice(start - 1, start - 1 + length),
  PROPER: (text: string): string =>
    text.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter) => letter.toUpperCase()),
  TRIM: (text: string): string => text.split(" ").filter(Boolean).join(" "),
  FIND: (part: string, text: string, start = 1): number | Error => found(text, start, (rest) => rest.indexOf(part)),
  SEARCH: (part: string, text: string, start = 1): number | Error =>
    // slow-pattern: it is the formula's own, and runs within the sandbox's time limit
    found(text, start, (rest) => rest.search(new RegExp(wildcardSource(part), "iu"))),
  SUBSTITUTE(text: string, old: string, replacement: string, occurrence?: number): string {
    let seen = 0;
    return old ? text.replaceAll(old, () => (++seen === (occurrence ?? seen) ? replacement : old)) : text;
  },
  REPT: (text: string, times: number): string | Error =>
    text.length * times > MOST_CHARACTERS ? VALUE : text.repeat(times),
  CHAR: (code: number): string | Error =>
    code < 1 || code > 255 ? VALUE : (FROM_128[code - 128] ?? String.fromCharCode(code)),
  CODE(text: string): number | Error {
    if (!text) return VALUE;
    const code = FROM_128.includes(text[0]) ? 128 + FROM_128.indexOf(text[0]) : text.charCodeAt(0);
    return code > 255 ? "?".charCodeAt(0) : code;
  },
  UNICHAR: (code: number): string | Error => (code < 1 || code > 0x10ffff ? VALUE : String.fromCodePoint(code)),
  UNICODE: (text: string): number | Error => text.codePointAt(0) ?? VALUE,
};
