// Characters that show as nothing, or that change how the text around them shows.

/** They end a comment, but not its line. */
export const SEPARATORS = "\u2028\u2029";
export const DIRECTION_MARKS = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069";

/** All that a view of a formula marks. A joiner inside an emoji is left alone. */
export const INVISIBLE =
  /[^\P{Cc}\t\n]|(?<!\p{Extended_Pictographic}\ufe0f?)\u200d|[^\P{Cf}\u200d]|[\u2028\u2029\u115f\u1160\u3164\uffa0]/gu;

/** "U+2028" */
export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}
