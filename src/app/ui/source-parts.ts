/** A source may list several web addresses, with a semicolon before each further one. */
export function sourceParts(text: string): string[] {
  return [...new Set(text.split(/;(?=\s*https?:)/).map((part) => part.trim()))];
}
