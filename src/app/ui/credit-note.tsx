import type { ReactNode } from "react";
import { type Credits, creditLines } from "../../answers/credits";

export const MOST_NAMED_FORMULAS = 4;

export function CreditNote({ credits }: { credits: Credits }): ReactNode {
  return <small className="breaks">{creditLines(credits, MOST_NAMED_FORMULAS).join(" · ")}</small>;
}
