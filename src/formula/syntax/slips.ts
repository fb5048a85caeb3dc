// When a word is another one mistyped. A suggestion that merely looks alike would lead to a wrong formula.
import { distance } from "fastest-levenshtein";
import { closest } from "../../answers/names";

const digitsOf = (text: string): string => text.replace(/\D/g, "");

/** Wrong, missing and added letters, with two that are swapped counting as one. */
function slipsBetween(typed: string, meant: string): number {
  const [a, b] = [typed, meant].map((text) => text.toLowerCase());
  const edits = distance(a, b);
  return edits - Number(edits > 1 && [...a].sort().join() === [...b].sort().join());
}

/** "Tier 3" is no slip for "Tier 1", and neither is "Undisclosed" for "Disclosed". */
export function isSlipFor(typed: string, meant: string): boolean {
  const negations = (text: string): number => text.match(/\b(?:no[nt]?\b|un|in)/gi)?.length ?? 0;
  const slips = slipsBetween(typed, meant);
  if (digitsOf(typed) !== digitsOf(meant) || (slips > 1 && negations(typed) !== negations(meant))) return false;
  return slips <= Math.min(2, Math.max(typed.length, meant.length) / 3);
}

/** The candidates that `typed` is a slip for: the nearest, or all that are equally near. */
export function meantBy(typed: string, candidates: Iterable<string>): string[] {
  const near = closest(typed, new Set(candidates), 10).filter((name) => name !== typed && isSlipFor(typed, name));
  const fewest = Math.min(...near.map((name) => slipsBetween(typed, name)));
  return near.filter((name) => slipsBetween(typed, name) === fewest).slice(0, 3);
}
