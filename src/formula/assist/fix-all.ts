// Applies every fix that leaves no choice. One at a time, since a fix can move, settle or uncover the next.
import type { Catalog } from "../../answers/catalog";
import { analyse } from "../analyse";
import { applyPatches, sureFix } from "../syntax/diagnostic";
import type { ShortNames } from "../syntax/name-lookup";
import { plainText } from "../syntax/source";

const MOST_FIXES = 200;
const MOST_MILLISECONDS = 3000;

export function fixAll(
  original: string,
  catalog: Catalog,
  shortNames: ShortNames = {},
): { text: string; fixed: number } {
  const deadline = performance.now() + MOST_MILLISECONDS;
  const seen = new Set<string>();
  let text = plainText(original);
  while (seen.size < MOST_FIXES && performance.now() < deadline && !seen.has(text)) {
    const { diagnostics } = analyse(text, catalog, shortNames);
    const [fix] = diagnostics
      .toSorted((a, b) => a.severity.localeCompare(b.severity))
      .flatMap((each) => sureFix(each) ?? []);
    if (!fix) break;
    seen.add(text);
    text = applyPatches(text, fix.patches);
  }
  return { text, fixed: seen.size };
}
