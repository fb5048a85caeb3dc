// Multi-category answers are joined by ", ", and single options hold that too ("Korea, Republic of").
import { tidyName } from "../../answers/names";
import { OptionFinder, type Step } from "./option-finder";

interface Part {
  text: string;
  /** Whether just ", " stands between it and the part before. */
  followsComma: boolean;
}

/** At semicolons and line breaks if there are any, else at each ", ", but never inside brackets. */
function partsOf(text: string): Part[] {
  const outside = text.replace(/\([^()]*\)|\[[^[\]]*\]|&#?\w+;/g, (inner) => "_".repeat(inner.length));
  const separator = /[;\n]/.test(outside) ? ";" : ", ";
  const parts: Part[] = [];
  let start = 0;
  let lastEnd = 0;
  for (const { length } of outside.replaceAll("\n", ";").split(separator)) {
    const written = text.slice(start, start + length);
    const part = written.trim();
    if (part) {
      const partStart = start + length - written.trimStart().length;
      parts.push({ text: part, followsComma: parts.length > 0 && text.slice(lastEnd, partStart) === ", " });
      lastEnd = partStart + part.length;
    }
    start += length + separator.length;
  }
  return parts;
}

/** Splits texts into known options, longest first. What matches none is split plainly. */
export function optionSplitter(options: readonly string[]): (text: string) => string[] {
  const finder = new OptionFinder(options);

  const byOptions = (text: string): string[] | undefined => {
    // Tidied first, since the semicolon of "&amp;" separates nothing.
    const cut = text.split("\n").flatMap((line) => [...tidyName(line).split(/([,;])/), ""]);
    const pieces = cut.filter((_, index) => index % 2 === 0);
    const match = finder.within(pieces, (index) => cut[index * 2 + 1]);
    // From the end, so that a long option is not taken where it would leave a rest that matches nothing.
    const steps = new Array<Step | undefined>(pieces.length);
    const isSolved = (rest: number): boolean => rest === pieces.length || steps[rest] !== undefined;
    for (let start = pieces.length - 1; start >= 0; start--)
      steps[start] = !pieces[start].trim() && isSolved(start + 1) ? { rest: start + 1 } : match(start, isSolved);
    if (!steps[0]) return undefined;
    const items: string[] = [];
    for (let step: Step | undefined = steps[0]; step; step = steps[step.rest])
      if (step.option !== undefined) items.push(step.option);
    return items;
  };

  const byParts = (text: string): string[] => {
    const parts = partsOf(text).map((part) => part.text);
    const match = finder.within(parts, () => ",");
    const items: string[] = [];
    for (let start = 0; start < parts.length; ) {
      const step = match(start, () => true);
      items.push(step?.option ?? parts[start]);
      start = step?.rest ?? start + 1;
    }
    return items;
  };

  return (text) => byOptions(text) ?? byParts(text);
}

interface Usage {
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
        alone: false,
        first: false,
        later: false,
        before: new Set(),
        after: new Set(),
      };
      usage[parts.length === 1 ? "alone" : index === 0 ? "first" : "later"] = true;
      usage.before.add(parts[index - 1]);
      usage.after.add(parts[index + 1]);
      found.set(part, usage);
    });
  }
  return found;
}

/** Parts joined again where the second only completes the first. That two always stand together is no sign of it. */
function rejoined(texts: readonly string[]): string[][] {
  const lists = texts.map(partsOf);
  const used = usages(lists.map((parts) => parts.map(({ text }) => text)));
  const continues = (part: string, previous: string): boolean => {
    const usage = used.get(part);
    const earlier = used.get(previous);
    if (!usage || !earlier || usage.alone || usage.first) return false;
    if (/ of$|^(?:the|inc|ltd|llc|plc|etc)\.?$/i.test(part)) return true;
    const startsLower = /^\p{Ll}/u.test(part) && !/^\p{Ll}/u.test(previous);
    return usage.before.size === 1 && earlier.after.size === 1 && (startsLower || /^(?:and|or|&) /.test(part));
  };
  return lists.map((parts) =>
    parts.reduce((items: string[], { text, followsComma }, index) => {
      if (followsComma && continues(text, parts[index - 1].text)) items[items.length - 1] += `, ${text}`;
      else items.push(text);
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
