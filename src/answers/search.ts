/** What a keyboard may lack, where it is no accent that comes off. */
export const LOOKALIKES: Record<string, string | undefined> = { o: "ø", l: "ł", d: "đð", i: "ı", "'": "’‘ʼ" };
const PLAIN = new Map(
  Object.entries(LOOKALIKES).flatMap(([plain, others = ""]) => [...others].map((other) => [other, plain])),
);
// slow-pattern: one class of characters, with no repeat
const LOOKALIKE = new RegExp(`[${[...PLAIN.keys()].join("")}]`, "g");

/** Lower case without accents, so that "nestle" finds "Nestlé". */
export function searchable(text: string): string {
  const bare = text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();
  return bare.replace(LOOKALIKE, (other) => PLAIN.get(other) ?? other);
}

export function searchWords(query: string): string[] {
  return searchable(query)
    .split(/[\s+]+/)
    .filter(Boolean);
}

const texts = new WeakMap<object, { name: string; all: string }>();

/** The items that hold every word of the query, in any order. Matches in the name come first. */
export function search<Item extends { name: string; question?: string; aliases?: string[] }>(
  items: readonly Item[],
  query: string,
): Item[] {
  const words = searchWords(query);
  if (!words.length) return [...items];
  const byName: Item[] = [];
  const byOther: Item[] = [];
  for (const item of items) {
    let text = texts.get(item);
    if (!text) {
      text = {
        name: searchable(item.name),
        all: searchable([item.name, item.question, ...(item.aliases ?? [])].join(" ")),
      };
      texts.set(item, text);
    }
    const { name, all } = text;
    if (words.every((word) => name.includes(word))) byName.push(item);
    else if (words.every((word) => all.includes(word))) byOther.push(item);
  }
  return [...byName.sort((a, b) => a.name.length - b.name.length), ...byOther];
}
