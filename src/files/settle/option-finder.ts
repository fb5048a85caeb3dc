// Finds all known options in a text in one pass, however many and long they are: Aho-Corasick over words. It runs
// from the text's end, so that it tells which options start at a word.
import { nameKey } from "../../answers/names";

/** An option, and the index of the piece that follows it. */
export interface Step {
  option?: string;
  rest: number;
}

/** The longest option that starts with a piece, ends with a piece, and leaves a rest that is wanted. */
export type Matcher = (start: number, isWanted: (rest: number) => boolean) => Step | undefined;

interface Match {
  option: string;
  words: number;
  /** The longest other option with which this one starts. */
  shorter?: Match;
}

interface State {
  next?: Map<string, State>;
  fallback?: State;
  match?: Match;
}

/** Commas and semicolons are words too, so that the spaces around them make no difference. */
const wordsOf = (text: string): string[] => nameKey(text).match(/[,;]|[^ ,;]+/g) ?? [];

export class OptionFinder {
  private readonly root: State = {};
  private mostPieces = 1;

  /** Of options that are spelt alike, the last is given. */
  constructor(options: readonly string[]) {
    for (const option of options) this.add(option);
    const queue = [this.root];
    for (const state of queue) {
      for (const [word, child] of state.next ?? []) {
        child.fallback = this.after(state.fallback, word);
        if (child.match) child.match.shorter = child.fallback.match;
        else child.match = child.fallback.match;
        queue.push(child);
      }
    }
  }

  /** For a text that is cut into pieces. A separator is ",", ";", or "" for a line break. */
  within(pieces: readonly string[], separatorAfter: (index: number) => string): Matcher {
    const words: string[] = [];
    const starts: number[] = [];
    const restAt = new Map<number, number>();
    pieces.forEach((piece, index) => {
      starts.push(words.length);
      for (const word of wordsOf(piece)) words.push(word);
      if (!restAt.has(words.length)) restAt.set(words.length, index + 1);
      if (separatorAfter(index)) words.push(separatorAfter(index));
    });
    const longest = new Array<Match | undefined>(words.length);
    let state = this.root;
    for (let at = words.length - 1; at >= 0; at--) {
      state = this.after(state, words[at]);
      longest[at] = state.match;
    }
    return (start, isWanted) => {
      for (let match = longest[starts[start]]; match; match = match.shorter) {
        const rest = restAt.get(starts[start] + match.words);
        if (rest !== undefined && rest - start <= this.mostPieces && isWanted(rest))
          return { option: match.option, rest };
      }
      return undefined;
    };
  }

  private add(option: string): void {
    const words = wordsOf(option);
    let state = this.root;
    for (const word of words.toReversed()) {
      const child = state.next?.get(word) ?? {};
      state.next ??= new Map();
      state.next.set(word, child);
      state = child;
    }
    if (words.length) state.match = { option, words: words.length };
    this.mostPieces = Math.max(this.mostPieces, option.split(/[,;\n]/).length);
  }

  private after(from: State | undefined, word: string): State {
    for (let state = from; state; state = state.fallback) {
      const next = state.next?.get(word);
      if (next) return next;
    }
    return this.root;
  }
}
