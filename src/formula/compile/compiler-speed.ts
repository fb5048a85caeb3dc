// CoffeeScript's compiler takes quadratic time in the number of statements and of comment lines: minutes, for a
// formula near the size limit. These changes make that linear without changing the code that it writes, and give the
// rest a deadline. They rely on its pinned version.
import { applyPatches, type Patch, patch } from "../syntax/diagnostic";
import { MAX_COMPILE_MILLISECONDS } from "../syntax/limits";
import type { Token } from "../syntax/tokens";

type Method = (...values: unknown[]) => unknown;
type Prototype = Record<string, Method>;

/** Shorter blocks and runs of comments are left exactly as the compiler has them. */
const LONG = 50;

let deadline = Number.POSITIVE_INFINITY;
let steps = 0;

export function startCompileClock(): void {
  deadline = performance.now() + MAX_COMPILE_MILLISECONDS;
}

/** `block` is any of the compiler's Block nodes. */
export function speedUp(block: object): void {
  const blocks: Prototype = Object.getPrototypeOf(block);
  const nodes: Prototype = Object.getPrototypeOf(blocks);

  for (const name of ["updateLocationDataIfMissing", "compileToFragments", "eachChild"]) {
    const original = nodes[name];
    nodes[name] = function (this: object, first, second): unknown {
      if (++steps % 1024 === 0 && performance.now() > deadline) {
        throw new Error(
          `The formula hit the time limit of ${MAX_COMPILE_MILLISECONDS / 1000} s for compiling. Split it into several formulas.`,
        );
      }
      return original.call(this, first, second);
    };
  }

  // The parser calls this after adding each statement, and only that one can lack its place.
  blocks.updateLocationDataIfMissing = function (
    this: { expressions: Prototype[]; locationData?: unknown },
    place,
    force,
  ): unknown {
    if (!force || !this.locationData || this.expressions.length < LONG)
      return nodes.updateLocationDataIfMissing.call(this, place, force);
    this.locationData = place;
    this.expressions.at(-1)?.updateLocationDataIfMissing(place);
    return this;
  };

  nodes.joinFragmentArrays = function (this: Prototype, lists, separator): unknown {
    return (lists as unknown[]).flatMap((fragments, index) =>
      index ? [this.makeCode(separator), fragments].flat() : fragments,
    );
  };
}

/** Makes each long run of comment lines one comment. Every position stays the same. */
export function joinedComments(code: string, tokens: readonly Token[]): string {
  const patches: Patch[] = [];
  let run: Patch[] = [];
  const isLineComment = (token?: Token): boolean => token?.kind === "comment" && !token.text.startsWith("###");
  for (let index = 0; index <= tokens.length; index++) {
    const token = tokens[index];
    if (token?.kind === "newline" && isLineComment(tokens[index - 1]) && isLineComment(tokens[index + 1]))
      run.push(patch(token, " "));
    else if (!isLineComment(token)) {
      if (run.length >= LONG) for (const join of run) patches.push(join);
      run = [];
    }
  }
  return applyPatches(code, patches);
}
