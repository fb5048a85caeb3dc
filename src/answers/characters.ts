// Cutting text between characters as a reader sees them. `slice` can halve an emoji, which then can't be put into an
// address or a file, and can part a letter from its accent.
let segmenter: Intl.Segmenter | undefined;

function characterAt(text: string, index: number): Intl.SegmentData | undefined {
  segmenter ??= new Intl.Segmenter("en");
  return segmenter.segment(text).containing(index);
}

/** As many whole characters from the start as fit in `length`, which counts as `text.length` does. */
export function startOfText(text: string, length: number): string {
  if (text.length <= length) return text;
  return text.slice(0, characterAt(text, length)?.index ?? 0);
}

/** The same from the end. */
export function endOfText(text: string, length: number): string {
  if (text.length <= length) return text;
  const lastLeftOut = characterAt(text, text.length - length - 1);
  return lastLeftOut ? text.slice(lastLeftOut.index + lastLeftOut.segment.length) : "";
}
