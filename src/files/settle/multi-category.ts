// Multi-category answers are joined by ", ", and single options hold that too ("Korea, Republic of").
import { nameKey } from "../../answers/names";

/** At semicolons and line breaks if there are any, else at each ", ", but never inside brackets. */
export function splitParts(text: string): string[] {
  const parts: string[] = [];
  const outside = text.replace(/\([^()]*\)|\[[^[\]]*\]|&#?\w+;/g, (inner) => "_".repeat(inner.length));
  let start = 0;
  for (const match of outside.matchAll(/[;\n]/.test(outside) ? /[;\n]/g : /, /g)) {
    parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

const optionKey = (text: string): string => nameKey(text).replace(/ ?([,;]) ?/g, "$1");

/** Splits texts into known options, longest first. What matches none is split plainly. */
export function optionSplitter(options: readonly string[]): (text: string) => string[] {
  const known = new Map(options.map((option) => [optionKey(option), option]));
  const longest = options.reduce((most, option) => Math.max(most, option.split(/[,;\n]/).length), 1);
  const byOptions = (text: string): string[] | undefined => {
    const pieces = text.split(/([,;\n])/);
    // From the end, so that a long option is not taken where it would leave a rest that matches nothing.
    const best: (string[] | undefined)[] = [];
    best[pieces.length + 1] = [];
    for (let start = pieces.length - 1; start >= 0; start -= 2) {
      if (!pieces[start].trim()) best[start] = best[start + 2];
      for (let end = Math.min(pieces.length, start + longest * 2 - 1); end > start && !best[start]; end -= 2) {
        const option = known.get(optionKey(pieces.slice(start, end).join("")));
        const rest = best[end + 1];
        if (option !== undefined && rest) best[start] = [option, ...rest];
      }
    }
    return best[0];
  };
  return (text) => {
    const whole = byOptions(text);
    if (whole) return whole;
    const parts = splitParts(text);
    const items: string[] = [];
    for (let start = 0; start < parts.length; ) {
      let end = Math.min(parts.length, start + longest);
      while (end > start + 1 && !known.has(optionKey(parts.slice(start, end).join(", ")))) end--;
      const item = parts.slice(start, end).join(", ");
      items.push(known.get(optionKey(item)) ?? item);
      start = end;
    }
    return items;
  };
}

interface Usage {
  /** The number of distinct answers that hold it. */
  count: number;
  alone: boolean;
  first: boolean;
  later: boolean;
  before: Set<string | undefined>;
  after: Set<string | undefined>;
}

function usages(lists: string[][]): Map<string, Usage> {
  const found = new Map<string, Usage>();
  for (const parts of lists) {
    parts.forEach((part, index) => {
      const usage = found.get(part) ?? {
        count: 0,
        alone: false,
        first: false,
        later: false,
        before: new Set(),
        after: new Set(),
      };
      usage.count++;
      usage[parts.length === 1 ? "alone" : index === 0 ? "first" : "later"] = true;
      usage.before.add(parts[index - 1]);
      usage.after.add(parts[index + 1]);
      found.set(part, usage);
    });
  }
  return found;
}

/** Parts joined again where they never stand apart, or where the second only completes the first. */
function rejoined(texts: readonly string[]): string[][] {
  const lists = texts.map(splitParts);
  const used = usages(lists);
  const continues = (part: string, previous: string): boolean => {
    const usage = used.get(part);
    const earlier = used.get(previous);
    if (!usage || !earlier || usage.alone || usage.first) return false;
    if (/ of$|^(?:the|inc|ltd|llc|plc|etc)\.?$/i.test(part)) return true;
    const startsLower = /^\p{Ll}/u.test(part) && !/^\p{Ll}/u.test(previous);
    return (
      usage.before.size === 1 &&
      earlier.after.size === 1 &&
      (usage.count >= 3 || startsLower || /^(?:and|or|&) /.test(part))
    );
  };
  return lists.map((parts, at) =>
    parts.reduce((items: string[], part, index) => {
      if (index > 0 && texts[at].includes(`${parts[index - 1]}, ${part}`) && continues(part, parts[index - 1]))
        items[items.length - 1] += `, ${part}`;
      else items.push(part);
      return items;
    }, []),
  );
}

export interface MultiEvidence {
  /** "unsure": some answers split into parts that recur, but nothing shows that they combine freely. */
  verdict: "multi" | "single" | "unsure";
  /** The options, if it is a multi-category. */
  options: string[];
  example?: string;
}

/** Judges a metric by its distinct answers. An option shows itself by standing alone, or both first and later. */
export function multiEvidence(texts: readonly string[]): MultiEvidence {
  const lists = rejoined(texts);
  const used = usages(lists);
  const joined = lists.filter((parts) => parts.length > 1);
  const options = [...used.keys()];
  if (!joined.length) return { verdict: "single", options };
  const occurrences = joined.flat().map((part) => used.get(part) as Usage);
  const free = occurrences.filter(({ alone, first, later }) => alone || (first && later));
  const movesAround = free.some(({ later }) => later);
  const example = joined[0].join(", ");
  if (movesAround && free.length * 2 >= occurrences.length) return { verdict: "multi", options, example };
  return { verdict: options.length <= 50 ? "unsure" : "single", options, example };
}
