// When two spellings name the same metric, company or group.
import { decodeHTMLStrict } from "entities/decode";
import { distance } from "fastest-levenshtein";
import { halfCharacterFault } from "./half-characters";

export const MAX_NAME_LENGTH = 500;
/** Unicode's normal form writes some letters as up to three characters. */
const MOST_GROWTH = 3;
/** Earlier releases measured a name before they tidied it, so stores and exports may hold names this long. */
export const MAX_STORED_NAME_LENGTH = MOST_GROWTH * MAX_NAME_LENGTH;

/** Most names need no tidying, and an editor reads all companies' names before its first result. */
const PLAIN_NAME = /^[A-Za-z\d.,()'-]+(?:[ +][A-Za-z\d.,()'-]+)*$/;

/** Equal for names that differ only in case, spacing, underscores, HTML entities or Unicode normal form. */
export function nameKey(name: string): string {
  if (PLAIN_NAME.test(name)) return name.toLowerCase();
  return tidyName(name)
    .replace(/[ _]+/g, " ")
    .trim()
    .toLowerCase()
    .replace(/ ?\+ ?/g, "+");
}

/** Normalising sorts a letter's marks, in a time that grows with their square. So what is too long for a name goes in pieces. */
export function normalised(text: string, form: "NFC" | "NFD" | "NFKC"): string {
  if (text.length <= MAX_STORED_NAME_LENGTH) return text.normalize(form);
  return text.replace(/.{1,100}\p{M}{0,100}/gsu, (piece) => piece.normalize(form));
}

/** The spelling to show: entities decoded, spaces tidied. */
export function tidyName(name: string): string {
  let text = normalised(name, "NFC");
  // To a fixed point, so that a tidy name stays the same name when it is read again.
  for (let before = ""; text !== before && text.includes("&"); ) {
    before = text;
    text = normalised(decodeHTMLStrict(text), "NFC");
    // This is no name, and "&amp;amp;amp;…" would take a pass over all of it for each "amp;".
    if (text.length > MAX_STORED_NAME_LENGTH) break;
  }
  return text.replace(/\s+/g, " ").trim();
}

/** As "&nbsp;" is. */
export function isBlankName(name: string): boolean {
  return !name || (/^[&\s]/.test(name) && !tidyName(name));
}

export function tidyMetricName(name: string): string {
  return tidyName(name).replace(/ ?\+ ?/g, "+");
}

/** Why `name` can't be stored as a name, if it can't. It completes a sentence such as "The company's name …". */
export function nameFault(name: string, most = MAX_NAME_LENGTH): string | undefined {
  if (name.length > most) return `is longer than ${most} characters`;
  if (isBlankName(name)) return "is blank";
  // A file's names are checked in every row, so only those that may grow too long are tidied. Latin letters never grow.
  const mayOutgrow = name.length * MOST_GROWTH > most && /&|[\u0300-\uffff]/.test(name);
  if (mayOutgrow && tidyName(name).length > most)
    return `is longer than ${most} characters, counting the marks that are stored apart from their letters`;
  return halfCharacterFault(name);
}

/** Why `name` can't name a metric, if it can't. */
export function metricNameProblem(name: string, most = MAX_NAME_LENGTH): string | undefined {
  const fault = isBlankName(name) ? undefined : nameFault(name, most);
  if (fault) return `The metric's name ${fault}.`;
  const parts = nameKey(name).split("+");
  if (parts.length < 2 || !parts[0] || !parts[1]) {
    return 'A metric is named "Designer+Title", such as "My team+Renewable share".';
  }
  return undefined;
}

/** Orders names alphabetically, ignoring case and accents, the same on every machine. */
export function sortKey(name: string): string {
  const key = nameKey(name);
  const bare = PLAIN_NAME.test(key) ? key : normalised(key, "NFD").replace(/\p{M}/gu, "");
  return `${bare}\u0001${key}`;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Punctuation may be dropped ("companys") or typed as a space ("302 1"). */
function looseKeys(name: string): string[] {
  const key = nameKey(name);
  const without = (filler: string): string => nameKey(key.replace(/[^\p{L}\p{M}\p{N}+ ]/gu, filler));
  return [...new Set([without(""), without(" ")])].filter(Boolean);
}

/** The candidates nearest to a misspelt text, best first. */
export function closest(text: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = text.toLowerCase().slice(0, MAX_NAME_LENGTH);
  const scored: { name: string; score: number }[] = [];
  for (const name of candidates) {
    const known = name.toLowerCase();
    // Swapped letters are one slip of the hand.
    const isShuffled = known.length === wanted.length && [...known].sort().join() === [...wanted].sort().join();
    const edits = distance(wanted, known) / (isShuffled ? 2 : 1) / Math.max(wanted.length, known.length);
    const score = wanted.length > 2 && known.includes(wanted) ? Math.min(edits, 0.3 + edits / 10) : edits;
    if (score <= 0.5) scored.push({ name, score });
  }
  return scored
    .sort((a, b) => a.score - b.score)
    .slice(0, most)
    .map(({ name }) => name);
}

/** Finds things by name. Its tables are built on first use, since most calculations name no company. */
export class NameIndex<Item extends { name: string }> {
  private exact?: Map<string, Item>;
  private loose?: Map<string, Item[]>;

  constructor(readonly items: readonly Item[]) {}

  get(name: string): Item | undefined {
    this.exact ??= new Map(this.items.map((item) => [nameKey(item.name), item]));
    return this.exact.get(nameKey(name));
  }

  /** Everything that matches once punctuation is ignored. */
  alike(name: string): Item[] {
    if (!this.loose) {
      this.loose = new Map();
      for (const item of this.items) {
        for (const key of looseKeys(item.name)) {
          const alike = this.loose.get(key) ?? [];
          alike.push(item);
          this.loose.set(key, alike);
        }
      }
    }
    return [...new Set(looseKeys(name).flatMap((key) => this.loose?.get(key) ?? []))];
  }

  names(): string[] {
    return this.items.map((item) => item.name);
  }
}
