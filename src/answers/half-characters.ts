// An emoji or a rare letter is a pair of surrogates. A program that cuts text may leave one of the two alone, and
// neither the database nor a text file can hold that.
const HALF_CHARACTER = /\p{Surrogate}/u;

/** What is wrong with a text that has one. It completes a sentence such as "The source …". */
export function halfCharacterFault(text: string): string | undefined {
  if (!HALF_CHARACTER.test(text)) return undefined;
  const at = text.search(HALF_CHARACTER);
  return `has half a character at place ${at + 1} (\\u${text.charCodeAt(at).toString(16)}), as when an emoji is cut in two`;
}
