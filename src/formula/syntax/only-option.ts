// `only: known` and `only: paired`.
import { closest } from "../../answers/names";
import { asGuess, FormulaError, replaceWith } from "./diagnostic";
import type { Piece } from "./reference-syntax";

export const ONLY_SETTINGS = ["known", "paired"] as const;
export type Only = (typeof ONLY_SETTINGS)[number];

export function parseOnlyOption(piece: Piece): Only {
  const text = piece.text.toLowerCase();
  const only = ONLY_SETTINGS.find((setting) => setting === text);
  if (only) return only;
  const fixes = closest(text, ONLY_SETTINGS).map((meant) => replaceWith(piece, meant));
  const message = `"${piece.text}" is no setting of only. Write known to leave out Unknown, or paired to make lists line up.`;
  // "unknown" is near to "known", and means the opposite.
  throw new FormulaError(piece, message, ...(text === "unknown" ? fixes.map(asGuess) : fixes));
}

export function describeOnly(only: Only | undefined): string {
  return only ? { known: "known only", paired: "paired" }[only] : "";
}
