// A saved formula follows a metric's rename, and a draft's text does not. While the old name is free, that is an error
// which offers the new one. Once another metric has taken it, the draft would read that one without a word.
import { nameKey } from "../../answers/names";
import { quoted } from "../../answers/wording";
import type { Scanned } from "../../formula/compile/parsed";
import { type Diagnostic, warning } from "../../formula/syntax/diagnostic";
import { readReferences } from "../../formula/syntax/references";
import { mentionPatch } from "../../formula/syntax/rewrite";
import type { Edit } from "../messages";
import type { LoadedCatalog } from "./data-cache";

/** Nothing is said of a metric that the saved formula reads already, since that one is known to be meant. */
export function reusedNameWarnings(
  { name, shortNames }: Edit,
  { tokens }: Scanned,
  catalog: LoadedCatalog,
): Diagnostic[] {
  const { metrics, uses } = catalog;
  const handovers = metrics.items.flatMap((renamed) =>
    (renamed.formerNames ?? []).flatMap((former) => {
      const holder = metrics.get(former);
      return holder && holder.name !== renamed.name ? [{ holder, renamed }] : [];
    }),
  );
  if (!handovers.length) return [];
  const saved = new Set(uses[metrics.get(name)?.name ?? ""]?.map(nameKey));
  const { mentions } = readReferences(tokens, catalog, shortNames);
  return handovers.flatMap(({ holder, renamed }) => {
    const doubted = mentions.filter(({ metric }) => metric.name === holder.name);
    if (!doubted.length || saved.has(nameKey(holder.name))) return [];
    const patches = doubted.map((mention) => mentionPatch(mention, renamed.name));
    const message = `The metric that was named ${quoted(holder.name)} is now ${quoted(renamed.name)}. This reads another one, which has taken the old name. Check that you mean that one.`;
    return [warning(patches[0], message, { label: `Read ${renamed.name}`, patches, isGuess: true })];
  });
}
