// How the command and the app word an answer that was corrected by hand, and that the files disagree with.
import type { Value } from "../answers/values";
import { formatExactly, shortened } from "../answers/wording";
import type { CorrectedAnswer, ImportReport } from "./data";

export function countCorrections({ corrections, moreCorrections }: ImportReport): number {
  return corrections.length + moreCorrections;
}

/** With every digit, since a correction may be in the last one. */
function valueShown(value: Value): string {
  return typeof value === "number" ? formatExactly(value) : shortened([value].flat().join(", "), 200);
}

export function bothSides({ corrected, inFiles, sources, isOverride }: CorrectedAnswer): {
  corrected: string;
  inFiles: string;
} {
  const shown = (value: Value, source?: string): string =>
    sources ? `${valueShown(value)} (${source ? `source: ${source}` : "no source"})` : valueShown(value);
  const removal = isOverride ? "no override" : "no answer";
  return {
    corrected: corrected === undefined ? removal : shown(corrected, sources?.corrected),
    inFiles: shown(inFiles, sources?.inFiles),
  };
}
